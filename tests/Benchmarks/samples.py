"""Generates the benchmark's inputs from fixed seeds. Points lie in a 10 km square at UTM coordinates."""
import struct
from pathlib import Path

import numpy as np
from osgeo import gdal
from scipy.ndimage import gaussian_filter

WEST, SOUTH, SIDE = 500_000.0, 5_000_000.0, 10_000.0


def points(pattern, count):
    random = np.random.default_rng(1)
    xy = random.random((count, 2)) * SIDE
    if pattern == "towns":
        centers, sizes = random.random((40, 2)) * SIDE, np.geomspace(5, 300, 40)
        town = random.integers(40, size=count)
        xy = centers[town] + random.normal(size=(count, 2)) * sizes[town, None]
    elif pattern == "lines":
        xy[:, 1] = random.integers(20, size=count) * 480 + 200 + xy[:, 0] * 0.05 + random.normal(size=count)
    elif pattern == "outlier":
        xy[0] = (-WEST, -SOUTH)
    values = 50 + 30 * np.sin(xy[:, 0] / 900) * np.cos(xy[:, 1] / 700) + random.normal(size=count) * 5
    if pattern == "degrees":
        return 6 + 6 * xy[:, 0] / SIDE, 80 * xy[:, 1] / SIDE, values.round(6)
    return xy[:, 0] + WEST, xy[:, 1] + SOUTH, values.round(6)


def named(path):
    """The points of a file called <pattern>-<count>. After <pattern>-globe, the square is laid over the globe with equal areas kept."""
    pattern, *where, count = Path(path).stem.split("-")
    x, y, values = points(pattern, int(count))
    if where:
        x, y = (x - WEST) / SIDE % 1 * 360 - 180, np.degrees(np.arcsin((y - SOUTH) / SIDE % 1 * 2 - 1))
    return x, y, values


def write_shapefile(path, x, y, values):
    """Writes the three files as whole arrays, since ten million features take minutes one at a time."""
    count = len(x)

    def header(record_size):
        return struct.pack(">7i", 9994, 0, 0, 0, 0, 0, 50 + count * record_size // 2) + struct.pack("<2i8d", 1000, 1, x.min(), y.min(), x.max(), y.max(), 0, 0, 0, 0)

    shapes = np.zeros(count, [("number", ">i4"), ("length", ">i4"), ("type", "<i4"), ("x", "<f8"), ("y", "<f8")])
    shapes["number"], shapes["length"], shapes["type"], shapes["x"], shapes["y"] = np.arange(count) + 1, 10, 1, x, y
    index = np.column_stack([50 + 14 * np.arange(count), np.full(count, 10)]).astype(">i4")
    table = struct.pack("<4BIHH20x11sc4xBB14xB", 3, 126, 1, 1, count, 65, 25, b"value", b"N", 24, 15, 13)
    path.with_suffix(".shx").write_bytes(header(8) + index.tobytes())
    path.with_suffix(".dbf").write_bytes(table + b"".join(b" %24.15f" % value for value in values.tolist()))
    path.write_bytes(header(28) + shapes.tobytes())


def write_las(path, count):
    """LAS 1.2 with point format 0, to the millimetre and in no spatial order, a piece at a time."""
    header = struct.pack("<4s20xBB68xHIIBHI20x12d", b"LASF", 1, 2, 227, 227, 0, 0, 20, count, 1e-3, 1e-3, 1e-3, WEST, SOUTH, 0, WEST + SIDE, WEST, SOUTH + SIDE, SOUTH, 200, -100)
    random = np.random.default_rng(1)
    with path.with_suffix(".part").open("wb") as file:
        file.write(header)
        for start in range(0, count, 2_000_000):
            records = np.zeros(min(2_000_000, count - start), [("xyz", "<i4", 3), ("intensity", "<u2"), ("return", "u1"), ("class", "u1"), ("rest", "<u4")])
            noise = random.random(len(records), np.float32)
            records["xyz"][:, :2] = random.integers(1000 * int(SIDE), size=(len(records), 2), dtype=np.int32)
            x, y = records["xyz"][:, :2].T.astype(np.float32) / 1000
            records["xyz"][:, 2], records["return"], records["class"] = 1000 * (50 + 30 * np.sin(x / 900) * np.cos(y / 700) + noise), 9, 2
            file.write(records.tobytes())
    path.with_suffix(".part").rename(path)


def surface(side):
    """Hills with fine noise on them, scaled to 22 bands of height 1. Its rings grow in number with its area."""
    random = np.random.default_rng(1)
    y, x = np.mgrid[:side, :side]
    noise = gaussian_filter(random.normal(size=(side, side)), 0.95)
    return np.clip(11 + 10 * np.sin(x / 190) * np.cos(y / 150) + 0.25 * noise / noise.std(), 0.001, 21.999)


def make(path):
    """Makes <pattern>-<count>.shp, .gpkg, .las or .csv, or surface-<side>.tif or utm-<side>.tif, unless it is there."""
    path = Path(path)
    if path.exists():
        return
    if path.suffix == ".tif":
        size = int(path.stem.split("-")[1])
        raster = gdal.GetDriverByName("GTiff").Create(str(path), size, size, 1, gdal.GDT_Float64)
        raster.SetGeoTransform((0, 1, 0, size, 0, -1))
        if path.stem.startswith("utm"):
            raster.SetGeoTransform((WEST, SIDE / size, 0, SOUTH + SIDE, 0, -SIDE / size))
            raster.SetProjection("EPSG:32632")
        raster.GetRasterBand(1).WriteArray(surface(size))
        raster.FlushCache()
    elif path.suffix == ".las":
        write_las(path, int(path.stem.split("-")[1]))
    elif path.suffix == ".gpkg":
        make(path.with_suffix(".shp"))
        gdal.VectorTranslate(str(path), str(path.with_suffix(".shp")))
    elif path.stem.startswith("dated"):
        rows = zip(*named(path))
        path.write_text("date,x,y,value\n" + "".join(f"{np.datetime64('2023-01-01') + i % 365},{x:.3f},{y:.3f},{value:.6f}\n" for i, (x, y, value) in enumerate(rows)))
    elif path.suffix == ".csv":
        np.savetxt(path, np.column_stack(named(path)), "%.3f,%.3f,%.6f", header="x,y,value", comments="")
    else:
        write_shapefile(path, *named(path))
