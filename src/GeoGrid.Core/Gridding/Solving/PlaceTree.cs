namespace GeoGrid;

/// <summary>The patches of a set of places with their boxes in a frame, to find those near a pane.</summary>
internal sealed class PlaceTree
{
    private const int LeafSize = 64;
    private readonly List<Node> nodes = [];

    /// <param name="limits">Places beyond it count as on its border.</param>
    [MethodImpl(Hot)]
    public PlaceTree(PlaceSet places, Frame frame, in Box limits)
    {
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
    }

    /// <summary>Whether any patch touches the box. With a list, all that do are added to it.</summary>
    [MethodImpl(Hot)]
    public bool Find(in Box box, List<Patch>? found = null, int index = 0)
    {
        ref readonly var node = ref System.Runtime.InteropServices.CollectionsMarshal.AsSpan(nodes)[index];
        if (node.Patch.Count == 0 || !node.Box.Touches(box))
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

    private readonly record struct Node(Patch Patch, Box Box, int FirstChild = 0, int Children = 0);
}
