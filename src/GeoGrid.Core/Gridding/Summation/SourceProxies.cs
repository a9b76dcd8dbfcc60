namespace GeoGrid;

/// <summary>For each node of the tree, the Chebyshev nodes that stand in for its points, on every rung that has fewer nodes than it has points.</summary>
internal sealed class SourceProxies
{
    private readonly PointTree tree;
    private readonly SummationPlan.Rung[] ladder;
    private readonly double[]?[] byNode;
    private readonly int[] starts;

    private SourceProxies(PointTree tree, SummationPlan plan)
    {
        (this.tree, ladder, byNode) = (tree, plan.Ladder, new double[]?[tree.Nodes.Length]);
        ValueOrigin = Math.Clamp(0, tree.Layer.Minimum, tree.Layer.Maximum);
        starts = new int[ladder.Length + 1];
        for (int rung = 0; rung < ladder.Length; rung++)
        {
            starts[rung + 1] = starts[rung] + 2 * ladder[rung].Rule.Count;
        }
    }

    /// <summary>Taken off every value before it is summed, so that a large common offset costs no digits.</summary>
    public double ValueOrigin { get; }

    public static SourceProxies Build<TLanes>(PointTree tree, SummationPlan plan, Work work)
        where TLanes : struct, ILanes<TLanes>
    {
        var proxies = new SourceProxies(tree, plan);
        List<List<int>> levels = [];
        for (List<int> level = proxies.Has(0, 0) ? [0] : []; level.Count > 0; level = proxies.ChildrenWithProxies(level))
        {
            levels.Add(level);
        }

        foreach (var level in Enumerable.Reverse(levels))
        {
            work.For("Grouping points", level.Count, () => (new NodeTransfer<TLanes>(), new Charges()),
                (i, tools) => proxies.Fill(level[i], tools.Item1, tools.Item2));
        }

        return proxies;
    }

    [MethodImpl(Inline)]
    public bool Has(int node, int rung) => (uint)rung < (uint)ladder.Length && tree.Nodes[node].Count > MostPlain(rung);

    /// <summary>Appends a node's proxies, at (place − origin)·scale. There must be room.</summary>
    [MethodImpl(Hot)]
    public void AppendProxies(int node, int rung, double originX, double originY, double scale, Charges to)
    {
        var (box, rule) = (tree.Nodes[node].Bounds, ladder[rung].Rule);
        rule.Lay(box.XMin - originX, box.YMin - originY, box, scale, to.X.AsSpan(to.Count), to.Y.AsSpan(to.Count));
        Array.Copy(byNode[node]!, starts[rung], to.Weights, to.Count, rule.Count);
        Array.Copy(byNode[node]!, starts[rung] + rule.Count, to.Values, to.Count, rule.Count);
        to.Count += rule.Count;
    }

    /// <summary>Appends a node whose points share one place as a single source, which is exact.</summary>
    [MethodImpl(Hot)]
    public void AppendAsOne(int node, double originX, double originY, double scale, Charges to)
    {
        var (box, count) = (tree.Nodes[node].Bounds, ladder[0].Rule.Count);
        double sum = 0;
        foreach (double share in byNode[node].AsSpan(count, count))
        {
            sum += share;
        }

        (to.X[to.Count], to.Y[to.Count]) = ((box.XMin - originX) * scale, (box.YMin - originY) * scale);
        (to.Weights[to.Count], to.Values[to.Count]) = (tree.Nodes[node].Count, sum);
        to.Count++;
    }

    /// <summary>Appends a run of points in the same way.</summary>
    [MethodImpl(Inline)]
    public void AppendPoints<TLanes>(int start, int count, double originX, double originY, double scale, Charges to)
        where TLanes : struct, ILanes<TLanes>
    {
        for (int i = 0; i < count; i += TLanes.Count)
        {
            ((TLanes.Load(tree.X, start + i) - TLanes.All(originX)) * TLanes.All(scale)).Store(to.X, to.Count + i);
            ((TLanes.Load(tree.Y, start + i) - TLanes.All(originY)) * TLanes.All(scale)).Store(to.Y, to.Count + i);
            var used = Lanes.First<TLanes>(count - i);
            (TLanes.All(1) & used).Store(to.Weights, to.Count + i);
            ((TLanes.Load(tree.Values, start + i) - TLanes.All(ValueOrigin)) & used).Store(to.Values, to.Count + i);
        }

        to.Count += count;
    }

    /// <summary>A plain point is cheaper to sum than a proxy and costs nothing to make, so proxies must be clearly fewer.</summary>
    [MethodImpl(Inline)]
    private int MostPlain(int rung) => ladder[rung].Rule.Count * 8 / 5;

    [MethodImpl(Hot)]
    private List<int> ChildrenWithProxies(List<int> parents)
    {
        List<int> children = [];
        foreach (int parent in parents)
        {
            for (int child = tree.Nodes[parent].FirstChild, end = child + tree.Nodes[parent].Children; child < end; child++)
            {
                if (Has(child, 0))
                {
                    children.Add(child);
                }
            }
        }

        return children;
    }

    /// <summary>A child's top rung gives the same polynomials as its points would, so nothing is lost on the way up.</summary>
    [MethodImpl(Hot)]
    private void Fill<TLanes>(int index, NodeTransfer<TLanes> transfer, Charges sources)
        where TLanes : struct, ILanes<TLanes>
    {
        var node = tree.Nodes[index];
        int top = ladder.Length - 1, rungs = ladder.Length;
        while (!Has(index, rungs - 1))
        {
            rungs--;
        }

        double[] numbers = byNode[index] = new double[starts[rungs]];
        sources.Reset(node.IsLeaf ? node.Count : 4 * MostPlain(top));
        sources.Count = 0;
        for (int i = 0; i < Math.Max(node.Children, 1); i++)
        {
            int part = node.IsLeaf ? index : node.FirstChild + i;
            if (!node.IsLeaf && Has(part, top))
            {
                AppendProxies(part, top, node.Bounds.XMin, node.Bounds.YMin, 1, sources);
            }
            else
            {
                AppendPoints<TLanes>(tree.Nodes[part].Start, tree.Nodes[part].Count, node.Bounds.XMin, node.Bounds.YMin, 1, sources);
            }
        }

        for (int rung = rungs - 1; rung >= 0; rung--)
        {
            transfer.Spread(sources, node.Bounds, ladder[rung].Rule, numbers.AsSpan(starts[rung]));
            sources.Reset(ladder[rung].Rule.Count);
            sources.Count = 0;
            AppendProxies(index, rung, node.Bounds.XMin, node.Bounds.YMin, 1, sources);
        }
    }
}
