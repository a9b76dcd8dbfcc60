namespace GeoGrid;

/// <summary>Scattered measurements: at least one point, with finite coordinates and values.</summary>
public sealed class PointLayer
{
    private readonly double[]? x, y, values;
    private PointLayer? loaded;

    /// <summary>Copies the three columns, which must be equally long.</summary>
    public PointLayer(string name, IEnumerable<double> x, IEnumerable<double> y, IEnumerable<double> values, Crs? crs = null, string valueField = "value")
        : this(name, valueField, crs, [.. x], [.. y], [.. values])
    {
    }

    /// <summary>Takes the arrays over.</summary>
    internal PointLayer(string name, string valueField, Crs? crs, double[] x, double[] y, double[] values)
    {
        if (x.Length != y.Length || x.Length != values.Length)
        {
            throw Errors.InvalidOption.Error(
                $"{name} has {x.Length} X coordinates, {y.Length} Y coordinates and {values.Length} values. Give one of each for every point.");
        }

        if (x.Length == 0)
        {
            throw Errors.NoPoints.Error($"{name} has no points. A layer needs at least one.");
        }

        (Name, ValueField, Crs, this.x, this.y, this.values, LongCount) = (name, valueField, crs, x, y, values, x.Length);
        var (west, east) = RangeOf(x, "X");
        var (south, north) = RangeOf(y, "Y");
        Extent = new(west, south, east, north);
        (Minimum, Maximum) = RangeOf(values, valueField);
    }

    /// <summary>A layer that stays on disk.</summary>
    internal PointLayer(string name, string valueField, Crs? crs, PointStore store)
    {
        (Name, ValueField, Crs, Store) = (name, valueField, crs, store);
        (Extent, LongCount, Minimum, Maximum) = (store.Nodes[0].Bounds, store.Nodes[0].Count, store.Nodes[0].Minimum, store.Nodes[0].Maximum);
    }

    public string Name { get; }

    /// <summary>At most <see cref="int.MaxValue"/>, which a store may exceed.</summary>
    public int Count => (int)Math.Min(LongCount, int.MaxValue);

    public long LongCount { get; }

    /// <summary>The bounds of the points.</summary>
    public Extent Extent { get; }

    public Crs? Crs { get; }

    public string ValueField { get; }

    public double Minimum { get; }

    public double Maximum { get; }

    /// <summary>For a store, this reads all the points, or fails if they do not fit in memory. So do <see cref="Y"/> and <see cref="Values"/>.</summary>
    internal double[] X => x ?? InMemory(Work.Default).X;

    internal double[] Y => y ?? InMemory(Work.Default).Y;

    internal double[] Values => values ?? InMemory(Work.Default).Values;

    /// <summary>Null for a layer in memory.</summary>
    internal PointStore? Store { get; }

    /// <summary>For some points of a store, the layer of all of them.</summary>
    internal PointLayer? Whole { get; init; }

    /// <summary>Where each point comes in the source, if they are not in that order. The earlier wins a tie.</summary>
    internal long[]? Order { get; init; }

    /// <summary>One for each point, or null.</summary>
    internal string[]? Labels { get; init; }

    /// <summary>Null unless the layer is one of several from a source.</summary>
    internal SourceBounds? Source { get; init; }

    /// <summary>The points, in the order of their source.</summary>
    public PointValue[] GetPoints() => [.. X.Select((x, i) => new PointValue(x, Y[i], Values[i]))];

    /// <summary>The same with their labels. Null if the layer has none.</summary>
    public LabeledPoint[]? GetLabeledPoints() => Labels is null ? null : [.. Labels.Select((label, i) => new LabeledPoint(label, X[i], Y[i], Values[i]))];

    public override string ToString() => Invariant($"{Name} ({LongCount:N0} points)");

    internal PointLayer InMemory(Work work) => Store is null ? this : loaded ??= Store.Load(this, [.. Store.BlocksOf(0)], isSorted: true, work);

    /// <summary>The same points with other values.</summary>
    internal PointLayer With(double[] values) => new(Name, ValueField, Crs, X, Y, values) { Labels = Labels, Source = Source, Order = Order, Whole = Whole };

    /// <summary>The points at some positions, without labels.</summary>
    [MethodImpl(Hot)]
    internal PointLayer Picked(ReadOnlySpan<int> positions)
    {
        double[] x = LargeArray.Of<double>(positions.Length), y = LargeArray.Of<double>(positions.Length), values = LargeArray.Of<double>(positions.Length);
        for (int i = 0; i < positions.Length; i++)
        {
            (x[i], y[i], values[i]) = (X[positions[i]], Y[positions[i]], Values[positions[i]]);
        }

        return new(Name, ValueField, Crs, x, y, values);
    }

    [MethodImpl(Hot)]
    private (double Minimum, double Maximum) RangeOf(double[] numbers, string what)
    {
        // Beyond this size squares overflow. No measurement is this large, but some files mark missing values so.
        const double Largest = 1e100;
        double minimum = numbers[0], maximum = numbers[0];
        for (int i = 0; i < numbers.Length; i++)
        {
            double number = numbers[i];
            if (!(Math.Abs(number) <= Largest))
            {
                throw Errors.InvalidPoint.Error(Invariant(
                    $"Point {i + 1} of {Name} has {what} = {number}, but numbers must lie within ±1e100. Leave the point out; if the number marks a missing value, name it with -MissingValue."));
            }

            minimum = double.MinNative(minimum, number);
            maximum = double.MaxNative(maximum, number);
        }

        return (minimum, maximum);
    }
}
