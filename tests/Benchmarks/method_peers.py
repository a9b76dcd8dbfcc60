"""The peers of kriging, splines, natural neighbour and density. Each returns its seconds, its peak kilobytes and the difference."""
import os
from pathlib import Path

import numpy as np
from scipy.interpolate import RBFInterpolator
from scipy.spatial import cKDTree

import samples
from measuring import best_time, difference, read, run_program
from samples import SIDE, SOUTH, WEST


def cell_centers(size):
    steps = (np.arange(size) + 0.5) * SIDE / size
    return np.column_stack([np.tile(WEST + steps, size), np.repeat(SOUTH + SIDE - steps, size)])


def plain_density(source, centers, radius):
    places = np.column_stack(samples.named(source)[:2])
    shares = (np.sum((places[near] - center) ** 2, axis=1) / radius**2 for center, near in zip(centers, cKDTree(places).query_ball_point(centers, radius)))
    return np.array([3 / (np.pi * radius**2) * np.sum((1 - share) ** 2) for share in shares])


def gstat(source, result, Size, Variogram, Nearest=None):
    points, cells = Path(result).with_name("peer-points.bin"), Path(result).with_name("peer-cells.bin")
    x, y, values = samples.named(source)
    np.concatenate([x, y, values]).tofile(points)
    script = f"""
        library(sp); library(gstat)
        points <- as.data.frame(matrix(readBin("{points}", "double", {3 * len(x)}), ncol = 3)); coordinates(points) <- ~V1 + V2
        steps <- (1:{Size} - 0.5) * {SIDE / Size}
        cells <- SpatialPoints(expand.grid({WEST} + steps, {SOUTH + SIDE} - steps))
        model <- vgm({Variogram["PartialSill"]}, "{Variogram["Model"][:3]}", {Variogram["Range"]}, {Variogram["Nugget"]})
        seconds <- system.time(grid <- krige(V3 ~ 1, points, cells, model, nmax = {Nearest or "Inf"}, debug.level = 0))[["elapsed"]]
        writeBin(c(seconds, grid$var1.pred, sqrt(grid$var1.var)), "{cells}")"""
    cells.with_suffix(".R").write_text(script)
    peak = run_program("Rscript", cells.with_suffix(".R"))
    written = np.fromfile(cells)
    ours, theirs = read(result).reshape(2, -1), written[1:].reshape(2, -1)
    # gstat sorts neighbours by 32-bit distances, and so may pick another last one where two are nearly as far.
    last_two = cKDTree(np.column_stack([x, y])).query(cell_centers(Size), [Nearest, Nearest + 1])[0] if Nearest else None
    clear = last_two[:, 1] > last_two[:, 0] * (1 + 1e-7) if Nearest else slice(None)
    return written[0], peak, max(map(difference, ours[:, clear], theirs[:, clear]))


def gmt_surface(source, result, Size):
    """It solves another discretisation, so the values are checked against SciPy's spline, at a sample of the cells."""
    region = f"-R{WEST}/{WEST + SIDE}/{SOUTH}/{SOUTH + SIDE}"
    output = Path(result).with_name("peer.nc")
    os.environ["GMT_TMPDIR"] = str(output.parent)  # Else it leaves its history in the current folder.
    seconds, peak = best_time(lambda: run_program("gmt", "surface", source, "-hi1", region, f"-I{SIDE / Size}", "-r", f"-G{output}", "--GMT_HISTORY=false"))
    table = np.loadtxt(source, delimiter=",", skiprows=1)
    rows, columns = np.random.default_rng(1).integers(Size, size=(2, 300))
    centers = np.column_stack([WEST + (columns + 0.5) * SIDE / Size, SOUTH + SIDE - (rows + 0.5) * SIDE / Size])
    return seconds, peak, difference(read(result)[rows, columns], RBFInterpolator(table[:, :2], table[:, 2], neighbors=400)(centers))


def saga(source, result, Size, Tool, Radius=None):
    """Its density is up to 0.25% from the definition, so that is checked against a plain sum at a sample of the cells."""
    output, cell = Path(result).with_name("peer.sgrd"), SIDE / Size
    edges = {"SIZE": cell, "XMIN": WEST + cell / 2, "XMAX": WEST + SIDE - cell / 2, "YMIN": SOUTH + cell / 2, "YMAX": SOUTH + SIDE - cell / 2}
    target = [f"-TARGET_USER_{name}={value}" for name, value in edges.items()]
    seconds, peak = best_time(lambda: run_program("saga_cmd", "-f=s", "grid_gridding", *Tool.split(), f"-POINTS={source}", *target, f"-TARGET_OUT_GRID={output}"))
    theirs, ours = read(output.with_suffix(".sdat")).ravel(), read(result).ravel()
    if Radius:
        sample = np.random.default_rng(1).integers(Size * Size, size=2000)
        return seconds, peak, difference(ours[sample], plain_density(source, cell_centers(Size)[sample], Radius))
    # SAGA leaves a cell or two just inside the hull empty.
    filled = theirs != -99999
    return seconds, peak, difference(ours[filled], theirs[filled]) if np.sum(~filled & ~np.isnan(ours)) <= 2 else 1e300
