"""Writes the tables in src/GeoGrid.Core/ReferenceSystems from the EPSG dataset in PROJ's database.

Run it with a Python that has GDAL's bindings (Debian: python3-gdal).

epsg.tsv.gz      a code, a kind (G for geographic, P for projected), a name, the OGC WKT and the WKT for a .prj file.
                 Current codes come before deprecated ones.
vertical.tsv.gz  the same for systems of heights, of the kind V.
shifts.tsv.gz    the code of a geographic system, and the seven terms of a TOWGS84 that serves most of its area.
"""
import gzip
import math
import sqlite3
from itertools import groupby
from pathlib import Path

from osgeo import gdal, ogr, osr

FOLDER = Path(__file__).parent.parent / "src/GeoGrid.Core/ReferenceSystems"
COORDINATE_FRAME = 9607
ARC_SECOND = math.radians(1 / 3600)


def export(crs: osr.SpatialReference, *dialects: str) -> str:
    """The WKT in the first dialect that can express the CRS."""
    for dialect in dialects:
        try:
            return crs.ExportToWkt([f"FORMAT={dialect}", "MULTILINE=NO"])
        except RuntimeError:
            continue
    raise RuntimeError(f"{crs.GetName()} has no WKT")


def is_identified(prj: str, code: str) -> bool:
    """Whether GDAL gives that code to a Shapefile with this .prj."""
    gdal.FileFromMemBuffer("/vsimem/empty.prj", prj)
    try:
        shapefile = ogr.Open("/vsimem/empty.shp")
        crs = shapefile.GetLayer().GetSpatialRef()
        return crs is not None and crs.GetAuthorityCode(None) == code
    except RuntimeError:
        return False


def lines() -> list[str]:
    empty = ogr.GetDriverByName("ESRI Shapefile").CreateDataSource("/vsimem/empty.shp")
    empty.CreateLayer("empty")
    del empty
    found = []
    for info in sorted(osr.GetCRSInfoListFromDatabase("EPSG"), key=lambda info: (info.deprecated, int(info.code))):
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(int(info.code))
        if crs.IsGeographic() or crs.IsProjected():
            kind = "G" if crs.IsGeographic() else "P"
            ogc, esri = export(crs, "WKT1_GDAL", "WKT2_2019"), export(crs, "WKT1_ESRI", "WKT1_GDAL", "WKT2_2019")
            # Esri's form is the custom in a .prj, but it names no code, and some systems cannot be told from it.
            forms = [esri, f'{esri[:-1]},AUTHORITY["EPSG",{info.code}]]', ogc]
            prj = next((form for form in forms if is_identified(form, info.code)), esri)
            found.append("\t".join([info.code, kind, info.name, ogc, prj]))
    return found


def vertical_lines(database: sqlite3.Connection) -> list[str]:
    found = []
    for code, name in database.execute("SELECT code, name FROM vertical_crs WHERE auth_name = 'EPSG' ORDER BY deprecated, code"):
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(int(code))
        found.append("\t".join([str(code), "V", name, export(crs, "WKT1_GDAL"), export(crs, "WKT1_ESRI", "WKT1_GDAL")]))
    return found


def shift_lines(database: sqlite3.Connection) -> list[str]:
    """Programs put one of these beside a code by themselves. A shift for a part of the area is somebody's choice."""
    factor = "(SELECT conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG' AND code = h.{}_uom_code)".format
    rows = database.execute(f"""
        SELECT source_crs_code, (north_lat - south_lat) * (east_lon - west_lon + 360 * (east_lon < west_lon)), method_code,
               tx, ty, tz, rx, ry, rz, scale_difference, {factor("translation")}, {factor("rotation")}, {factor("scale_difference")}
        FROM helmert_transformation h
        JOIN usage u ON object_table_name = 'helmert_transformation' AND object_auth_name = h.auth_name AND object_code = h.code
        JOIN extent e ON e.auth_name = extent_auth_name AND e.code = extent_code
        WHERE h.auth_name = 'EPSG' AND target_crs_code = 4326 AND method_code IN (9603, 9606, 9607)
        ORDER BY source_crs_code, h.code""")
    found = []
    for code, group in groupby(rows, key=lambda row: row[0]):
        shifts = list(group)
        widest = max(shift[1] for shift in shifts)
        for _, area, method, tx, ty, tz, rx, ry, rz, scale, metres, radians, unity in shifts:
            turn = (radians or 0) / ARC_SECOND * (-1 if int(method) == COORDINATE_FRAME else 1)
            terms = [tx * metres, ty * metres, tz * metres, *((r or 0) * turn for r in (rx, ry, rz)), (scale or 0) * (unity or 0) * 1e6]
            if area >= widest / 2:
                found.append("\t".join([str(code), *(f"{term + 0.0:.10g}" for term in terms)]))
    return found


if __name__ == "__main__":
    osr.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
    header = f"# The EPSG dataset, owned by IOGP, as PROJ {osr.GetPROJVersionMajor()}.{osr.GetPROJVersionMinor()} holds it."
    proj = sqlite3.connect(next(path for folder in osr.GetPROJSearchPaths() if (path := Path(folder) / "proj.db").exists()))
    for table, content in {"vertical": vertical_lines(proj), "shifts": shift_lines(proj), "epsg": lines()}.items():
        (FOLDER / f"{table}.tsv.gz").write_bytes(gzip.compress("\n".join([header, *content, ""]).encode(), mtime=0))
