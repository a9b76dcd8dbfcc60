using System.Runtime.InteropServices;

namespace GeoGrid;

/// <summary>The patches of a set of places with their boxes in a frame, to find those near a pane.</summary>
internal sealed class PlaceTree
{
    private const int LeafSize = 64;
    private readonly PlaceSet places;
    private readonly List<Node> nodes = [];

    /// <summary>Tells by its slot whether a place counts. Null if all do.</summary>
    private readonly Func<int, bool>? isWanted;

    /// <summary>For each node, whether it holds a place that counts.</summary>
    private readonly bool[] holdsAny;

    /// <param name="limits">Places beyond it count as on its border.</param>
    [MethodImpl(Hot)]
    public PlaceTree(PlaceSet places, Frame frame, in Box limits)
    {
        (this.places, Limits) = (places, limits);
        Span<Patch> parts = stackalloc Patch[4];
        nodes.Add(new(places.Root, limits.Clamp(frame.Around(places.Root.Bounds))));
        for (int i = 0; i < nodes.Count; i++)
        {
            int count = nodes[i].Patch.Count > LeafSize ? places.Split(nodes[i].Patch, parts) : 0;
            nodes[i] = nodes[i] with { FirstChild = nodes.Count, Children = count };
            foreach (var part in parts[..count])
            {
                nodes.Add(new(part, limits.Clamp(frame.Around(part.Bounds))));
            }
        }

        holdsAny = [.. nodes.Select(node => node.Patch.Count > 0)];
    }

    [MethodImpl(Hot)]
    private PlaceTree(PlaceTree all, Func<int, bool> isWanted)
    {
        (places, nodes, Limits, this.isWanted) = (all.places, all.nodes, all.Limits, isWanted);
        holdsAny = new bool[nodes.Count];
        var batch = new PlaceBatch();
        for (int index = nodes.Count - 1; index >= 0; index--)
        {
            var node = nodes[index];
            if (node.Children > 0)
            {
                holdsAny[index] = holdsAny.AsSpan(node.FirstChild, node.Children).Contains(true);
            }
            else if (all.holdsAny[index])
            {
                Fill(node.Patch, batch);
                holdsAny[index] = batch.Count > 0;
            }
        }
    }

    public Box Limits { get; }

    /// <summary>The places whose slots pass a test.</summary>
    public PlaceTree Where(Func<int, bool> isWanted) => new(this, isWanted);

    /// <summary>Whether any patch touches the box. With a list, all that do are added to it.</summary>
    [MethodImpl(Hot)]
    public bool Find(in Box box, List<Patch>? found = null, int index = 0)
    {
        ref readonly var node = ref CollectionsMarshal.AsSpan(nodes)[index];
        if (!holdsAny[index] || !node.Box.Touches(box))
        {
            return false;
        }

        bool isFound = node.Children == 0;
        if (isFound)
        {
            found?.Add(node.Patch);
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children && (found is not null || !isFound); child++)
        {
            isFound |= Find(box, found, child);
        }

        return isFound;
    }

    /// <summary>The places of a patch that count.</summary>
    [MethodImpl(Hot)]
    public void Fill(in Patch patch, PlaceBatch batch)
    {
        places.Fill(patch, batch);
        if (isWanted is null)
        {
            return;
        }

        int kept = 0;
        for (int i = 0; i < batch.Count; i++)
        {
            if (isWanted(batch.Slots[i]))
            {
                (batch.X[kept], batch.Y[kept], batch.Slots[kept]) = (batch.X[i], batch.Y[i], batch.Slots[i]);
                kept++;
            }
        }

        batch.Count = kept;
    }

    private readonly record struct Node(Patch Patch, Box Box, int FirstChild = 0, int Children = 0);
}
