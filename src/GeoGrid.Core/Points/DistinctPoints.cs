using System.Numerics;

namespace GeoGrid;

/// <summary>A layer in which the points at one place count once, with their mean. Places keep the order in which they first appear.</summary>
internal sealed class DistinctPoints
{
    private readonly PointLayer source;

    /// <summary>For each point of the source, its place in <see cref="Layer"/>. Null if no two share one.</summary>
    private readonly int[]? places;

    private readonly int[]? counts;

    /// <param name="isOnGlobe">Whether longitudes that are 360° apart, and all those at a pole, are one place.</param>
    public DistinctPoints(PointLayer source, bool isOnGlobe = false)
    {
        this.source = Layer = source;
        double[] keys = isOnGlobe ? [.. source.X.Zip(source.Y, OneLongitude)] : source.X;
        int[] numbers = Number(keys, source.Y, out int count);
        if (count < source.Count)
        {
            (places, counts) = (numbers, new int[count]);
            Layer = Merge(source, places, counts);
        }
    }

    public PointLayer Layer { get; }

    /// <summary>How many points of the source lie at a place.</summary>
    [MethodImpl(Inline)]
    public int CountAt(int place) => counts is null ? 1 : counts[place];

    /// <summary>For each point of the source, the number of its place.</summary>
    public int[] PlaceOfEachPoint() => places ?? [.. Enumerable.Range(0, source.Count)];

    /// <summary>A number for each point of the source, from its place and the count of other points there.</summary>
    public double[] ForEachPoint(Func<int, int, double> of) => Array.ConvertAll(PlaceOfEachPoint(), place => of(place, CountAt(place) - 1));

    /// <summary>Turns predictions of whole places into those of single points. The others at a point's own place have their say too.</summary>
    /// <param name="trust">For a place and the number of others there, the weight of their mean. Left out, it is 1.</param>
    public double[] LeaveOneOut(double[] ofPlaces, Func<int, int, double>? trust = null) => places is null ? ofPlaces : [.. places.Select((place, i) =>
    {
        int others = CountAt(place) - 1;
        if (others == 0)
        {
            return ofPlaces[place];
        }

        double mean = Layer.Values[place] + (Layer.Values[place] - source.Values[i]) / others;
        return trust is null || double.IsNaN(ofPlaces[place]) ? mean : double.Lerp(ofPlaces[place], mean, trust(place, others));
    })];

    private static double OneLongitude(double longitude, double latitude) =>
        Math.Abs(latitude) == 90 ? 0 : longitude - 360 * Math.Floor((longitude + 180) / 360);

    /// <summary>Numbers the places with a table of bare indices. A dictionary of coordinates would need six times the memory.</summary>
    [MethodImpl(Hot)]
    private static int[] Number(double[] x, double[] y, out int count)
    {
        int bits = Math.Min(BitOperations.Log2((uint)x.Length) + 2, 30), mask = (1 << bits) - 1;
        int[] firsts = LargeArray.Of<int>(mask + 1), numbers = LargeArray.Of<int>(x.Length);
        Array.Fill(firsts, -1);
        count = 0;
        for (int i = 0; i < x.Length; i++)
        {
            // Adding 0 turns -0 into 0.
            int slot = (int)(Mixing.Of(Mixing.Of(BitConverter.DoubleToUInt64Bits(x[i] + 0.0)) + BitConverter.DoubleToUInt64Bits(y[i] + 0.0)) >> (64 - bits));
            while (firsts[slot] >= 0 && (x[firsts[slot]] != x[i] || y[firsts[slot]] != y[i]))
            {
                slot = (slot + 1) & mask;
            }

            numbers[i] = firsts[slot] < 0 ? count++ : numbers[firsts[slot]];
            firsts[slot] = i;
        }

        return numbers;
    }

    [MethodImpl(Hot)]
    private static PointLayer Merge(PointLayer source, int[] places, int[] counts)
    {
        double[] x = new double[counts.Length], y = new double[counts.Length], means = new double[counts.Length];
        for (int i = 0; i < places.Length; i++)
        {
            int place = places[i];
            (x[place], y[place]) = (source.X[i], source.Y[i]);
            means[place] += (source.Values[i] - means[place]) / ++counts[place];
        }

        return new(source.Name, source.ValueField, source.Crs, x, y, means);
    }
}
