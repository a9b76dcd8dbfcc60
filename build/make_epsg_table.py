"""Writes src/GeoGrid.Core/ReferenceSystems/epsg.tsv.gz from the EPSG dataset in PROJ's database.

Run it with a Python that has GDAL's bindings (Debian: python3-gdal). Each line holds a code, a kind (G for geographic,
P for projected), a name, the OGC WKT and the WKT for a .prj file. Current codes come before deprecated ones.
"""
import gzip
from pathlib import Path

from osgeo import gdal, ogr, osr

TABLE = Path(__file__).parent.parent / "src/GeoGrid.Core/ReferenceSystems/epsg.tsv.gz"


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


if __name__ == "__main__":
    osr.UseExceptions()
    gdal.PushErrorHandler("CPLQuietErrorHandler")
    gdal.SetConfigOption("OSR_USE_NON_DEPRECATED", "NO")
    header = f"# The EPSG dataset, owned by IOGP, as PROJ {osr.GetPROJVersionMajor()}.{osr.GetPROJVersionMinor()} holds it."
    TABLE.write_bytes(gzip.compress("\n".join([header, *lines(), ""]).encode(), mtime=0))
