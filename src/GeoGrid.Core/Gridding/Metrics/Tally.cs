namespace GeoGrid;

/// <summary>What the metrics of values need to know of some points. Sums are relative to one of the values, so that no offset costs digits.</summary>
internal readonly record struct Tally(double Count, double Origin, double Sum, double Squares, double Least, double Greatest)
{
    public static Tally None => new(0, 0, 0, 0, double.PositiveInfinity, double.NegativeInfinity);

    public static bool Gives(Metric metric) =>
        metric is Metric.Average or Metric.Count or Metric.Sum or Metric.Minimum or Metric.Maximum or Metric.Range or Metric.StandardDeviation;

    /// <summary>One for each node.</summary>
    [MethodImpl(Hot)]
    public static Tally[] OfNodes(PointTree tree)
    {
        var tallies = new Tally[tree.Nodes.Length];
        for (int index = tallies.Length - 1; index >= 0; index--)
        {
            var (node, tally) = (tree.Nodes[index], None);
            for (int part = 0; part < (node.IsLeaf ? node.Count : node.Children); part++)
            {
                tally = tally.With(node.IsLeaf ? Of(tree.Values[node.Start + part]) : tallies[node.FirstChild + part]);
            }

            tallies[index] = tally;
        }

        return tallies;
    }

    [MethodImpl(Inline)]
    public Tally With(in Tally other)
    {
        double shift = other.Origin - Origin;
        return Count == 0 ? other : new(Count + other.Count, Origin, Sum + other.Sum + other.Count * shift,
            Squares + other.Squares + shift * (2 * other.Sum + other.Count * shift), double.MinNative(Least, other.Least), double.MaxNative(Greatest, other.Greatest));
    }

    [MethodImpl(Inline)]
    public double ValueOf(Metric metric) => metric switch
    {
        Metric.Count => Count,
        _ when Count == 0 => double.NaN,
        Metric.Average => Origin + Sum / Count,
        Metric.Sum => Origin * Count + Sum,
        Metric.Minimum => Least,
        Metric.Maximum => Greatest,
        Metric.Range => Greatest - Least,
        _ => Math.Sqrt(double.MaxNative(Squares - Sum * Sum / Count, 0) / Count),
    };

    [MethodImpl(Inline)]
    private static Tally Of(double value) => new(1, value, 0, 0, value, value);
}
