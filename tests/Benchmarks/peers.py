"""Runs one peer on one job, compares its result with GeoGrid's, and prints its time and peak memory as JSON.

Usage: peers.py make <input>, or peers.py <peer> <input> <GeoGrid's result> <settings as JSON>
"""
import json
import resource
import sys
from pathlib import Path

import numpy as np
from osgeo import gdal, osr

import method_peers
import samples
from measuring import best_time, difference, read, run_program
from samples import SIDE, SOUTH, WEST

IN_64_BITS = {"GDAL_USE_AVX": "NO", "GDAL_USE_SSE": "NO"}


def gdal_grid(source, result, Algorithm, Size, Rows=None, In64Bits=False, CheckRows=None, CheckAtOrigin=False):
    output, peak = Path(result).with_name("peer.tif"), [0]

    def run(columns, rows, exact, points=source, west=WEST, north=SOUTH + SIDE):
        command = ["gdal_grid", "-q", "-zfield", "value", "-a", f"{Algorithm}:nodata=-9999", "-ot", "Float32", "-outsize", columns, rows,
                   "-txe", west, west + SIDE, "-tye", north, north - SIDE * rows / Size, points, output]
        peak[0] = max(peak[0], run_program(*command, env={"GDAL_NUM_THREADS": "ALL_CPUS", **(IN_64_BITS if exact else {})}))

    seconds, _ = best_time(lambda: run(Size, Rows or Size, In64Bits))
    if CheckRows:
        run(Size, CheckRows, True)
    if CheckAtOrigin:
        # At UTM coordinates gdal_grid makes some wrong triangles.
        x, y, values = samples.named(source)
        samples.write_shapefile(output.with_suffix(".shp"), x - WEST, y - SOUTH, values)
        run(Size, Size, True, output.with_suffix(".shp"), 0, SIDE)
    theirs = read(output)
    if Rows:
        # Reading the points is paid once, so only the rest is scaled.
        reading, _ = best_time(lambda: run(1, 2, In64Bits))
        seconds = reading + (seconds - reading) * Size / Rows
    return seconds, peak[0], difference(read(result)[: len(theirs)], theirs)


def ckdtree(source, result, Neighbors, Size):
    from scipy.spatial import cKDTree

    x, y, values = samples.named(source)
    steps = (np.arange(Size) + 0.5) * SIDE / Size
    centers, places = np.column_stack([np.tile(WEST + steps, Size), np.repeat(SOUTH + SIDE - steps, Size)]), np.column_stack([x, y])

    def run():
        distances, nearest = cKDTree(places).query(centers, Neighbors, workers=-1)
        if Neighbors == 1:
            return values[nearest]
        weights = 1 / (distances * distances)
        return (weights * values[nearest]).sum(axis=1) / weights.sum(axis=1)

    seconds, cells = best_time(run)
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, difference(read(result).ravel(), cells)


def contourpy(source, result):
    from contourpy import contour_generator

    # Negated, contourpy's bands (lower < z <= upper) are GeoGrid's.
    cells = -read(source)

    def run():
        generator = contour_generator(z=cells, corner_mask=False, fill_type="OuterOffset")
        return [generator.filled(-lower - 1, -lower) for lower in range(22)]

    def area(ring):
        x, y = (ring - ring[0]).T
        return (x[:-1] @ y[1:] - x[1:] @ y[:-1]) / 2

    seconds, bands = best_time(run)
    areas = np.array([sum(area(ring) for outline, starts in zip(*band) for ring in np.split(outline, starts[1:-1])) for band in bands])
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, float(np.max(np.abs(np.loadtxt(result) / areas - 1)))


def ogr2ogr(source, result):
    copy = Path(result).with_name("peer.gpkg")

    def run():
        copy.unlink(missing_ok=True)
        return run_program("ogr2ogr", "-lco", "SPATIAL_INDEX=NO", copy, source)

    seconds, peak = best_time(run)
    values = samples.named(source)[2]
    return seconds, peak, float(np.max(np.abs(np.loadtxt(result) - [len(values), values.max()])))


def transform_points(source, result):
    degrees, utm = osr.SpatialReference(), osr.SpatialReference()
    degrees.SetFromUserInput("OGC:CRS84")
    utm.ImportFromEPSG(32632)
    places = np.column_stack(samples.named(source)[:2]).tolist()
    seconds, moved = best_time(lambda: osr.CoordinateTransformation(degrees, utm).TransformPoints(places))
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, difference(np.fromfile(result), np.array(moved)[:, :2].T.ravel())


def numpy(source, result):
    ground = read(source)
    water = ground * ground / 12
    seconds, cells = best_time(lambda: np.where(ground - water < 2, ground, np.nan))
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, difference(read(result), cells)


def gdalwarp(source, result, Size):
    held = gdal.Translate("", str(source), format="MEM")
    options = f"-of MEM -et 0 -r bilinear -multi -wo NUM_THREADS=ALL_CPUS -wm 1000 -t_srs EPSG:4326 -te 9.02 45.16 9.08 45.2 -ts {Size} {Size}"
    seconds, warped = best_time(lambda: gdal.Warp("", held, options=options))
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, difference(read(result), warped.ReadAsArray())


if __name__ == "__main__":
    gdal.UseExceptions()
    if sys.argv[1] == "make":
        samples.make(sys.argv[2])
    else:
        peer = {"gdal_grid": gdal_grid, "cKDTree": ckdtree, "contourpy": contourpy, "ogr2ogr": ogr2ogr,
                "TransformPoints": transform_points, "NumPy": numpy, "gdalwarp": gdalwarp,
                "gstat": method_peers.gstat, "GMT surface": method_peers.gmt_surface, "SAGA": method_peers.saga}[sys.argv[1]]
        elapsed, kilobytes, off = peer(sys.argv[2], sys.argv[3], **json.loads(sys.argv[4]))
        print(json.dumps({"Seconds": elapsed, "Megabytes": kilobytes / 1024, "Difference": off}))
