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

    public void ToDegreesOnOwnDatum(double[] x, double[] y)
    {
        InChunks(x.Length, (start, end) => ToGlobe(x, y, start, end));
        InChunks(x.Length, (start, end) => FromGlobe(x, y, [], start, end));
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
            var (longitude, latitude) = (x[i], y[i]);
            foreach (var shift in shifts)
            {
                (longitude, latitude) = shift.Apply(longitude, latitude);
            }

            var (east, north) = target.FromGlobe(longitude, latitude);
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
