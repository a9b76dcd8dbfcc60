namespace GeoGrid;

/// <summary>Reprojects with the built-in formulas, in place and on all threads. Both systems must have a <see cref="Crs.System"/>.</summary>
/// <param name="what">Whose coordinates they are.</param>
internal sealed class CrsTransform(Crs from, Crs to, string what, Work work)
{
    private const int Chunk = 16384;
    private const double ToDegrees = 180 / Math.PI;
    private readonly CoordinateSystem source = from.System!, target = to.System!;

    public static GeoGridException Unreachable(double x, double y, Crs from, Crs to, string what) => Errors.ReprojectionFailed.Error(
        Invariant($"The place {x:G12}, {y:G12} of {what} cannot go from {from} to {to}: it is out of a projection's reach. Check the CRS, and that X is east."));

    public void Apply(double[] x, double[] y)
    {
        InChunks(x.Length, (start, end) => ToGlobe(x, y, start, end));
        bool keepsDatum = source.Datum.IsSameAs(target.Datum) || x.Length == 0;
        var shifts = keepsDatum ? [] : DatumRoute.Between(source.Datum, target.Datum, GlobeBounds.Of(x, y, ToDegrees), what, work);
        InChunks(x.Length, (start, end) => FromGlobe(x, y, shifts, start, end));
    }

    /// <summary>For many places, of which some may have no image.</summary>
    /// <param name="areas">Where the data are. The datum shift is that for the first of them that has one.</param>
    public PlaceMover Prepare(IEnumerable<GlobeBounds> areas)
    {
        var shifts = source.Datum.IsSameAs(target.Datum) ? [] : ShiftsFor([.. areas]);
        return (x, y) => MoveWhatCan(x, y, shifts);
    }

    /// <summary>The bounds of those places that are on the globe.</summary>
    public static GlobeBounds BoundsOf(double[] x, double[] y, Crs crs)
    {
        var places = x.Zip(y, crs.System!.ToGlobe).Where(place => double.IsFinite(place.Longitude + place.Latitude)).ToArray();
        return GlobeBounds.Of([.. places.Select(place => place.Longitude)], [.. places.Select(place => place.Latitude)], ToDegrees);
    }

    public void ToDegreesOnOwnDatum(double[] x, double[] y)
    {
        InChunks(x.Length, (start, end) => ToGlobe(x, y, start, end));
        InChunks(x.Length, (start, end) => FromGlobe(x, y, [], start, end));
    }

    private Helmert[] ShiftsFor(GlobeBounds[] areas)
    {
        try
        {
            return DatumRoute.Between(source.Datum, target.Datum, areas[0], what, work);
        }
        catch (GeoGridException) when (areas.Length > 1)
        {
            return ShiftsFor(areas[1..]);
        }
    }

    [MethodImpl(Hot)]
    private void MoveWhatCan(double[] x, double[] y, Helmert[] shifts)
    {
        for (int i = 0; i < x.Length; i++)
        {
            var (longitude, latitude) = source.ToGlobe(x[i], y[i]);
            var (east, north) = ToTarget(longitude, latitude, shifts);
            (x[i], y[i]) = double.IsFinite(east + north) ? (east, north) : (double.NaN, double.NaN);
        }
    }

    [MethodImpl(Inline)]
    private (double X, double Y) ToTarget(double longitude, double latitude, Helmert[] shifts)
    {
        foreach (var shift in shifts)
        {
            (longitude, latitude) = shift.Apply(longitude, latitude);
        }

        return target.FromGlobe(longitude, latitude);
    }

    /// <summary>The first failure in the order of the places is the one that is told, on any number of threads.</summary>
    private void InChunks(int count, Func<int, int, GeoGridException?> move)
    {
        var failures = new GeoGridException?[(count + Chunk - 1) / Chunk];
        work.For("Reprojecting", failures.Length, chunk => failures[chunk] = move(chunk * Chunk, Math.Min(count, (chunk + 1) * Chunk)));
        if (Array.Find(failures, failure => failure is not null) is { } first)
        {
            throw first;
        }
    }

    [MethodImpl(Hot)]
    private GeoGridException? ToGlobe(double[] x, double[] y, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            var (longitude, latitude) = source.ToGlobe(x[i], y[i]);
            if (!double.IsFinite(longitude + latitude))
            {
                return Unreachable(x[i], y[i], from, to, what);
            }

            (x[i], y[i]) = (longitude, latitude);
        }

        return null;
    }

    [MethodImpl(Hot)]
    private GeoGridException? FromGlobe(double[] x, double[] y, Helmert[] shifts, int start, int end)
    {
        for (int i = start; i < end; i++)
        {
            var (east, north) = ToTarget(x[i], y[i], shifts);
            if (!double.IsFinite(east + north))
            {
                var (givenX, givenY) = source.FromGlobe(x[i], y[i]);
                return Unreachable(givenX, givenY, from, to, what);
            }

            (x[i], y[i]) = (east, north);
        }

        return null;
    }
}
