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

    /// <summary>Becomes a copy of the source with its positions stretched. The terms stay as they are.</summary>
    [MethodImpl(Hot)]
    public void Become(Sites source, in Stretch stretch, double noise)
    {
        Count = 0;
        for (int i = 0; i < source.Count; i++)
        {
            Add(source, i);
            (this[i], Noise[i]) = (stretch.Of(source.X[i], source.Y[i], source.Z[i]), noise);
        }
    }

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
