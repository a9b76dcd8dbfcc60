namespace GeoGrid;

/// <summary>Builds a <see cref="PointTree"/> on <see cref="Quadrants"/>, a level at a time.</summary>
internal sealed class QuadrantTreeBuilder(PointLayer layer, Quadrants quadrants, int leafSize, Work work)
{
    private readonly List<TreeNode> nodes = [];
    private readonly Item[] items = LargeArray.Of<Item>(layer.Count), scratch = LargeArray.Of<Item>(layer.Count);

    [MethodImpl(Hot)]
    public TreeNode[] Build(PointColumns points)
    {
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = new(layer.X[i], layer.Y[i], i, 0);
        }

        nodes.Add(new(layer.Extent, 0, layer.Count));
        Split(0);
        for (int i = 0; i < items.Length; i++)
        {
            (points.X[i], points.Y[i], points.Values[i], points.Ids[i]) = (items[i].X, items[i].Y, layer.Values[items[i].Id], items[i].Id);
        }

        return [.. nodes];
    }

    [MethodImpl(Hot)]
    private void Split(int index)
    {
        var node = nodes[index];
        int bit = quadrants.BitOf(node.Bounds);
        if (node.Count <= leafSize || bit < 0)
        {
            return;
        }

        work.ThrowIfCancelled();
        Span<int> next = stackalloc int[4];
        Span<Extent> bounds = stackalloc Extent[4];
        bounds.Fill(new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue));
        for (int i = node.Start; i < node.Start + node.Count; i++)
        {
            int quarter = quadrants.Of(items[i].X, items[i].Y, bit);
            scratch[i] = items[i] with { Quarter = quarter };
            bounds[quarter] = bounds[quarter].Union(new(items[i].X, items[i].Y, items[i].X, items[i].Y));
            next[quarter]++;
        }

        int first = nodes.Count;
        for (int quarter = 0, start = node.Start; quarter < 4; quarter++)
        {
            if (next[quarter] > 0)
            {
                nodes.Add(new(bounds[quarter], start, next[quarter]));
            }

            (next[quarter], start) = (start, start + next[quarter]);
        }

        foreach (var item in scratch.AsSpan(node.Start, node.Count))
        {
            items[next[item.Quarter]++] = item;
        }

        nodes[index] = node with { FirstChild = first, Children = nodes.Count - first };
        for (int child = first, end = nodes.Count; child < end; child++)
        {
            Split(child);
        }
    }

    private readonly record struct Item(double X, double Y, int Id, int Quarter);
}
