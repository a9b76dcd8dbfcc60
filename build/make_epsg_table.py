"""Writes the tables in src/GeoGrid.Core/ReferenceSystems from the EPSG dataset in PROJ's database.

Run it with a Python that has GDAL's bindings (Debian: python3-gdal). Name some tables to write only those.

epsg.tsv.gz      a code, a kind (G for geographic, P for projected), a name, the OGC WKT and the WKT for a .prj file.
                 Current codes come before deprecated ones.
vertical.tsv.gz  the same for systems of heights, of the kind V.
shifts.tsv.gz    the code of a geographic system, and the seven terms of a TOWGS84 that serves most of its area.
datums.tsv.gz    a datum's code, that of its twin counted from Greenwich, its ellipsoid's axis and inverse flattening, its
                 name, and all its names in capitals and digits, between bars.
helmert.tsv.gz   a transformation's code and name, the datums from and to, its accuracy in metres, O if it is for use offshore,
                 S if it is superseded, its area (west, south, east, north), its seven terms as in a TOWGS84, and any pivot.
"""
import gzip
import math
import sqlite3
import sys
from collections import defaultdict
from itertools import groupby
from pathlib import Path

from osgeo import gdal, ogr, osr

FOLDER = Path(__file__).parent.parent / "src/GeoGrid.Core/ReferenceSystems"
# EPSG's methods that do not depend on time. Molodensky-Badekas is among them, as Helmert about a pivot.
TRANSLATION, POSITION_VECTOR, COORDINATE_FRAME = (9603, 1031, 1035), (9606, 1033, 1037, 1061, 1062, 1063), (9607, 1032, 1038, 1034, 1039, 9636)
LONGITUDE_ROTATION = 9601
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


def transformations(database: sqlite3.Connection) -> list[sqlite3.Row]:
    """One row for each Helmert transformation and area of use."""
    factor = "(SELECT conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG' AND code = h.{}_uom_code)".format
    datum = "(SELECT datum_code FROM geodetic_crs WHERE auth_name = 'EPSG' AND code = h.{}_crs_code)".format
    return database.execute(f"""
        SELECT h.*, west_lon, south_lat, east_lon, north_lat, e.name AS area_name,
               (north_lat - south_lat) * (east_lon - west_lon + 360 * (east_lon < west_lon)) AS area,
               {factor("translation")} AS metres, {factor("rotation")} AS radians, {factor("scale_difference")} AS unity,
               {factor("pivot")} AS pivot_metres, {datum("source")} AS source, {datum("target")} AS target,
               EXISTS (SELECT 1 FROM supersession WHERE superseded_table_name = 'helmert_transformation'
                       AND superseded_auth_name = 'EPSG' AND superseded_code = h.code) AS is_superseded
        FROM helmert_transformation h
        JOIN usage u ON object_table_name = 'helmert_transformation' AND object_auth_name = h.auth_name AND object_code = h.code
        JOIN extent e ON e.auth_name = extent_auth_name AND e.code = extent_code
        WHERE h.auth_name = 'EPSG' AND method_code IN {TRANSLATION + POSITION_VECTOR + COORDINATE_FRAME}
        ORDER BY source_crs_code, h.code""").fetchall()


def terms(row: sqlite3.Row) -> list[str]:
    """In metres, arc seconds of the position vector, and parts per million. Molodensky-Badekas adds its pivot."""
    turn = (row["radians"] or 0) / ARC_SECOND * (-1 if int(row["method_code"]) in COORDINATE_FRAME else 1)
    found = [row[name] * row["metres"] for name in ("tx", "ty", "tz")] + [(row[name] or 0) * turn for name in ("rx", "ry", "rz")]
    found.append((row["scale_difference"] or 0) * (row["unity"] or 0) * 1e6)
    found += [row[name] * row["pivot_metres"] for name in ("px", "py", "pz") if row[name] is not None]
    return [f"{term + 0.0:.10g}" for term in found]


def shift_lines(database: sqlite3.Connection) -> list[str]:
    """Programs put one of these beside a code by themselves. A shift for a part of the area is somebody's choice."""
    to_wgs84 = [row for row in transformations(database) if int(row["target_crs_code"]) == 4326 and row["px"] is None]
    found = []
    for code, group in groupby(to_wgs84, key=lambda row: row["source_crs_code"]):
        shifts = list(group)
        widest = max(shift["area"] for shift in shifts)
        found += ["\t".join([str(code), *terms(shift)]) for shift in shifts if shift["area"] >= widest / 2]
    return found


def greenwich_twins(database: sqlite3.Connection) -> dict[int, int]:
    """EPSG counts NTF (Paris) and NTF as two datums, though only the meridian differs."""
    return dict(map(tuple, database.execute(f"""
        SELECT s.datum_code, t.datum_code FROM other_transformation o
        JOIN geodetic_crs s ON s.auth_name = source_crs_auth_name AND s.code = source_crs_code
        JOIN geodetic_crs t ON t.auth_name = target_crs_auth_name AND t.code = target_crs_code
        WHERE o.auth_name = 'EPSG' AND method_code = {LONGITUDE_ROTATION} AND accuracy = 0 AND NOT o.deprecated AND s.name LIKE '%)'""")))


def plain(name: str) -> str:
    return "".join(letter for letter in name.removeprefix("D_").removesuffix(" ensemble") if letter.isalnum() or letter == "+").upper()


def datum_lines(database: sqlite3.Connection) -> list[str]:
    datums = database.execute("""
        SELECT d.code, d.name, d.deprecated, semi_major_axis * conv_factor AS axis,
               coalesce(inv_flattening, semi_major_axis / nullif(semi_major_axis - semi_minor_axis, 0), 0) AS inverse_flattening
        FROM geodetic_datum d
        JOIN ellipsoid e ON e.auth_name = ellipsoid_auth_name AND e.code = ellipsoid_code
        JOIN unit_of_measure u ON u.auth_name = uom_auth_name AND u.code = uom_code
        WHERE d.auth_name = 'EPSG' ORDER BY d.deprecated, d.code""").fetchall()
    current = {datum["code"] for datum in datums if not datum["deprecated"]}
    owners = defaultdict(set)
    for code, alias in database.execute("SELECT code, alt_name FROM alias_name WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG'"):
        owners[plain(alias)].add(code)

    # An alias that two datums share, or that is another's own name, tells neither.
    own_names = {plain(datum["name"]) for datum in datums if datum["code"] in current}
    aliases = defaultdict(list)
    for alias, codes in sorted(owners.items()):
        if len(codes & current or codes) == 1 and alias not in own_names:
            aliases[min(codes & current or codes)].append(alias)
    twins = greenwich_twins(database)
    return [
        f"{code}\t{twins.get(code, code)}\t{axis:.15g}\t{inverse_flattening:.15g}\t{name.removesuffix(' ensemble')}\t|{'|'.join([plain(name), *aliases[code]])}|"
        for code, name, _, axis, inverse_flattening in datums]


def helmert_lines(database: sqlite3.Connection) -> list[str]:
    twins = greenwich_twins(database)
    return ["\t".join(map(str, [
        row["code"], row["name"], *(twins.get(row[end], row[end]) for end in ("source", "target")),
        999 if row["accuracy"] is None else row["accuracy"], "O" * ("- offshore" in row["area_name"]) + "S" * row["is_superseded"],
        *(row[side] for side in ("west_lon", "south_lat", "east_lon", "north_lat")), *terms(row)]))
        for row in transformations(database) if not row["deprecated"]]


if __name__ == "__main__":
    osr.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
    header = f"# The EPSG dataset, owned by IOGP, as PROJ {osr.GetPROJVersionMajor()}.{osr.GetPROJVersionMinor()} holds it."
    proj = sqlite3.connect(next(path for folder in osr.GetPROJSearchPaths() if (path := Path(folder) / "proj.db").exists()))
    proj.row_factory = sqlite3.Row
    makers = {"vertical": vertical_lines, "shifts": shift_lines, "datums": datum_lines, "helmert": helmert_lines, "epsg": lambda _: lines()}
    for table in sys.argv[1:] or makers:
        (FOLDER / f"{table}.tsv.gz").write_bytes(gzip.compress("\n".join([header, *makers[table](proj), ""]).encode(), mtime=0))
