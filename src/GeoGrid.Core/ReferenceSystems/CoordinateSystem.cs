using static GeoGrid.ProjectionParameters;

namespace GeoGrid;

/// <summary>What the numbers of a CRS mean: the way between its X and Y, and radians from Greenwich on its datum.</summary>
internal sealed class CoordinateSystem
{
    private const double Degree = Math.PI / 180, Grad = Math.PI / 200;

    /// <summary>How far, in metres, the way there and back may miss before a place counts as out of a projection's reach.</summary>
    private const double LargestMiss = 10;

    /// <summary>Their WKT 1 leaves out a part of EPSG's definition: a sphere in place of the ellipsoid, or an origin off the equator.</summary>
    private static readonly int[] Misspelt = [3752, 3973, 3974, 9311];

    private readonly Projection? projection;
    private readonly double meridian, unit, falseEast, falseNorth;
    private readonly AxisDirections axes;
    private readonly bool mayStray;

    private CoordinateSystem(Datum datum, double meridian, double unit, AxisDirections axes, Projection? projection = null, (double, double) falseOrigin = default)
    {
        (Datum, this.meridian, this.unit, this.axes, this.projection) = (datum, meridian, unit, axes, projection);
        ((falseEast, falseNorth), mayStray) = (falseOrigin, projection is { MayStray: true });
    }

    public Datum Datum { get; }

    /// <summary>Reads a GEOGCS or PROJCS. Nothing in it is passed over: what is not understood is an obstacle.</summary>
    /// <param name="obstacle">What it has that is not built in, as a phrase.</param>
    public static CoordinateSystem? Of(WktNode crs, out string obstacle)
    {
        obstacle = "a kind of definition";
        var geographic = crs.Keyword == "PROJCS" ? crs.Child("GEOGCS") : crs;
        if (geographic is not { Keyword: "GEOGCS" } || geographic.Find("EXTENSION") is not null
            || geographic.Child("DATUM") is not { } datumNode || datumNode.Child("SPHEROID") is null
            || geographic.Child("UNIT")?.Number(1) is not (> 0 and var angularUnit) || crs.Child("UNIT")?.Number(1) is not (> 0 and var unit))
        {
            return null;
        }

        var datum = Datum.Of(datumNode);
        double primeMeridian = PrimeMeridian(geographic.Child("PRIMEM"));
        if (datum.Ellipsoid is not { Axis: > 0, Flattening: >= 0 and < 0.01 } || !double.IsFinite(primeMeridian + (datum.OwnShift?.Sum() ?? 0)))
        {
            obstacle = "a figure of the earth";
            return null;
        }

        if (crs.Keyword == "GEOGCS")
        {
            return AxisDirections.Of(crs) is { } stated ? new(datum, primeMeridian, ExactAngularUnit(angularUnit), stated) : null;
        }

        string method = MethodOf(crs);
        var given = new ProjectionParameters(crs);
        var projection = ProjectionMethods.Create(method, given, Datum.EllipsoidOf(datumNode));
        obstacle = $"the projection {Excerpt(method)}";
        if (Misspelt.Contains(crs.Epsg ?? 0))
        {
            obstacle += " in a special form";
            return null;
        }

        if (projection is null || given.HasHiddenTerms || AxesOf(crs, method, given) is not { } axes)
        {
            return null;
        }

        (double, double) falseOrigin = (given.Metres(FalseEast), given.Metres(FalseNorth));
        CoordinateSystem system = new(datum, primeMeridian + given.Radians(Meridian), unit, axes, projection, falseOrigin);
        obstacle += $" with a parameter '{Excerpt(given.LeftOver)}'";
        return given.LeftOver is null ? system : null;
    }

    /// <summary>WKT rounds the size of a degree, sometimes to a few digits.</summary>
    public static double ExactAngularUnit(double radians) =>
        Math.Abs(radians / Degree - 1) < 1e-6 ? Degree : Math.Abs(radians / Grad - 1) < 1e-6 ? Grad : radians;

    /// <summary>Not finite for a place that is not on the globe.</summary>
    [MethodImpl(Hot)]
    public (double Longitude, double Latitude) ToGlobe(double x, double y)
    {
        var (east, north) = axes.ToEastNorth(x * unit, y * unit);
        (east, north) = (east - falseEast, north - falseNorth);
        var (longitude, latitude) = projection is null ? (east, north) : projection.Inverse(east, north);
        bool isOnGlobe = Math.Abs(latitude) <= Math.PI / 2 + 1e-12 && Math.Abs(longitude) <= 3 * Math.PI;
        if (!isOnGlobe || (mayStray && Misses(east, north, longitude, latitude)))
        {
            return (double.NaN, double.NaN);
        }

        return (WithinHalfTurn(longitude + meridian), Math.Clamp(latitude, -Math.PI / 2, Math.PI / 2));
    }

    /// <summary>Not finite for a place that is not on this map.</summary>
    [MethodImpl(Hot)]
    public (double X, double Y) FromGlobe(double longitude, double latitude)
    {
        longitude = WithinHalfTurn(longitude - meridian);
        var (east, north) = projection is null ? (longitude, latitude) : projection.Forward(longitude, latitude);
        if (mayStray && Misses(longitude, latitude, projection!.Inverse(east, north)))
        {
            return (double.NaN, double.NaN);
        }

        return axes.FromEastNorth((east + falseEast) / unit, (north + falseNorth) / unit);
    }

    /// <summary>Both 180° and -180° stay as they are.</summary>
    [MethodImpl(Inline)]
    private static double WithinHalfTurn(double angle) => Math.Abs(angle) <= Math.PI + 1e-12 ? angle : Math.IEEERemainder(angle, Math.Tau);

    /// <summary>In degrees whatever the unit, as GDAL and ArcGIS write it, though a few programs give Paris in grads.</summary>
    private static double PrimeMeridian(WktNode? node)
    {
        const double ParisInGrads = 2.5969213;
        double angle = node?.Number(1) ?? 0;
        return angle * (Math.Abs(angle - ParisInGrads) < 1e-7 ? Grad : Degree);
    }

    /// <summary>Without its EXTENSION, only the title tells Web Mercator.</summary>
    private static string MethodOf(WktNode crs)
    {
        string method = crs.Child("PROJECTION")?.Name ?? "";
        bool isPseudo = method == "Mercator_1SP" && CrsMatcher.Plain(crs.Name).Contains("PSEUDOMERCATOR", StringComparison.Ordinal);
        return isPseudo ? "Popular_Visualisation_Pseudo_Mercator" : method;
    }

    private static AxisDirections? AxesOf(WktNode crs, string method, ProjectionParameters given)
    {
        if (CrsMatcher.Plain(method) == "KROVAK" && given.Has("X_Scale"))
        {
            return (given.Take("X_Scale"), given.Take("Y_Scale"), given.Take(Rotation)) switch
            {
                (-1, 1, 90) => AxisDirections.Usual,
                (1, 1, 0) => new(IsSwapped: true, -1, -1),
                _ => null,
            };
        }

        // That method turns the map round by itself.
        return method.Contains("South_Orientated", StringComparison.OrdinalIgnoreCase) ? AxisDirections.Usual : AxisDirections.Of(crs);
    }

    private bool Misses(double east, double north, double longitude, double latitude)
    {
        var (x, y) = projection!.Forward(longitude, latitude);
        return !(Math.Abs(x - east) + Math.Abs(y - north) <= LargestMiss);
    }

    private bool Misses(double longitude, double latitude, (double Longitude, double Latitude) back) =>
        !((Math.Abs(back.Longitude - longitude) * Math.Cos(latitude) + Math.Abs(back.Latitude - latitude)) * Datum.Ellipsoid.Axis <= LargestMiss);
}
