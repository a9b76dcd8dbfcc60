"""Prints what PROJ makes of some places, one JSON object on each line. The argument is `systems` or `datums`."""
import json
import sqlite3
import sys
from pathlib import Path

from osgeo import gdal, osr

SHARES = (0.01, 0.5, 0.99)


def system(code):
    crs = osr.SpatialReference()
    crs.ImportFromEPSG(int(code))
    crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    return crs


def across(west, south, east, north):
    width = east - west + 360 * (east < west)
    return [((west + width * u + 180) % 360 - 180, south + (north - south) * v) for u in SHARES for v in SHARES]


def moved(transform, places):
    return [place[:2] for place in transform.TransformPoints(places)]


def systems(database):
    """Every projected system: places across its area in the units of its own geographic system, forward, and back."""
    rows = database.execute("""
        SELECT p.code, geodetic_crs_code, p.deprecated, west_lon, south_lat, east_lon, north_lat FROM projected_crs p
        JOIN usage u ON object_table_name = 'projected_crs' AND object_auth_name = p.auth_name AND object_code = p.code
        JOIN extent e ON e.auth_name = extent_auth_name AND e.code = extent_code
        WHERE p.auth_name = 'EPSG' AND west_lon IS NOT NULL GROUP BY p.code""").fetchall()
    globes = {code: system(code) for code in {row[1] for row in rows}}
    meridians = {code: float(globe.GetAttrValue("PRIMEM", 1)) for code, globe in globes.items()}
    for code, base, deprecated, *area in rows:
        crs, globe = system(code), globes[base]
        unit = 0.9 if globe.GetAngularUnitsName() == "grad" else 1
        places = [(((x - meridians[base] + 180) % 360 - 180) / unit, y / unit) for x, y in across(*area)]
        found = {"Code": int(code), "Base": int(base), "IsCurrent": not deprecated, "Wkt2": crs.ExportToWkt(["FORMAT=WKT2_2019"]), "Places": places}
        try:
            transform = osr.CoordinateTransformation(globe, crs)
            found["Forward"] = moved(transform, places)
            found["Back"] = moved(transform.GetInverse(), found["Forward"])
        except (RuntimeError, TypeError):
            found["Forward"] = None
        yield found


def datums(database):
    """Every Helmert transformation between two systems in degrees from Greenwich, in both directions."""
    rows = database.execute("""
        SELECT h.code, west_lon, south_lat, east_lon, north_lat FROM helmert_transformation h
        JOIN usage u ON object_table_name = 'helmert_transformation' AND object_auth_name = h.auth_name AND object_code = h.code
        JOIN extent e ON e.auth_name = extent_auth_name AND e.code = extent_code
        WHERE h.auth_name = 'EPSG' AND NOT h.deprecated AND method_code IN (9603, 9606, 9607, 9636, 1063)
        AND source_crs_code NOT BETWEEN 4801 AND 4904 AND target_crs_code NOT BETWEEN 4801 AND 4904 GROUP BY h.code""").fetchall()
    for code, *area in rows:
        options = osr.CoordinateTransformationOptions()
        options.SetOperation(f"urn:ogc:def:coordinateOperation:EPSG::{code}")
        transform = osr.CoordinateTransformation(None, None, options)
        places = across(*area)
        forward, back = ([(x, y) for y, x in moved(way, [(y, x) for x, y in places])] for way in (transform, transform.GetInverse()))
        yield {"Code": int(code), "Places": places, "Forward": forward, "Back": back}


if __name__ == "__main__":
    osr.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
    proj = sqlite3.connect(next(path for folder in osr.GetPROJSearchPaths() if (path := Path(folder) / "proj.db").exists()))
    for line in {"systems": systems, "datums": datums}[sys.argv[1]](proj):
        print(json.dumps(line).replace("Infinity", "1e300"))
