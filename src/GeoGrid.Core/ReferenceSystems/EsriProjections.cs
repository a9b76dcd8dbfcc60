namespace GeoGrid;

/// <summary>Esri's name for each method of projection, with its parameters in Esri's order.</summary>
internal static class EsriProjections
{
    private const string Meridian = "Central_Meridian", Scale = "Scale_Factor", Origin = "Latitude_Of_Origin", Azimuth = "Azimuth";
    private const string Parallel1 = "Standard_Parallel_1", Parallel2 = "Standard_Parallel_2", Rotation = "XY_Plane_Rotation";
    private const string CenterX = "Longitude_Of_Center", CenterY = "Latitude_Of_Center";

    /// <summary>The PROJECTION and PARAMETER nodes of a PROJCS. They stay as they are where Esri has no such method. Null if they do not tell all.</summary>
    public static WktNode[]? Of(WktNode crs)
    {
        if (crs.Child("PROJECTION") is not { } projection)
        {
            return null;
        }

        var parameters = crs.Children.FindAll(node => node.Keyword == "PARAMETER");
        string proj = string.Join(' ', crs.Child("EXTENSION")?.Values ?? []);
        bool isWebMercator = projection.Name == "Mercator_1SP" && proj.Contains("+a=6378137 +b=6378137", StringComparison.Ordinal) && proj.Contains("@null", StringComparison.Ordinal);
        bool hasHiddenTerms = ((string[])["+wktext", "grids=", "+over", "+lon_wrap", "+sweep", "+axis"]).Any(term => proj.Contains(term, StringComparison.Ordinal));
        bool hasTurnedAxes = projection.Name is not ("Polar_Stereographic" or "Lambert_Azimuthal_Equal_Area" or "Transverse_Mercator_South_Orientated")
            && crs.Children.Exists(node => node is { Keyword: "AXIS", Values: [_, "WEST" or "SOUTH"] });
        if ((hasHiddenTerms && !isWebMercator) || hasTurnedAxes || projection.Name == "custom_proj4")
        {
            return null;
        }

        // OGC's parameters are in lower case, and Esri's are not.
        var given = new Given(parameters, crs);
        bool isOgc = parameters.Exists(node => node.Name == "false_easting");
        if (isOgc && Method(isWebMercator ? "Web_Mercator" : projection.Name, given) is [var name, .. var wanted])
        {
            WktNode[] converted = [.. wanted.Prepend("False_Northing").Prepend("False_Easting").Select(parameter => EsriWkt.Parameter(parameter, given.Take(parameter)))];
            if (given.IsAllTaken)
            {
                return [WktNode.Of("PROJECTION", name), .. converted];
            }
        }

        return [WktNode.Of("PROJECTION", projection.Name), .. parameters.Select(node => EsriWkt.Parameter(node.Name, node.Number(1)))];
    }

    /// <summary>The method's name, then its parameters after the false easting and northing.</summary>
    private static string[] Method(string name, Given given) => name switch
    {
        "Transverse_Mercator" or "Stereographic" => [name, Meridian, Scale, Origin],
        "Oblique_Stereographic" => ["Double_Stereographic", Meridian, Scale, Origin],
        "Cassini_Soldner" => ["Cassini", Meridian, Scale, Origin],
        "Lambert_Conformal_Conic_1SP" => given.With(Parallel1, given.Take(Origin), ["Lambert_Conformal_Conic", Meridian, Parallel1, Scale, Origin]),
        "Lambert_Conformal_Conic_2SP" => ["Lambert_Conformal_Conic", Meridian, Parallel1, Parallel2, Origin],
        "Albers_Conic_Equal_Area" => ["Albers", Meridian, Parallel1, Parallel2, Origin],
        "Equidistant_Conic" => [name, Meridian, Parallel1, Parallel2, Origin],
        "Lambert_Azimuthal_Equal_Area" or "Azimuthal_Equidistant" or "Polyconic" => [name, Meridian, Origin],
        "Polar_Stereographic" when given.Take(Scale) == 1 && given.Take(Origin) is var latitude && Math.Abs(latitude) < 90 =>
            given.With(Parallel1, latitude, [latitude > 0 ? "Stereographic_North_Pole" : "Stereographic_South_Pole", Meridian, Parallel1]),
        "Polar_Stereographic" when Math.Abs(given.Take(Origin)) == 90 => ["Stereographic", Meridian, Scale, Origin],
        "Mercator_1SP" when given.Take(Scale) <= 1 => given.With(Parallel1, given.ParallelOfTrueScale(), ["Mercator", Meridian, Parallel1]),
        "Mercator_2SP" => ["Mercator", Meridian, Parallel1],
        "Web_Mercator" when given.Take(Scale) == 1 => ["Mercator_Auxiliary_Sphere", Meridian, Parallel1, "Auxiliary_Sphere_Type"],
        "Equirectangular" => ["Equidistant_Cylindrical", Meridian, Parallel1],
        "Cylindrical_Equal_Area" => [given.Take(Parallel1) == 30 ? "Behrmann" : name, Meridian, Parallel1],
        "Bonne" or "Winkel_Tripel" or "Winkel_I" or "Winkel_II" => [name, Meridian, Parallel1],
        "Sinusoidal" or "Mollweide" or "Robinson" or "Miller_Cylindrical" or "Gall_Stereographic" or "Natural_Earth" or "Natural_Earth_II" or "Aitoff"
            or "Eckert_I" or "Eckert_II" or "Eckert_III" or "Eckert_IV" or "Eckert_V" or "Eckert_VI" => [name, Meridian],
        "VanDerGrinten" => ["Van_der_Grinten_I", Meridian],
        "Interrupted_Goode_Homolosine" => given.With("Option", 1, ["Goode_Homolosine", Meridian, "Option"]),
        "Gnomonic" => [name, CenterX, CenterY],
        "Orthographic" => given.IsSphere ? [name, CenterX, CenterY] : ["Local", Scale, Azimuth, CenterX, CenterY],
        "New_Zealand_Map_Grid" => [name, "Longitude_Of_Origin", Origin],
        "Geostationary_Satellite" => [name, CenterX, "Height", "Option"],
        "Two_Point_Equidistant" => [name, "Latitude_Of_1st_Point", "Latitude_Of_2nd_Point", "Longitude_Of_1st_Point", "Longitude_Of_2nd_Point"],
        "Hotine_Oblique_Mercator" => Oblique("Natural_Origin", given),
        "Hotine_Oblique_Mercator_Azimuth_Center" => Oblique("Center", given),
        "Krovak" => given.With("X_Scale", -1, given.With("Y_Scale", 1, given.With(Rotation, 90,
            [name, "Pseudo_Standard_Parallel_1", Scale, Azimuth, CenterX, CenterY, "X_Scale", "Y_Scale", Rotation]))),
        _ => [],
    };

    private static string[] Oblique(string origin, Given given) => given.Has(Rotation) && given.Take(Rotation) != given.Take(Azimuth)
        ? [$"Rectified_Skew_Orthomorphic_{origin}", Scale, Azimuth, CenterX, CenterY, Rotation]
        : [$"Hotine_Oblique_Mercator_Azimuth_{origin}", Scale, Azimuth, CenterX, CenterY];

    /// <summary>The OGC parameters, asked for by Esri's names. It keeps count of them, so that none is lost.</summary>
    private sealed class Given(List<WktNode> parameters, WktNode crs)
    {
        private readonly Dictionary<string, double> derived = [];
        private readonly HashSet<string> taken = [];

        public bool IsAllTaken => parameters.TrueForAll(node => taken.Contains(Key(node.Name)) || node.Number(1) == Default(Key(node.Name)));

        public bool IsSphere => InverseFlattening == 0;

        private double InverseFlattening => crs.Find("SPHEROID")?.Number(2) ?? 0;

        public bool Has(string name) => parameters.Exists(node => Key(node.Name) == Key(name));

        public double Take(string name)
        {
            taken.Add(Key(name));
            return derived.TryGetValue(name, out double value) ? value : parameters.Find(node => Key(node.Name) == Key(name))?.Number(1) ?? Default(Key(name));
        }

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
            return radians / crs.Child("GEOGCS")!.Child("UNIT")!.Number(1);
        }

        private static double Default(string key) => key == "SCALE_FACTOR" ? 1 : 0;

        /// <summary>No method has two of the names for its origin.</summary>
        private static string Key(string name) => name.ToUpperInvariant() switch
        {
            "LONGITUDE_OF_CENTER" or "LONGITUDE_OF_ORIGIN" => "CENTRAL_MERIDIAN",
            "LATITUDE_OF_CENTER" => "LATITUDE_OF_ORIGIN",
            "RECTIFIED_GRID_ANGLE" => "XY_PLANE_ROTATION",
            "SATELLITE_HEIGHT" => "HEIGHT",
            var other => other,
        };
    }
}
