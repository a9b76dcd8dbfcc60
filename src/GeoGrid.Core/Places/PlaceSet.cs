namespace GeoGrid;

/// <summary>The places that need a value, cells or scattered, as a hierarchy of compact patches. It never depends on the threads.</summary>
internal abstract class PlaceSet
{
    public abstract Patch Root { get; }

    /// <summary>Whether each place is a point of the layer, which does not count for itself.</summary>
    public virtual bool LeavesOneOut => false;

    /// <summary>Writes the parts that hold places, four at most, and returns their number. It is 0 if the patch cannot be split.</summary>
    public abstract int Split(in Patch patch, Span<Patch> parts);

    public abstract void Fill(in Patch patch, PlaceBatch batch);

    /// <summary>The results, with NaN wherever no place will be filled in.</summary>
    public abstract double[] AllocateResults();

    /// <summary>Patches that are small enough to share out evenly among threads.</summary>
    public List<Patch> Share(int leastSize = 64)
    {
        int size = Math.Clamp(Root.Count / 256, leastSize, 4096);
        List<Patch> shares = [];
        Add(Root);
        return shares;

        void Add(Patch patch)
        {
            Span<Patch> parts = stackalloc Patch[4];
            int count = patch.Count > size ? Split(patch, parts) : 0;
            if (count == 0 && patch.Count > 0)
            {
                shares.Add(patch);
            }

            foreach (var part in parts[..count])
            {
                Add(part);
            }
        }
    }
}

/// <summary>Some places and their bounds. The other members tell its <see cref="PlaceSet"/> which they are.</summary>
internal readonly record struct Patch(Extent Bounds, int Count, int First, int Columns = 0, int Rows = 0);
