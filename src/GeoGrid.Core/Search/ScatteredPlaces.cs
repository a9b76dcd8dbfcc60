namespace GeoGrid;

/// <summary>The points of a layer as places. Results come in the layer's order.</summary>
internal sealed class ScatteredPlaces(PointTree tree, bool leavesOneOut) : PlaceSet
{
    public override Patch Root => PatchOf(0);

    public override bool LeavesOneOut => leavesOneOut;

    public override double[] AllocateResults() => new double[tree.Count];

    [MethodImpl(Hot)]
    public override int Split(in Patch patch, Span<Patch> parts)
    {
        var node = tree.Nodes[patch.First];
        for (int child = 0; child < node.Children; child++)
        {
            parts[child] = PatchOf(node.FirstChild + child);
        }

        return node.Children;
    }

    [MethodImpl(Hot)]
    public override void Fill(in Patch patch, PlaceBatch batch)
    {
        batch.Resize(patch.Count);
        for (int i = 0, point = tree.Nodes[patch.First].Start; i < patch.Count; i++, point++)
        {
            (batch.X[i], batch.Y[i], batch.Slots[i], batch.LeftOut[i]) = (tree.X[point], tree.Y[point], tree.Ids[point], leavesOneOut ? point : -1);
        }
    }

    private Patch PatchOf(int node) => new(tree.Nodes[node].Bounds, tree.Nodes[node].Count, node);
}
