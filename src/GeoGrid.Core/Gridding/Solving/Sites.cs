using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>Points or places in a <see cref="Frame"/>, as columns. Past the last there is always a strip's worth of finite numbers.</summary>
internal sealed class Sites
{
    public double[] X = [], Y = [], Z = [], Values = [];

    /// <summary>What each adds to the diagonal of a system.</summary>
    public double[] Noise = [];

    public int Count;

    public Sites(int terms, int capacity = 64)
    {
        Terms = [.. Enumerable.Repeat<double[]>([], terms)];
        Resize(capacity);
    }

    /// <summary>A column for each term of the trend but the constant.</summary>
    public double[][] Terms { get; }

    /// <summary>The sites from this number on are blocks: each is the mean over its quadrature nodes.</summary>
    public int FirstBlock { get; private set; } = int.MaxValue;

    /// <summary>The first quadrature node of every site, then the second, and so on. Empty until there are blocks.</summary>
    public Sites[] Nodes { get; private set; } = [];

    public Vector256<double> this[int site]
    {
        [MethodImpl(Inline)]
        get => Vector256.Create(X[site], Y[site], Z[site], 0);

        [MethodImpl(Inline)]
        set => (X[site], Y[site], Z[site]) = (value[0], value[1], value[2]);
    }

    /// <summary>Returns its number. Its other columns hold anything.</summary>
    [MethodImpl(Inline)]
    public int Add(Vector256<double> position)
    {
        if (Count + Strips.Height == X.Length)
        {
            Resize(2 * Count + 1);
        }

        this[Count] = position;
        return Count++;
    }

    [MethodImpl(Inline)]
    public void Add(Sites source, int site)
    {
        int added = Add(source[site]);
        (Values[added], Noise[added]) = (source.Values[site], source.Noise[site]);
        for (int term = 0; term < Terms.Length; term++)
        {
            Terms[term][added] = source.Terms[term][site];
        }
    }

    /// <summary>Takes a site of the source into a running mean, of which it makes a share. The first has the share 1.</summary>
    [MethodImpl(Inline)]
    public void TakeIntoMean(int mean, Sites source, int site, double share)
    {
        // Equal values give exactly that value.
        static double Mixed(double old, double more, double share) => share == 1 ? more : old + (more - old) * share;
        Values[mean] = Mixed(Values[mean], source.Values[site], share);
        Noise[mean] = Noise[mean] * (1 - share) * (1 - share) + source.Noise[site] * share * share;
        for (int term = 0; term < Terms.Length; term++)
        {
            Terms[term][mean] = Mixed(Terms[term][mean], source.Terms[term][site], share);
        }
    }

    /// <summary>Whether any site before this number is a block.</summary>
    [MethodImpl(Inline)]
    public bool HasBlocksBefore(int site) => FirstBlock < Math.Min(site, Count);

    /// <summary>Makes the sites that are added from now on blocks. Each must be given its quadrature nodes.</summary>
    [MethodImpl(Hot)]
    public void StartBlocks(int nodesOfEach)
    {
        FirstBlock = Count;
        if (Nodes.Length != nodesOfEach)
        {
            Nodes = [.. Enumerable.Range(0, nodesOfEach).Select(_ => new Sites(terms: 0))];
        }

        // A strip may hold both points and blocks, so the points have nodes too.
        foreach (var nodes in Nodes)
        {
            nodes.Count = 0;
            for (int site = 0; site < Count; site++)
            {
                nodes.Add(this[site]);
            }
        }
    }

    /// <summary>Leaves in the values what the trend of least squares does not explain. Gram–Schmidt spoils the terms on the way.</summary>
    public void TakeTrendOff()
    {
        double[][] columns = [[.. Enumerable.Repeat(1.0, X.Length)], .. Terms, Values];
        double[] sizes = Array.ConvertAll(columns, column => Series.Dot(column, column, Count));
        for (int term = 0; term < columns.Length - 1; term++)
        {
            double size = Series.Dot(columns[term], columns[term], Count);
            for (int later = term + 1; later < columns.Length && size > 1e-24 * sizes[term]; later++)
            {
                Series.AddScaled(columns[later], columns[term], -Series.Dot(columns[later], columns[term], Count) / size, Count);
            }
        }
    }

    public Sites Copy()
    {
        var copy = new Sites(Terms.Length, Count);
        for (int site = 0; site < Count; site++)
        {
            copy.Add(this, site);
        }

        return copy;
    }

    public void Clear() => (Count, FirstBlock) = (0, int.MaxValue);

    [MethodImpl(Hot)]
    public int NearestTo(Vector256<double> position)
    {
        (int Site, double Distance2) nearest = (0, double.PositiveInfinity);
        for (int i = 0; i < Count; i++)
        {
            double distance2 = Box.Length2(this[i] - position);
            nearest = distance2 < nearest.Distance2 ? (i, distance2) : nearest;
        }

        return nearest.Site;
    }

    [MethodImpl(Hot)]
    public Box Bounds()
    {
        var box = Box.At(this[0]);
        for (int i = 1; i < Count; i++)
        {
            box = box.Union(Box.At(this[i]));
        }

        return box;
    }

    private void Resize(int capacity)
    {
        int length = capacity + Strips.Height;
        Array.Resize(ref X, length);
        Array.Resize(ref Y, length);
        Array.Resize(ref Z, length);
        Array.Resize(ref Values, length);
        Array.Resize(ref Noise, length);
        for (int term = 0; term < Terms.Length; term++)
        {
            Array.Resize(ref Terms[term], length);
        }
    }
}
