"""Times peers, and compares their grids with GeoGrid's."""
import os
import subprocess
import time

import numpy as np
from osgeo import gdal


def run_program(*command, env=None):
    """Returns its peak memory in kilobytes. GNU time gives the program's own; a child of this process would start from ours."""
    timed = subprocess.run(["/usr/bin/time", "-f", "%M", *map(str, command)], check=True, capture_output=True, text=True, env={**os.environ, **(env or {})})
    return int(timed.stderr.split()[-1])


def best_time(run):
    """The best of up to ten runs, fewer if they are long, and the last result."""
    times = []
    while len(times) < 10 and sum(times) < 6:
        start = time.perf_counter()
        result = run()
        times.append(time.perf_counter() - start)
    return min(times), result


def read(path):
    raster = gdal.Open(str(path))
    cells = raster.ReadAsArray().astype(float)
    return np.where(cells == -9999, np.nan, cells)


def difference(ours, theirs):
    """As a fraction of the value range. Infinite if they differ in which cells are empty."""
    if not np.array_equal(np.isnan(ours), np.isnan(theirs)):
        return 1e300
    return float(np.nanmax(np.abs(ours - theirs)) / (np.nanmax(theirs) - np.nanmin(theirs)))
