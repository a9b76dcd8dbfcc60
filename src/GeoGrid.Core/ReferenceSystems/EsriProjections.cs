using static GeoGrid.ProjectionParameters;

namespace GeoGrid;

/// <summary>Esri's name for each method of projection, with its parameters in Esri's order.</summary>
internal static class EsriProjections
{
    private const string CenterX = "Longitude_Of_Center", CenterY = "Latitude_Of_Center";

    /// <summary>The PROJECTION and PARAMETER nodes of a PROJCS. They stay as they are where Esri has no such method. Null if they do not tell all.</summary>
    public static WktNode[]? Of(WktNode crs)
    {
        if (crs.Child("PROJECTION") is not { } projection)
        {
            return null;
        }

        var parameters = crs.Children.FindAll(node => node.Keyword == "PARAMETER");
        var given = new ProjectionParameters(crs);
        bool hasTurnedAxes = projection.Name is not ("Polar_Stereographic" or "Lambert_Azimuthal_Equal_Area" or "Transverse_Mercator_South_Orientated")
            && crs.Children.Exists(node => node is { Keyword: "AXIS", Values: [_, "WEST" or "SOUTH"] });
        if (given.HasHiddenTerms || hasTurnedAxes || projection.Name == "custom_proj4")
        {
            return null;
        }

        // Only Esri's parameters have a capital in each word.
        bool isEsri = parameters.Exists(node => node.Name == FalseEast);
        if (!isEsri && Method(given.IsWebMercator ? "Popular_Visualisation_Pseudo_Mercator" : projection.Name, given) is [var name, .. var wanted])
        {
            WktNode[] converted = [.. wanted.Prepend(FalseNorth).Prepend(FalseEast).Select(parameter => EsriWkt.Parameter(parameter, given.Take(parameter)))];
            if (given.LeftOver is null)
            {
                return [WktNode.Of("PROJECTION", name), .. converted];
            }
        }

        return [WktNode.Of("PROJECTION", projection.Name), .. parameters.Select(node => EsriWkt.Parameter(node.Name, node.Number(1)))];
    }

    /// <summary>The method's name, then its parameters after the false easting and northing.</summary>
    private static string[] Method(string name, ProjectionParameters given) => name switch
    {
        "Transverse_Mercator" or "Stereographic" => [name, Meridian, Scale, Origin],
        "Oblique_Stereographic" => ["Double_Stereographic", Meridian, Scale, Origin],
        "Cassini_Soldner" => ["Cassini", Meridian, Scale, Origin],
        "Lambert_Conformal_Conic_1SP" => given.With(Parallel1, given.Take(Origin), ["Lambert_Conformal_Conic", Meridian, Parallel1, Scale, Origin]),
        "Lambert_Conformal_Conic_2SP" => ["Lambert_Conformal_Conic", Meridian, Parallel1, Parallel2, Origin],
        "Lambert_Conic_Conformal_(2SP_Michigan)" => ["Lambert_Conformal_Conic", Meridian, Parallel1, Parallel2, Scale, Origin],
        "Colombia_Urban" => ["IGAC_Plano_Cartesiano", CenterX, CenterY, Height],
        "Albers_Conic_Equal_Area" => ["Albers", Meridian, Parallel1, Parallel2, Origin],
        "Equidistant_Conic" => [name, Meridian, Parallel1, Parallel2, Origin],
        "Lambert_Azimuthal_Equal_Area" or "Azimuthal_Equidistant" or "Polyconic" => [name, Meridian, Origin],
        "Polar_Stereographic" when given.Take(Scale) == 1 && given.Take(Origin) is var latitude && Math.Abs(latitude) < 90 =>
            given.With(Parallel1, latitude, [latitude > 0 ? "Stereographic_North_Pole" : "Stereographic_South_Pole", Meridian, Parallel1]),
        "Polar_Stereographic" when Math.Abs(given.Take(Origin)) == 90 => ["Stereographic", Meridian, Scale, Origin],
        "Mercator_1SP" when given.Take(Scale) <= 1 => given.With(Parallel1, given.ParallelOfTrueScale(), ["Mercator", Meridian, Parallel1]),
        "Mercator_2SP" => ["Mercator", Meridian, Parallel1],
        "Popular_Visualisation_Pseudo_Mercator" when given.Take(Scale) == 1 =>
            ["Mercator_Auxiliary_Sphere", Meridian, Parallel1, "Auxiliary_Sphere_Type"],
        "Equirectangular" => ["Equidistant_Cylindrical", Meridian, Parallel1],
        "Cylindrical_Equal_Area" => [given.Take(Parallel1) == 30 ? "Behrmann" : name, Meridian, Parallel1],
        "Bonne" or "Winkel_Tripel" or "Winkel_I" or "Winkel_II" => [name, Meridian, Parallel1],
        "Sinusoidal" or "Mollweide" or "Robinson" or "Miller_Cylindrical" or "Gall_Stereographic" or "Natural_Earth" or "Natural_Earth_II" or "Aitoff"
            or "Equal_Earth" or "Eckert_I" or "Eckert_II" or "Eckert_III" or "Eckert_IV" or "Eckert_V" or "Eckert_VI" => [name, Meridian],
        "VanDerGrinten" => ["Van_der_Grinten_I", Meridian],
        "Interrupted_Goode_Homolosine" => given.With("Option", 1, ["Goode_Homolosine", Meridian, "Option"]),
        "Gnomonic" => [name, CenterX, CenterY],
        "Orthographic" => given.IsSphere ? [name, CenterX, CenterY] : ["Local", Scale, Azimuth, CenterX, CenterY],
        "New_Zealand_Map_Grid" => [name, "Longitude_Of_Origin", Origin],
        "Geostationary_Satellite" => [name, CenterX, Height, "Option"],
        "Two_Point_Equidistant" => [name, "Latitude_Of_1st_Point", "Latitude_Of_2nd_Point", "Longitude_Of_1st_Point", "Longitude_Of_2nd_Point"],
        "Hotine_Oblique_Mercator" => Oblique("Natural_Origin", given),
        "Hotine_Oblique_Mercator_Azimuth_Center" => Oblique("Center", given),
        "Krovak" => given.With("X_Scale", -1, given.With("Y_Scale", 1, given.With(Rotation, 90,
            [name, PseudoParallel, Scale, Azimuth, CenterX, CenterY, "X_Scale", "Y_Scale", Rotation]))),
        _ => [],
    };

    private static string[] Oblique(string origin, ProjectionParameters given) => given.Has(Rotation) && given.Take(Rotation) != given.Take(Azimuth)
        ? [$"Rectified_Skew_Orthomorphic_{origin}", Scale, Azimuth, CenterX, CenterY, Rotation]
        : [$"Hotine_Oblique_Mercator_Azimuth_{origin}", Scale, Azimuth, CenterX, CenterY];
}
