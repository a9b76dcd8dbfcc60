using static GeoGrid.ProjectionParameters;

namespace GeoGrid;

/// <summary>The built-in methods, by their names in OGC's and Esri's WKT 1.</summary>
internal static class ProjectionMethods
{
    /// <summary>Null for a method, or a form of it, that is not built in.</summary>
    public static Projection? Create(string method, ProjectionParameters given, Ellipsoid earth) => CrsMatcher.Plain(method) switch
    {
        _ when given.IsWebMercator => WebMercator(earth),
        "TRANSVERSEMERCATOR" or "GAUSSKRUGER" or "TRANSVERSEMERCATORCOMPLEX" => new TransverseMercator(earth, given.Radians(Origin), given.Take(Scale)),
        "TRANSVERSEMERCATORSOUTHORIENTATED" => new TransverseMercator(earth, given.Radians(Origin), -given.Take(Scale)),
        "LAMBERTCONFORMALCONIC" or "LAMBERTCONFORMALCONIC1SP" or "LAMBERTCONFORMALCONIC2SP" or "LAMBERTCONICCONFORMAL2SPMICHIGAN" => Lambert(given, earth),
        "ALBERS" or "ALBERSCONICEQUALAREA" when given.Has(Parallel2) =>
            new Albers(earth, given.Radians(Parallel1), given.Radians(Parallel2), given.Radians(Origin)),
        "COLOMBIAURBAN" or "IGACPLANOCARTESIANO" => new ColombiaUrban(earth, given.Radians(Origin), given.Metres(Height)),
        "CASSINI" or "CASSINISOLDNER" => new Cassini(earth, given.Radians(Origin)),
        "POLARSTEREOGRAPHIC" or "POLARSTEREOGRAPHICVARIANTA" or "POLARSTEREOGRAPHICVARIANTB" => Polar(given, earth),
        "STEREOGRAPHICNORTHPOLE" when given.Take(Parallel1) > 0 => Polar(given, earth),
        "STEREOGRAPHICSOUTHPOLE" when given.Take(Parallel1) < 0 => Polar(given, earth),
        "STEREOGRAPHIC" or "OBLIQUESTEREOGRAPHIC" or "DOUBLESTEREOGRAPHIC" when Math.Cos(given.Radians(Origin)) < 1e-12 => Polar(given, earth),
        "OBLIQUESTEREOGRAPHIC" or "DOUBLESTEREOGRAPHIC" => new ObliqueStereographic(earth, given.Radians(Origin), given.Take(Scale)),
        "HOTINEOBLIQUEMERCATOR" or "HOTINEOBLIQUEMERCATORAZIMUTHNATURALORIGIN" or "RECTIFIEDSKEWORTHOMORPHICNATURALORIGIN" =>
            Hotine(given, earth, countsFromCenter: false),
        "HOTINEOBLIQUEMERCATORAZIMUTHCENTER" or "OBLIQUEMERCATOR" or "RECTIFIEDSKEWORTHOMORPHICCENTER" => Hotine(given, earth, countsFromCenter: true),
        "LAMBERTAZIMUTHALEQUALAREA" => new AzimuthalEqualArea(earth, given.Radians(Origin)),
        "LAMBERTAZIMUTHALEQUALAREASPHERICAL" when given.IsSphere => new AzimuthalEqualArea(earth, given.Radians(Origin)),
        "MERCATOR" or "MERCATOR1SP" or "MERCATOR2SP" or "MERCATORVARIANTA" =>
            new Mercator(earth, given.Take(Scale) * earth.ParallelRadius(given.Radians(Parallel1))),
        "MERCATORAUXILIARYSPHERE" or "POPULARVISUALISATIONPSEUDOMERCATOR" => WebMercator(earth),
        "KROVAK" when given.Take(FalseEast) == 0 && given.Take(FalseNorth) == 0 =>
            new Krovak(earth, given.Radians(Origin), given.Radians(Azimuth), given.Radians(PseudoParallel), given.Take(Scale)),
        _ => null,
    };

    private static Mercator WebMercator(Ellipsoid earth) => new(new(earth.Axis, 0), earth.Axis);

    private static ConformalConic Lambert(ProjectionParameters given, Ellipsoid earth)
    {
        double parallel = given.Radians(given.Has(Parallel1) ? Parallel1 : Origin);
        double otherParallel = given.Has(Parallel2) ? given.Radians(Parallel2) : parallel;
        return ConformalConic.Lambert(earth, parallel, otherParallel, given.Radians(Origin), given.Take(Scale));
    }

    /// <summary>OGC's dialect calls the parallel of true scale the origin.</summary>
    private static ConformalConic Polar(ProjectionParameters given, Ellipsoid earth) =>
        ConformalConic.Polar(earth, given.Radians(given.Has(Parallel1) ? Parallel1 : Origin), given.Take(Scale));

    private static ObliqueMercator Hotine(ProjectionParameters given, Ellipsoid earth, bool countsFromCenter) => new(
        earth, given.Radians(Origin), given.Radians(Azimuth), given.Radians(given.Has(Rotation) ? Rotation : Azimuth), given.Take(Scale), countsFromCenter);
}
