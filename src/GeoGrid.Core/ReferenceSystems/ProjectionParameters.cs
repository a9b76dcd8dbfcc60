namespace GeoGrid;

/// <summary>The parameters of a PROJCS, by their names in any dialect. It keeps count of those that were asked for, so that none is lost.</summary>
internal sealed class ProjectionParameters(WktNode crs)
{
    public const string FalseEast = "False_Easting", FalseNorth = "False_Northing", Scale = "Scale_Factor", Height = "Height";
    public const string Meridian = "Central_Meridian", Origin = "Latitude_Of_Origin", Azimuth = "Azimuth", Rotation = "XY_Plane_Rotation";
    public const string Parallel1 = "Standard_Parallel_1", Parallel2 = "Standard_Parallel_2", PseudoParallel = "Pseudo_Standard_Parallel_1";

    private readonly List<WktNode> parameters = crs.Children.FindAll(node => node.Keyword == "PARAMETER");
    private readonly Dictionary<string, double> derived = [];
    private readonly HashSet<string> taken = [];

    /// <summary>The first parameter that matters and was not asked for.</summary>
    public string? LeftOver => parameters.Find(node => !taken.Contains(Key(node.Name)) && node.Number(1) != Default(node.Name))?.Name;

    /// <summary>Whether only an EXTENSION tells that this Mercator is on a sphere.</summary>
    public bool IsWebMercator => crs.Child("PROJECTION")?.Name == "Mercator_1SP"
        && Extension.Contains("+a=6378137 +b=6378137", StringComparison.Ordinal) && Extension.Contains("@null", StringComparison.Ordinal);

    /// <summary>Whether an EXTENSION says something that the parameters do not.</summary>
    public bool HasHiddenTerms => !IsWebMercator
        && ((string[])["+wktext", "grids=", "+over", "+lon_wrap", "+sweep", "+axis", "+R_"]).Any(term => Extension.Contains(term, StringComparison.Ordinal));

    public bool IsSphere => InverseFlattening == 0;

    private string Extension => string.Join(' ', crs.Child("EXTENSION")?.Values ?? []);

    private double InverseFlattening => crs.Find("SPHEROID")?.Number(2) ?? 0;

    private double AngularUnit => crs.Child("GEOGCS")!.Child("UNIT")!.Number(1);

    /// <summary>The same for all names of a parameter: OGC's, in capitals. No method has two of the names for its origin.</summary>
    public static string Key(string name) => name.Replace(' ', '_').ToUpperInvariant() switch
    {
        "LONGITUDE_OF_CENTER" or "LONGITUDE_OF_ORIGIN" or "LONGITUDE_OF_NATURAL_ORIGIN" or "LONGITUDE_OF_FALSE_ORIGIN"
            or "LONGITUDE_OF_PROJECTION_CENTRE" => "CENTRAL_MERIDIAN",
        "LATITUDE_OF_CENTER" or "LATITUDE_OF_NATURAL_ORIGIN" or "LATITUDE_OF_FALSE_ORIGIN" or "LATITUDE_OF_PROJECTION_CENTRE"
            or "LATITUDE_OF_STANDARD_PARALLEL" => "LATITUDE_OF_ORIGIN",
        "LATITUDE_OF_1ST_STANDARD_PARALLEL" => "STANDARD_PARALLEL_1",
        "LATITUDE_OF_2ND_STANDARD_PARALLEL" => "STANDARD_PARALLEL_2",
        "LATITUDE_OF_PSEUDO_STANDARD_PARALLEL" => "PSEUDO_STANDARD_PARALLEL_1",
        "EASTING_AT_FALSE_ORIGIN" or "EASTING_AT_PROJECTION_CENTRE" => "FALSE_EASTING",
        "NORTHING_AT_FALSE_ORIGIN" or "NORTHING_AT_PROJECTION_CENTRE" => "FALSE_NORTHING",
        "SCALE_FACTOR_AT_NATURAL_ORIGIN" or "SCALE_FACTOR_ON_INITIAL_LINE" or "SCALE_FACTOR_AT_PROJECTION_CENTRE"
            or "SCALE_FACTOR_ON_PSEUDO_STANDARD_PARALLEL" or "ELLIPSOID_SCALING_FACTOR" => "SCALE_FACTOR",
        "AZIMUTH_OF_INITIAL_LINE" or "AZIMUTH_AT_PROJECTION_CENTRE" or "CO-LATITUDE_OF_CONE_AXIS" => "AZIMUTH",
        "XY_PLANE_ROTATION" or "ANGLE_FROM_RECTIFIED_TO_SKEW_GRID" => "RECTIFIED_GRID_ANGLE",
        "SATELLITE_HEIGHT" or "PROJECTION_PLANE_ORIGIN_HEIGHT" => "HEIGHT",
        var other => other,
    };

    public bool Has(string name) => Find(name) is not null;

    /// <summary>In the CRS's own units.</summary>
    public double Take(string name)
    {
        taken.Add(Key(name));
        return derived.TryGetValue(name, out double value) ? value : Find(name)?.Number(1) ?? Default(name);
    }

    public double Radians(string name) => Take(name) * CoordinateSystem.ExactAngularUnit(AngularUnit);

    public double Metres(string name) => Take(name) * crs.Child("UNIT")!.Number(1);

    /// <summary>Sets a parameter that only Esri has, and passes the method on.</summary>
    public string[] With(string name, double value, string[] method)
    {
        derived[name] = value;
        return method;
    }

    /// <summary>Where Mercator's scale k on the equator becomes 1: cos²φ = k²(1 − e²) / (1 − k²e²).</summary>
    public double ParallelOfTrueScale()
    {
        double k = Take(Scale), f = IsSphere ? 0 : 1 / InverseFlattening, e2 = f * (2 - f);
        double radians = k == 1 ? 0 : Math.Acos(Math.Sqrt(k * k * (1 - e2) / (1 - k * k * e2)));
        return radians / AngularUnit;
    }

    private static double Default(string name) => Key(name) is "SCALE_FACTOR" or "X_SCALE" or "Y_SCALE" ? 1 : 0;

    private WktNode? Find(string name) => parameters.Find(node => Key(node.Name) == Key(name));
}
