using static GeoGrid.Formats.GeoKeyIds;

namespace GeoGrid.Formats;

/// <summary>The CRS that GeoTIFF keys state.</summary>
internal static class GeoKeyReader
{
    private const int Projected = 1, Geographic = 2, Metre = 9001;

    public static Crs? Read(GeoKeys keys)
    {
        var crs = Horizontal(keys);
        if (crs is not null && keys.All(ToWgs84) is { Length: 3 or 7 } shift && WktNode.Parse(crs.Wkt) is { Keyword: "PROJCS" or "GEOGCS" } root)
        {
            // A customary shift beside a code says nothing that the code does not.
            var shifted = Crs.TryFromWkt(DatumShift.With(root, shift).ToString())!;
            crs = shifted.Epsg is null ? shifted : crs;
        }

        return Vertical(keys) is { } vertical ? crs?.With(vertical) : crs;
    }

    private static Crs? Horizontal(GeoKeys keys)
    {
        // A model of the user's own has a geographic code too, but that is only the base of the projection in the citation.
        bool isOwnModel = keys[ModelType] == GeoKeys.UserDefined;
        bool isProjected = keys[ModelType] == Projected || (keys[ModelType] != Geographic && keys.HasAny(ProjectedCode, ProjectionCode, ProjectionMethod));
        string? cited = keys.CitedWkt();
        int? code = isProjected ? keys.Code(ProjectedCode) : isOwnModel ? null : keys.Code(GeographicCode);
        if (code is not null && (cited is null || keys[ModelType] is Projected or Geographic))
        {
            return FromCode(keys, code.Value, isProjected);
        }

        if (cited is not null && Crs.TryFromWkt(cited) is { } parsed)
        {
            return parsed;
        }

        string citation = keys.Text(ProjectedCitation) is { Length: > 0 } name && cited is null ? name : keys.Text(Citation);
        bool hasEarth = keys.HasAny(GeographicCode, DatumCode, EllipsoidCode, SemiMajorAxis, ProjectionCode, ProjectionMethod);
        if (hasEarth && (isProjected || keys[ModelType] == Geographic))
        {
            return Crs.TryFromWkt(GeoKeyWkt.Spell(keys, isProjected, citation) ?? "") ?? throw new NeedsGdalException("an uncommon custom CRS (which -Crs can replace)");
        }

        return cited is null ? Local(keys, citation) : throw Crs.UnknownCrs.Error($"Its citation, '{Excerpt(cited)}', is not whole WKT.");
    }

    private static Crs FromCode(GeoKeys keys, int code, bool isProjected)
    {
        var crs = Crs.TryFromEpsg(code) ?? throw new NeedsGdalException($"EPSG:{code}, which is newer than GeoGrid's table");
        bool hasOtherUnit = isProjected && keys.Code(LinearUnit) is { } unit && WktNode.Parse(crs.Wkt)!.Child("UNIT")?.Epsg is { } own && own != unit;
        return hasOtherUnit ? throw new NeedsGdalException($"{crs} in other units than its own") : crs;
    }

    /// <summary>The grid of a mine or a building site has only a name and a unit. Many programs put their own name in the citation.</summary>
    private static Crs? Local(GeoKeys keys, string citation)
    {
        string name = GeoKeyWkt.Name(citation, "PCS Name");
        if (name is "unknown" or "unnamed" || name.Contains('\n') || !keys.HasAny(LinearUnit))
        {
            return null;
        }

        var unit = GeoKeyWkt.Unit(keys[LinearUnit], keys[LinearUnitSize]) ?? throw new NeedsGdalException("an uncommon unit (which -Crs can replace)");
        return Crs.TryFromWkt(WktNode.Of("LOCAL_CS", name, unit, new("AXIS", ["Easting", "EAST"], []), new("AXIS", ["Northing", "NORTH"], [])).ToString());
    }

    private static VerticalCrs? Vertical(GeoKeys keys)
    {
        int? code = keys.Code(VerticalCode), unit = keys.Code(VerticalUnit);
        var known = code is null ? null : VerticalCrs.FromEpsg(code.Value);
        if (known is not null && (unit is null || unit == known.Node.Child("UNIT")?.Epsg))
        {
            return known;
        }

        // Lidar files give a system in metres together with a unit of feet, and the first standard had datums for codes.
        int? datum = known?.Node.Child("VERT_DATUM")?.Epsg ?? (code is >= 5101 and <= 5106 ? code : keys.Code(VerticalDatum));
        bool isDepth = known is not null && VerticalCrs.IsDepth(known.Node);
        if (datum is not null && VerticalCrs.On(datum.Value, unit ?? Metre, isDepth) is { } exact)
        {
            return exact;
        }

        var kin = known ?? (datum is null ? null : VerticalCrs.On(datum.Value, Metre, isDepth));
        string name = GeoKeyWkt.Name(keys.Text(VerticalCitation), "VCS Name") is var cited and not "unknown" ? cited : kin?.Name ?? "";
        return name.Length == 0 || !keys.HasAny(VerticalCode, VerticalDatum) || GeoKeyWkt.Unit(unit, null) is not { } size
            ? null
            : VerticalCrs.Custom(name, kin?.Node.Child("VERT_DATUM"), size, isDepth);
    }
}
