namespace GeoGrid;

/// <summary>
/// Builds a <see cref="PointTree"/> by stable counting sorts on Morton keys, several levels at a time.
/// The first sort leaves runs that fit the cache, and those are finished in parallel.
/// </summary>
internal sealed class PointTreeBuilder(PointColumns points, int leafSize)
{
    private const int MostLevelsPerSort = 5, LeastShare = 100_000;
    private PointColumns scratch = new(0);
    private ushort[] keys = [];

    public static TreeNode[] Build(PointLayer layer, PointColumns points, int leafSize, Work work)
    {
        var root = new TreeNode(layer.Extent, 0, layer.Count);
        var first = new PointTreeBuilder(points, leafSize);
        int[] starts = first.SortLayer(layer, root, work);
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

    /// <summary>Sorts the first points of <paramref name="source"/> into the node's run. Returns where each bucket starts, and the last one ends.</summary>
    [MethodImpl(Hot)]
    private int[] Sort(PointColumns source, TreeNode node)
    {
        int side = Prepare(node);
        int[] next = Count(source, node.Bounds, side, 0, node.Count), starts = Place([next], node.Start);
        Deal(source, 0, node.Count, next);
        return starts;
    }

    /// <summary>The same for the whole layer, with a share of it for each thread.</summary>
    private int[] SortLayer(PointLayer layer, TreeNode root, Work work)
    {
        var source = new PointColumns(layer.X, layer.Y, layer.Values, []);
        int side = Prepare(root);
        var next = new int[Math.Clamp(root.Count / LeastShare, 1, Environment.ProcessorCount)][];
        int StartOf(int share) => (int)((long)root.Count * share / next.Length);
        work.For("Indexing points", next.Length, share => next[share] = Count(source, root.Bounds, side, StartOf(share), StartOf(share + 1)));
        int[] starts = Place(next, 0);
        work.For("Indexing points", next.Length, share => Deal(source, StartOf(share), StartOf(share + 1), next[share]));
        return starts;
    }

    /// <summary>Makes room for the node's keys, and returns the number of buckets along a side.</summary>
    [MethodImpl(Inline)]
    private int Prepare(in TreeNode node)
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

        return 1 << levels;
    }

    /// <summary>Sets the keys of a run of points, and returns how many have each.</summary>
    [MethodImpl(Hot)]
    private int[] Count(PointColumns source, Extent bounds, int side, int from, int to)
    {
        var (x, y, keyOf) = (source.X, source.Y, keys);

        // Two factors, so that the tiniest size does not overflow the scale.
        double lift = bounds.Size < 1e-290 ? 1e290 : 1, scale = side / (Math.Max(bounds.Size, double.Epsilon) * lift);
        ReadOnlySpan<ushort> spread = [0, 1, 4, 5, 16, 17, 20, 21, 64, 65, 68, 69, 80, 81, 84, 85, 256, 257, 260, 261, 272, 273, 276, 277, 320, 321, 324, 325,
            336, 337, 340, 341];
        int[] counts = new int[side * side];
        for (int i = from; i < to; i++)
        {
            int column = Math.Min(double.ConvertToIntegerNative<int>((x[i] - bounds.XMin) * lift * scale), side - 1);
            int row = Math.Min(double.ConvertToIntegerNative<int>((y[i] - bounds.YMin) * lift * scale), side - 1);
            int key = spread[column] | (spread[row] << 1);
            keyOf[i] = (ushort)key;
            counts[key]++;
        }

        return counts;
    }

    /// <summary>Turns each share's counts into where its first point of each bucket goes, and returns the buckets' starts.</summary>
    [MethodImpl(Hot)]
    private static int[] Place(ReadOnlySpan<int[]> shares, int start)
    {
        int[] starts = new int[shares[0].Length + 1];
        starts[0] = start;
        for (int key = 0; key < shares[0].Length; key++)
        {
            foreach (int[] share in shares)
            {
                (share[key], start) = (start, start + share[key]);
            }

            starts[key + 1] = start;
        }

        return starts;
    }

    /// <param name="source">Without ids, it is the layer itself.</param>
    [MethodImpl(Hot)]
    private void Deal(PointColumns source, int from, int to, int[] next)
    {
        var (x, y, values, ids) = source;
        var (toX, toY, toValues, toIds) = points;
        ushort[] keyOf = keys;
        for (int i = from; i < to; i++)
        {
            int slot = next[keyOf[i]]++;
            (toX[slot], toY[slot], toValues[slot], toIds[slot]) = (x[i], y[i], values[i], ids.Length == 0 ? i : ids[i]);
        }
    }
}
