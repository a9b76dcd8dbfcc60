using static GeoGrid.Formats.GeoKeyIds;

namespace GeoGrid.Formats;

/// <summary>Spells out as WKT a CRS that GeoTIFF keys define part by part. It knows the common projections, in degrees from Greenwich.</summary>
internal static class GeoKeyWkt
{
    private const int Metre = 9001, Foot = 9002, SurveyFoot = 9003, Degree = 9102, DegreeAnyNotation = 9122, Greenwich = 8901;

    /// <summary>Null if the keys use anything else.</summary>
    public static string? Spell(GeoKeys keys, bool isProjected, string citation)
    {
        string? geographic = Geographic(keys);
        if (!isProjected || geographic is null)
        {
            return geographic;
        }

        return Unit(keys[LinearUnit], keys[LinearUnitSize]) is { } unit && Projection(keys, unit.Number(1)) is { } projection
            ? $"PROJCS[\"{Name(citation, "PCS Name")}\",{geographic},{projection},{unit}]"
            : null;
    }

    /// <summary>Null for an uncommon one.</summary>
    public static WktNode? Unit(double? code, double? metres) => code switch
    {
        Metre or null => WktNode.Parse("UNIT[\"metre\",1,AUTHORITY[\"EPSG\",\"9001\"]]"),
        Foot => WktNode.Parse("UNIT[\"foot\",0.3048,AUTHORITY[\"EPSG\",\"9002\"]]"),
        SurveyFoot => WktNode.Parse("UNIT[\"US survey foot\",0.304800609601219,AUTHORITY[\"EPSG\",\"9003\"]]"),
        GeoKeys.UserDefined when metres is not null => new("UNIT", ["unknown", Invariant($"{metres}")], []),
        _ => null,
    };

    private static string? Geographic(GeoKeys keys)
    {
        if (keys[AngularUnit] is not (null or Degree or DegreeAnyNotation) || keys[EllipsoidUnit] is not (null or Metre)
            || keys[PrimeMeridian] is not (null or Greenwich or GeoKeys.UserDefined)
            || keys[PrimeMeridianLongitude] is not (null or 0))
        {
            return null;
        }

        if ((keys.Code(GeographicCode) is { } code ? EpsgTable.Find(code) : keys.Code(DatumCode) is { } datum ? EpsgTable.BuiltOn("DATUM", datum) : null) is { } known)
        {
            return known.Wkt.StartsWith("GEOGCS", StringComparison.Ordinal) && known.Wkt.Contains("\"degree\"", StringComparison.Ordinal) ? known.Wkt : null;
        }

        var spheroid = keys.Code(EllipsoidCode) is { } ellipsoid && EpsgTable.BuiltOn("SPHEROID", ellipsoid) is { } user
            ? WktNode.Parse(user.Wkt)!.Find("SPHEROID")
            : null;
        double? a = keys[SemiMajorAxis] ?? spheroid?.Number(1), b = keys[SemiMinorAxis],
            inverseFlattening = keys[InverseFlattening] ?? (b is null ? spheroid?.Number(2) : a == b ? 0 : a / (a - b));
        string citation = keys.Text(GeographicCitation);
        return a is null || inverseFlattening is null || keys.Code(GeographicCode) is not null || keys.Code(DatumCode) is not null ? null : Invariant(
            $"GEOGCS[\"{Name(citation, "GCS Name")}\",DATUM[\"{Name(citation, "Datum")}\",SPHEROID[\"{spheroid?.Name ?? Name(citation, "Ellipsoid")}\",{a},{inverseFlattening}]],") +
            "PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.0174532925199433]]";
    }

    private static string? Projection(GeoKeys keys, double metres)
    {
        if (keys.Code(ProjectionCode) is { } code)
        {
            // These are the northern and the southern UTM zones.
            return code is (> 16000 and <= 16060) or (> 16100 and <= 16160)
                ? Spell("Transverse_Mercator", ("latitude_of_origin", 0), ("central_meridian", code % 100 * 6 - 183), ("scale_factor", 0.9996),
                    ("false_easting", 500_000 / metres), ("false_northing", code > 16100 ? 1e7 / metres : 0))
                : null;
        }

        // Writers differ in which of the keys for an origin they use.
        double latitude = keys[OriginLatitude] ?? keys[FalseOriginLatitude] ?? keys[CenterLatitude] ?? 0,
            longitude = keys[PoleLongitude] ?? keys[OriginLongitude] ?? keys[FalseOriginLongitude] ?? keys[CenterLongitude] ?? 0;
        (string, double)[] origin = [("latitude_of_origin", latitude), ("central_meridian", longitude)],
            center = [("latitude_of_center", latitude), ("longitude_of_center", longitude)];
        (string, double)[] parallels = [("standard_parallel_1", keys[Parallel1] ?? 0), ("standard_parallel_2", keys[Parallel2] ?? 0)];
        (string, double)[] shift = [("false_easting", keys[FalseEasting] ?? keys[FalseOriginEasting] ?? keys[CenterEasting] ?? 0),
            ("false_northing", keys[FalseNorthing] ?? keys[FalseOriginNorthing] ?? keys[CenterNorthing] ?? 0)];
        var scale = ("scale_factor", keys[OriginScale] ?? keys[CenterScale] ?? 1);
        return keys[ProjectionMethod] switch
        {
            1 => Spell("Transverse_Mercator", [.. origin, scale, .. shift]),
            7 when keys[Parallel1] is not null => Spell("Mercator_2SP", [parallels[0], origin[1], .. shift]),
            7 when latitude == 0 => Spell("Mercator_1SP", [origin[1], scale, .. shift]),
            8 => Spell("Lambert_Conformal_Conic_2SP", [.. origin, .. parallels, .. shift]),
            9 => Spell("Lambert_Conformal_Conic_1SP", [.. origin, scale, .. shift]),
            10 => Spell("Lambert_Azimuthal_Equal_Area", [.. center, .. shift]),
            11 => Spell("Albers_Conic_Equal_Area", [.. center, .. parallels, .. shift]),
            12 => Spell("Azimuthal_Equidistant", [.. center, .. shift]),
            15 => Spell("Polar_Stereographic", [.. origin, scale, .. shift]),
            16 => Spell("Oblique_Stereographic", [.. origin, scale, .. shift]),
            24 => Spell("Sinusoidal", [center[1], .. shift]),
            _ => null,
        };
    }

    private static string Spell(string method, params (string Name, double Value)[] parameters) =>
        $"PROJECTION[\"{method}\"]" + string.Concat(parameters.Select(parameter => Invariant($",PARAMETER[\"{parameter.Name}\",{parameter.Value}]")));

    /// <summary>A citation is one name, or several as "label = name|label = name".</summary>
    public static string Name(string citation, string label) =>
        (citation.Contains(" = ", StringComparison.Ordinal) || !label.EndsWith("Name", StringComparison.Ordinal)
            ? citation.Split('|').FirstOrDefault(part => part.StartsWith($"{label} = ", StringComparison.Ordinal))?[(label.Length + 3)..]
            : citation) is { Length: > 0 } name ? name.Replace('"', '\'') : "unknown";
}
