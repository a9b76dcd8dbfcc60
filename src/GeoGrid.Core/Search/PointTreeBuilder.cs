namespace GeoGrid;

/// <summary>
/// Builds a <see cref="PointTree"/> by stable counting sorts on Morton keys, several levels at a time.
/// The first sort leaves runs that fit the cache, and those are finished in parallel.
/// </summary>
internal sealed class PointTreeBuilder(PointColumns points, int leafSize)
{
    private const int MostLevelsPerSort = 5;
    private PointColumns scratch = new(0);
    private ushort[] keys = [];

    public static TreeNode[] Build(PointLayer layer, PointColumns points, int leafSize, Work work)
    {
        var root = new TreeNode(layer.Extent, 0, layer.Count);
        var first = new PointTreeBuilder(points, leafSize);
        int[] starts = first.Sort(new(layer.X, layer.Y, layer.Values, []), root);
        List<TreeNode> top = [root];
        List<int> unfinished = [];
        first.Link(top, 0, starts, unfinished.Add);

        var subtrees = new TreeNode[unfinished.Count][];
        work.For("Indexing points", subtrees.Length, () => new PointTreeBuilder(points, leafSize), (i, builder) =>
        {
            List<TreeNode> nodes = [top[unfinished[i]]];
            builder.Finish(nodes, 0);
            subtrees[i] = [.. nodes];
        });
        return Join(top, unfinished, subtrees);
    }

    /// <summary>Puts each subtree's root in its place in the top of the tree and its other nodes at the end, and gives parents their bounds.</summary>
    [MethodImpl(Hot)]
    private static TreeNode[] Join(List<TreeNode> top, List<int> roots, TreeNode[][] subtrees)
    {
        var nodes = new TreeNode[top.Count + subtrees.Sum(subtree => subtree.Length - 1)];
        top.CopyTo(nodes);
        for (int i = 0, shift = top.Count - 1; i < subtrees.Length; shift += subtrees[i++].Length - 1)
        {
            for (int j = 0; j < subtrees[i].Length; j++)
            {
                nodes[j == 0 ? roots[i] : shift + j] = subtrees[i][j] with { FirstChild = subtrees[i][j].FirstChild + shift };
            }
        }

        for (int i = nodes.Length - 1; i >= 0; i--)
        {
            ref var node = ref nodes[i];
            for (int child = 0; child < node.Children; child++)
            {
                var bounds = nodes[node.FirstChild + child].Bounds;
                node = node with { Bounds = child == 0 ? bounds : node.Bounds.Union(bounds) };
            }
        }

        return nodes;
    }

    /// <summary>Makes the nodes above the sorted buckets, whose runs begin at <paramref name="starts"/>, and hands on each childless one.</summary>
    [MethodImpl(Hot)]
    private void Link(List<TreeNode> nodes, int index, ReadOnlySpan<int> starts, Action<int> finish)
    {
        int quarter = (starts.Length - 1) / 4;
        if (quarter == 0 || nodes[index].Count <= leafSize)
        {
            finish(index);
            return;
        }

        int first = nodes.Count;
        for (int q = 0; q < 4; q++)
        {
            int start = starts[q * quarter], count = starts[(q + 1) * quarter] - start;
            if (count == nodes[index].Count)
            {
                Link(nodes, index, starts.Slice(q * quarter, quarter + 1), finish);
                return;
            }

            if (count > 0)
            {
                nodes.Add(new(default, start, count));
            }
        }

        nodes[index] = nodes[index] with { FirstChild = first, Children = nodes.Count - first };
        for (int q = 0; q < 4; q++)
        {
            if (starts[(q + 1) * quarter] > starts[q * quarter])
            {
                Link(nodes, first++, starts.Slice(q * quarter, quarter + 1), finish);
            }
        }
    }

    [MethodImpl(Hot)]
    private void Finish(List<TreeNode> nodes, int index)
    {
        var node = nodes[index];
        double[] x = points.X, y = points.Y;
        double west = x[node.Start], east = west, south = y[node.Start], north = south;
        for (int i = node.Start + 1; i < node.Start + node.Count; i++)
        {
            (west, east) = (double.MinNative(west, x[i]), double.MaxNative(east, x[i]));
            (south, north) = (double.MinNative(south, y[i]), double.MaxNative(north, y[i]));
        }

        nodes[index] = node = node with { Bounds = new(west, south, east, north) };
        if (node.Count > leafSize && !node.IsOnePlace)
        {
            Split(nodes, index);
        }
    }

    private void Split(List<TreeNode> nodes, int index)
    {
        var node = nodes[index];
        if (scratch.Ids.Length < node.Count)
        {
            scratch = new(node.Count + node.Count / 8);
        }

        Array.Copy(points.X, node.Start, scratch.X, 0, node.Count);
        Array.Copy(points.Y, node.Start, scratch.Y, 0, node.Count);
        Array.Copy(points.Values, node.Start, scratch.Values, 0, node.Count);
        Array.Copy(points.Ids, node.Start, scratch.Ids, 0, node.Count);
        Link(nodes, index, Sort(scratch, node), child => Finish(nodes, child));
    }

    /// <summary>Sorts the first points of <paramref name="source"/> into the node's run. A source without ids is the layer itself.</summary>
    [MethodImpl(Hot)]
    private int[] Sort(PointColumns source, TreeNode node)
    {
        int levels = 1;
        while (levels < MostLevelsPerSort && node.Count >> (2 * levels) > leafSize / 2)
        {
            levels++;
        }

        if (keys.Length < node.Count)
        {
            keys = new ushort[node.Count + node.Count / 8];
        }

        var (x, y, values, ids) = source;
        int side = 1 << levels;

        // Two factors, so that the tiniest size does not overflow the scale.
        double lift = node.Bounds.Size < 1e-290 ? 1e290 : 1, scale = side / (Math.Max(node.Bounds.Size, double.Epsilon) * lift);
        ReadOnlySpan<ushort> spread = [0, 1, 4, 5, 16, 17, 20, 21, 64, 65, 68, 69, 80, 81, 84, 85, 256, 257, 260, 261, 272, 273, 276, 277, 320, 321, 324, 325,
            336, 337, 340, 341];

        // next[key + 1] is where the bucket's next point goes, which leaves next[key] as the bucket's start in the end.
        int[] next = new int[side * side + 2];
        for (int i = 0; i < node.Count; i++)
        {
            int column = Math.Min(double.ConvertToIntegerNative<int>((x[i] - node.Bounds.XMin) * lift * scale), side - 1);
            int row = Math.Min(double.ConvertToIntegerNative<int>((y[i] - node.Bounds.YMin) * lift * scale), side - 1);
            keys[i] = (ushort)(spread[column] | (spread[row] << 1));
            next[keys[i] + 2]++;
        }

        next[0] = node.Start;
        for (int key = 1; key < next.Length; key++)
        {
            next[key] += next[key - 1];
        }

        var (toX, toY, toValues, toIds) = points;
        for (int i = 0; i < node.Count; i++)
        {
            int to = next[keys[i] + 1]++;
            (toX[to], toY[to], toValues[to], toIds[to]) = (x[i], y[i], values[i], ids.Length == 0 ? i : ids[i]);
        }

        return next[..^1];
    }
}
