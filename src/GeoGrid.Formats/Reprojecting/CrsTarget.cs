namespace GeoGrid.Formats;

/// <summary>What -TargetCrs asks for: a CRS, or one that is chosen to suit the data.</summary>
/// <param name="Given">Null for <see cref="Local"/>.</param>
internal sealed record CrsTarget(Crs? Given)
{
    public static readonly CrsTarget Local = new((Crs?)null);

    public static implicit operator CrsTarget(Crs crs) => new(crs);

    /// <param name="places">They stay as they are.</param>
    public Crs For(Func<(double[] X, double[] Y)> places, Crs from, string what, Work work)
    {
        if (Given is not null)
        {
            return Given;
        }

        var (x, y) = places();
        (x, y) = ([.. x], [.. y]);
        if (from.System is null)
        {
            Reprojection.Apply(x, y, from, Crs.Wgs84, what, work.Quietly());
        }
        else if (!from.IsSameAs(Crs.Wgs84))
        {
            // The choice needs them only roughly, so their own datum will do.
            new CrsTransform(from, Crs.Wgs84, what, work).ToDegreesOnOwnDatum(x, y);
        }

        var chosen = LocalCrs.Around(x, y);
        work.Verbose($"-TargetCrs Local is {chosen.Name}{(chosen.Epsg is null ? "" : $" ({chosen})")} for {what}.");
        return chosen;
    }
}
