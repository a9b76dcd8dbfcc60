namespace GeoGrid;

/// <summary>Puts a CRS in WKT 2 into OGC's WKT 1, which is what the rest of GeoGrid and a .prj file speak.</summary>
internal static class SecondEditionWkt
{
    private const double Degree = Math.PI / 180;

    /// <summary>WKT 1 is given back as it is. Null for what WKT 1 cannot say, such as a rotated pole or a shift by a grid.</summary>
    public static WktNode? ToFirst(WktNode crs) => crs.Keyword switch
    {
        "GEOGCS" or "PROJCS" or "LOCAL_CS" or "COMPD_CS" => crs,
        _ when crs.Child("DERIVINGCONVERSION") is not null => null,
        "GEOGCRS" or "GEOGRAPHICCRS" or "GEODCRS" or "GEODETICCRS" => Geographic(crs),
        "PROJCRS" or "PROJECTEDCRS" => Projected(crs),
        "ENGCRS" => WktNode.Of("LOCAL_CS", crs.Name, [Unit(UnitOf(crs), 1), .. AxesOf(crs)]),
        "COMPOUNDCRS" => Compound(crs),
        "BOUNDCRS" => Bound(crs),
        _ => null,
    };

    private static WktNode? Geographic(WktNode crs)
    {
        var frame = crs.Child("DATUM", "GEODETICDATUM", "TRF", "ENSEMBLE");
        if (frame?.Child("ELLIPSOID", "SPHEROID") is not { } figure)
        {
            return null;
        }

        var meridian = crs.Child("PRIMEM", "PRIMEMERIDIAN");
        var listed = crs.Epsg is { } own && EpsgTable.Find(own) is { } row ? WktNode.Parse(row.Wkt) : null;
        var unit = Unit(UnitOf(crs) ?? UnitOf(listed) ?? UnitOf(meridian), Degree);
        double degrees = (meridian?.Number(1) ?? 0) * Size(UnitOf(meridian) ?? unit, Degree) / Degree;
        WktNode spheroid = new("SPHEROID", [figure.Name, Number(figure.Number(1) * Size(UnitOf(figure), 1)), Number(figure.Number(2))], []);
        var datum = WktNode.Of("DATUM", EsriWkt.Underscored(frame.Name), [spheroid, .. Authority(frame)]);
        var known = Datum.CodeOf(datum) is { } code && EpsgTable.BuiltOn("DATUM", code) is { } entry ? WktNode.Parse(entry.Wkt)!.Find("DATUM") : null;
        return WktNode.Of("GEOGCS", crs.Name,
            [known ?? datum, new("PRIMEM", [meridian?.Name ?? "Greenwich", Number(degrees)], []), unit, .. AxesOf(crs), .. Authority(crs)]);
    }

    private static WktNode? Projected(WktNode crs)
    {
        if (crs.Child("BASEGEOGCRS", "BASEGEODCRS") is not { } earth || Geographic(earth) is not { } geographic
            || crs.Child("CONVERSION") is not { } conversion || conversion.Child("METHOD", "PROJECTION") is not { } method
            || method.Name.StartsWith("PROJ", StringComparison.Ordinal))
        {
            return null;
        }

        var unit = Unit(UnitOf(crs), 1);
        string? name = OgcMethod(method.Name);
        WktNode Parameter(WktNode given) => new(
            "PARAMETER", [name is null ? given.Name : OgcParameter(given.Name, name), Number(InUnits(given, geographic.Child("UNIT")!, unit))], []);
        var parameters = conversion.Children.Where(node => node.Keyword == "PARAMETER").Select(Parameter);
        return WktNode.Of("PROJCS", crs.Name,
            [geographic, WktNode.Of("PROJECTION", name ?? method.Name.Replace(' ', '_')), .. parameters, unit, .. AxesOf(crs), .. Authority(crs)]);
    }

    private static WktNode? Compound(WktNode crs)
    {
        if (crs.Children is not [var first, { Keyword: "VERTCRS" or "VERTICALCRS" } heights, ..] || ToFirst(first) is not { } horizontal)
        {
            return null;
        }

        bool isDepth = AxesOf(heights).Any(axis => axis.Values[1] == "DOWN");
        var vertical = (heights.Epsg is { } code ? VerticalCrs.FromEpsg(code) : null)
            ?? VerticalCrs.Of(VerticalCrs.Custom(heights.Name, heights.Child("VDATUM", "VRF", "ENSEMBLE"), Unit(UnitOf(heights), 1), isDepth).Node);
        return WktNode.Of("COMPD_CS", crs.Name, [horizontal, vertical.Node, .. Authority(crs)]);
    }

    /// <summary>A CRS with a shift to WGS 84. Its terms are in metres and arc seconds, and its scale is a ratio.</summary>
    private static WktNode? Bound(WktNode crs)
    {
        if (crs.Child("SOURCECRS")?.Children is not [var inner, ..] || ToFirst(inner) is not { } source
            || crs.Child("TARGETCRS")?.Children is not [var target, ..] || Geographic(target)?.Child("DATUM")?.Epsg != Datum.Wgs84.Code
            || crs.Child("ABRIDGEDTRANSFORMATION") is not { } shift)
        {
            return null;
        }

        string method = CrsMatcher.Plain(shift.Child("METHOD")?.Name ?? "");
        bool Is(string kind) => method.StartsWith(kind, StringComparison.Ordinal);
        double Term(string name, double otherwise = 0) =>
            shift.Children.Find(node => node.Keyword == "PARAMETER" && node.Name.Equals(name, StringComparison.OrdinalIgnoreCase))?.Number(1) ?? otherwise;
        double turn = Is("COORDINATEFRAME") ? -1 : 1;
        double[] terms = [.. "XYZ".Select(axis => Term($"{axis}-axis translation")), .. "XYZ".Select(axis => turn * Term($"{axis}-axis rotation") + 0.0),
            Math.Round((Term("Scale difference", 1) - 1) * 1e6, 8)];
        return Is("GEOCENTRICTRANSLATIONS") || Is("POSITIONVECTOR") || Is("COORDINATEFRAME") ? DatumShift.With(source, terms) : null;
    }

    /// <summary>Null where WKT 1 goes by EPSG's own name.</summary>
    private static string? OgcMethod(string name) => CrsMatcher.Plain(name) switch
    {
        "TRANSVERSEMERCATOR" or "GAUSSKRUGER" => "Transverse_Mercator",
        "TRANSVERSEMERCATORSOUTHORIENTATED" => "Transverse_Mercator_South_Orientated",
        "LAMBERTCONICCONFORMAL1SP" => "Lambert_Conformal_Conic_1SP",
        "LAMBERTCONICCONFORMAL2SP" => "Lambert_Conformal_Conic_2SP",
        "LAMBERTCONICCONFORMAL2SPBELGIUM" => "Lambert_Conformal_Conic_2SP_Belgium",
        "ALBERSEQUALAREA" => "Albers_Conic_Equal_Area",
        "CASSINISOLDNER" => "Cassini_Soldner",
        "POLARSTEREOGRAPHICVARIANTA" or "POLARSTEREOGRAPHICVARIANTB" => "Polar_Stereographic",
        "OBLIQUESTEREOGRAPHIC" => "Oblique_Stereographic",
        "HOTINEOBLIQUEMERCATORVARIANTA" => "Hotine_Oblique_Mercator",
        "HOTINEOBLIQUEMERCATORVARIANTB" => "Hotine_Oblique_Mercator_Azimuth_Center",
        "LAMBERTAZIMUTHALEQUALAREA" => "Lambert_Azimuthal_Equal_Area",
        "MERCATORVARIANTA" or "MERCATOR1SP" => "Mercator_1SP",
        "MERCATORVARIANTB" or "MERCATOR2SP" => "Mercator_2SP",
        "KROVAK" or "KROVAKNORTHORIENTATED" => "Krovak",
        "AMERICANPOLYCONIC" => "Polyconic",
        "MODIFIEDAZIMUTHALEQUIDISTANT" or "AZIMUTHALEQUIDISTANT" => "Azimuthal_Equidistant",
        "EQUIDISTANTCYLINDRICAL" or "EQUIDISTANTCYLINDRICALSPHERICAL" => "Equirectangular",
        "LAMBERTCYLINDRICALEQUALAREA" or "LAMBERTCYLINDRICALEQUALAREASPHERICAL" => "Cylindrical_Equal_Area",
        "VANDERGRINTEN" => "VanDerGrinten",
        _ => null,
    };

    private static string OgcParameter(string name, string method)
    {
        bool hasCenter = method is "Albers_Conic_Equal_Area" or "Lambert_Azimuthal_Equal_Area" or "Azimuthal_Equidistant" or "Krovak"
            || method.StartsWith("Hotine", StringComparison.Ordinal);
        return ProjectionParameters.Key(name).ToLowerInvariant() switch
        {
            "central_meridian" when hasCenter => "longitude_of_center",
            "latitude_of_origin" when hasCenter => "latitude_of_center",
            var other => other,
        };
    }

    /// <summary>In WKT 2 a parameter has a unit of its own, or is in degrees or metres. In WKT 1 it has the CRS's.</summary>
    private static double InUnits(WktNode parameter, WktNode angularUnit, WktNode linearUnit)
    {
        var own = UnitOf(parameter);
        string name = parameter.Name.ToUpperInvariant();
        bool Names(params string[] words) => words.Any(word => name.Contains(word, StringComparison.Ordinal));
        if (own?.Keyword == "SCALEUNIT" || Names("SCAL"))
        {
            return parameter.Number(1) * Size(own, 1);
        }

        bool isAngle = own?.Keyword == "ANGLEUNIT" || (own?.Keyword != "LENGTHUNIT" && Names("LATITUDE", "LONGITUDE", "AZIMUTH", "ANGLE"));
        return parameter.Number(1) * (isAngle ? Size(own, Degree) / Size(angularUnit, Degree) : Size(own, 1) / Size(linearUnit, 1));
    }

    /// <summary>Its own unit, or that of its first axis.</summary>
    private static WktNode? UnitOf(WktNode? node) =>
        node is null ? null : node.Child("ANGLEUNIT", "LENGTHUNIT", "SCALEUNIT", "UNIT") ?? UnitOf(node.Child("AXIS"));

    private static double Size(WktNode? unit, double otherwise) => unit is null ? otherwise : CoordinateSystem.ExactAngularUnit(unit.Number(1));

    private static WktNode Unit(WktNode? unit, double otherwise) =>
        new("UNIT", [unit?.Name ?? (otherwise == Degree ? "degree" : "metre"), Number(Size(unit, otherwise))], [.. Authority(unit)]);

    private static IEnumerable<WktNode> AxesOf(WktNode crs) => crs.Children.Where(node => node is { Keyword: "AXIS", Values.Count: > 1 }).Take(2)
        .Select(axis => new WktNode("AXIS", [axis.Name, axis.Values[1].ToUpperInvariant()], []));

    private static WktNode[] Authority(WktNode? node) => node?.Epsg is { } code ? [new("AUTHORITY", ["EPSG", Invariant($"{code}")], [])] : [];

    private static string Number(double number) => Invariant($"{number:G15}");
}
