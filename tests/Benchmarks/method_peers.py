"""The peers of kriging, splines, natural neighbour and density. Each returns its seconds, its peak kilobytes and the difference."""
from pathlib import Path

import numpy as np

import samples
from measuring import best_time, difference, read, run_program
from samples import SIDE, SOUTH, WEST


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
    return written[0], peak, max(map(difference, read(result), written[1:].reshape(2, Size, Size)))


def gmt_surface(source, result, Size):
    """It solves another discretisation, so the values are checked against SciPy's spline, at a sample of the cells."""
    from scipy.interpolate import RBFInterpolator

    region = f"-R{WEST}/{WEST + SIDE}/{SOUTH}/{SOUTH + SIDE}"
    output = Path(result).with_name("peer.nc")
    seconds, peak = best_time(lambda: run_program("gmt", "surface", source, "-hi1", region, f"-I{SIDE / Size}", "-r", f"-G{output}", "--GMT_HISTORY=false"))
    table = np.loadtxt(source, delimiter=",", skiprows=1)
    rows, columns = np.random.default_rng(1).integers(Size, size=(2, 300))
    centers = np.column_stack([WEST + (columns + 0.5) * SIDE / Size, SOUTH + SIDE - (rows + 0.5) * SIDE / Size])
    return seconds, peak, difference(read(result)[rows, columns], RBFInterpolator(table[:, :2], table[:, 2], neighbors=400)(centers))


def saga(source, result, Size, Tool):
    output, cell = Path(result).with_name("peer.sgrd"), SIDE / Size
    edges = {"SIZE": cell, "XMIN": WEST + cell / 2, "XMAX": WEST + SIDE - cell / 2, "YMIN": SOUTH + cell / 2, "YMAX": SOUTH + SIDE - cell / 2}
    target = [f"-TARGET_USER_{name}={value}" for name, value in edges.items()]
    seconds, peak = best_time(lambda: run_program("saga_cmd", "-f=s", "grid_gridding", *Tool.split(), f"-POINTS={source}", *target, f"-TARGET_OUT_GRID={output}"))
    theirs, ours = read(output.with_suffix(".sdat")), read(result)
    return seconds, peak, difference(ours, np.where(theirs == -99999, np.nan, theirs))
