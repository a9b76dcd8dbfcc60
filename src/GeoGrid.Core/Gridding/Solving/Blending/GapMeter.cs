namespace GeoGrid;

/// <summary>
/// Tells how far places lie out in a gap between dense points, by two lengths that vary smoothly. The width of the gap is the
/// distance to the nearest clusters, or their size if that is more. It is a soft minimum: with each cluster pulling by the
/// inverse fourth power of that length, it is (Σ pull / Σ pull²)^¼. The grain is the size of the smallest cluster nearby.
/// </summary>
/// <remarks>The binary logarithm of the width goes into a place's value, and that of the grain into its noise.</remarks>
internal sealed class GapMeter(Clusters clusters, Embedding embedding, int viewSize) : IPaneReader
{
    /// <summary>In squared diagonals of the pane. They keep the pulls finite.</summary>
    private const double LeastLength2 = 1e-24, GreatestLength2 = 1e24;

    /// <summary>Among scattered points, fewer than this lie close together by mere chance.</summary>
    private const int FewestInGrain = 9;

    /// <summary>The grain is looked for within this many diagonals of the pane.</summary>
    private const double GrainReach = 2;

    private readonly LocalView view = new() { Met = [] };

    /// <summary>The centres of the clusters, with their squared sizes as values.</summary>
    private readonly Sites centers = new(terms: 0);
    private double diagonal, grain;

    public Sites Places { get; } = embedding.NewSites();

    [MethodImpl(Hot)]
    public void MoveTo(in Pane pane)
    {
        var support = pane.Support;
        clusters.Look(support, viewSize, Detail.Finest, view);
        diagonal = support.Diagonal;
        double grain2 = diagonal * diagonal, reach2 = GrainReach * GrainReach * diagonal * diagonal;
        centers.Clear();
        foreach (var (box, count, isMerged) in view.Met!)
        {
            double size2 = Math.Max(Box.Length2(box.Sides), LeastLength2 * diagonal * diagonal);
            int center = centers.Add(box.Center);
            centers.Values[center] = size2;
            if (count >= FewestInGrain && !isMerged && box.Gap2(support) < reach2)
            {
                grain2 = Math.Min(grain2, size2);
            }
        }

        grain = Math.Sqrt(grain2);
    }

    [MethodImpl(Hot)]
    public void Read()
    {
        NativeLanes unit2 = NativeLanes.All(diagonal * diagonal), greatest2 = unit2 * NativeLanes.All(GreatestLength2);
        for (int place = 0; place < Places.Count; place += NativeLanes.Count)
        {
            NativeLanes x = NativeLanes.Load(Places.X, place), y = NativeLanes.Load(Places.Y, place), z = NativeLanes.Load(Places.Z, place);
            NativeLanes pulls = NativeLanes.All(0), pulls2 = NativeLanes.All(0);
            for (int i = 0; i < centers.Count; i++)
            {
                NativeLanes dx = x - NativeLanes.All(centers.X[i]), dy = y - NativeLanes.All(centers.Y[i]), dz = z - NativeLanes.All(centers.Z[i]);
                var length2 = NativeLanes.MultiplyAdd(dz, dz, NativeLanes.All(centers.Values[i]));
                length2 = NativeLanes.MultiplyAdd(dx, dx, NativeLanes.MultiplyAdd(dy, dy, length2));
                var inverse2 = unit2 / NativeLanes.Min(length2, greatest2);
                var pull = inverse2 * inverse2;
                pulls += pull;
                pulls2 = NativeLanes.MultiplyAdd(pull, pull, pulls2);
            }

            var width = LaneMath<NativeLanes>.Log2(pulls / pulls2) * NativeLanes.All(0.25) + NativeLanes.All(Math.Log2(diagonal));
            width.Store(Places.Values, place);
        }

        Places.Noise.AsSpan(0, Places.Count).Fill(Math.Log2(grain));
    }
}
