namespace GeoGrid;

/// <summary>Each node of a tree as one site, the mean of its points, so that a local system can see all of a layer: nearby in full, and far off in outline.</summary>
internal sealed class Clusters
{
    private readonly TreeNode[] nodes;
    private readonly Sites points, means;
    private readonly Box[] boxes;

    /// <summary>
    /// A node looks as large as its size over this power of its distance. A spline in a void hangs on the nearest points all
    /// round, and kriging there more on the means further off. Both powers were measured against whole solutions.
    /// </summary>
    private readonly double nearBias;

    /// <summary>For the index of a store, gives the clusters that stand in the place of a leaf. Null where the leaves hold points.</summary>
    private readonly Func<int, Clusters>? openLeaf;

    /// <param name="points">In the order of the tree.</param>
    [MethodImpl(Hot)]
    public Clusters(PointTree tree, Sites points, RadialModel model)
        : this(tree.Nodes, points, new(points.Terms.Length, tree.Nodes.Length) { Count = tree.Nodes.Length }, model)
    {
        double[] spreads2 = Lanes.Allocate(nodes.Length);
        for (int node = nodes.Length - 1; node >= 0; node--)
        {
            Summarize(node, spreads2, model.Embedding.Frame.IsOnGlobe);
        }

        AddBlur(spreads2, model.Radial);
    }

    /// <summary>The top of a tree on a plane, whose means are known.</summary>
    /// <param name="spreads2">For each node, the mean squared distance of its points from their mean.</param>
    public Clusters(TreeNode[] top, Sites means, double[] spreads2, RadialModel model, Func<int, Clusters> openLeaf) : this(top, new Sites(0), means, model)
    {
        this.openLeaf = openLeaf;
        AddBlur(spreads2, model.Radial);
    }

    private Clusters(TreeNode[] nodes, Sites points, Sites means, RadialModel model)
    {
        (this.nodes, this.points, this.means, nearBias) = (nodes, points, means, model.Radial == Radial.ThinPlate ? 2 : 1.25);
        var frame = model.Embedding.Frame;
        boxes = frame.IsOnGlobe ? new Box[nodes.Length] : Array.ConvertAll(nodes, node => frame.Around(node.Bounds));
    }

    public Box Bounds => boxes[0];

    /// <summary>The number of points in the box, or any number above <paramref name="limit"/>. No block is read if the index can tell.</summary>
    [MethodImpl(Hot)]
    public int CountIn(in Box box, int limit) =>
        openLeaf is not null && CountIn(box, limit, 0, opensLeaves: false) is var sure && sure > limit ? sure : CountIn(box, limit, 0, opensLeaves: true);

    /// <summary>Makes about <paramref name="size"/> sites of the layer, opening first the nodes that look largest from the box. All points in it come singly.</summary>
    /// <param name="singles">Gets the tree positions of the first sites, those that are single points.</param>
    [MethodImpl(Hot)]
    public void View(in Box box, int size, Sites sites, List<int> singles, PriorityQueue<(Clusters, int), double> closed)
    {
        sites.Count = 0;
        singles.Clear();
        closed.Clear();
        Open(0, box, sites, singles, closed);
        while (sites.Count + closed.Count < size && closed.TryDequeue(out var next, out _))
        {
            next.Item1.Open(next.Item2, box, sites, singles, closed);
        }

        foreach (var ((owner, node), _) in closed.UnorderedItems)
        {
            sites.Add(owner.means, node);
        }
    }

    [MethodImpl(Hot)]
    private int CountIn(in Box box, int limit, int index, bool opensLeaves)
    {
        ref readonly var node = ref nodes[index];
        if (!box.Touches(boxes[index]))
        {
            return 0;
        }

        if (box.Holds(boxes[index]))
        {
            return node.Count;
        }

        if (node.IsLeaf && openLeaf is not null)
        {
            return opensLeaves ? openLeaf(index).CountIn(box, limit) : 0;
        }

        int count = 0;
        for (int point = node.Start; node.IsLeaf && point < node.Start + node.Count; point++)
        {
            count += box.Touches(Box.At(points[point])) ? 1 : 0;
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children && count <= limit; child++)
        {
            count += CountIn(box, limit - count, child, opensLeaves);
        }

        return count;
    }

    [MethodImpl(Hot)]
    private void Open(int index, in Box box, Sites sites, List<int> singles, PriorityQueue<(Clusters, int), double> closed)
    {
        ref readonly var node = ref nodes[index];
        if (node.IsLeaf && openLeaf is not null)
        {
            openLeaf(index).Open(0, box, sites, singles, closed);
            return;
        }

        for (int point = node.Start; node.IsLeaf && point < node.Start + node.Count; point++)
        {
            sites.Add(points, point);
            singles.Add(point);
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
        {
            double gap2 = box.Gap2(boxes[child]);
            if (gap2 == 0 || nodes[child].Count == 1)
            {
                Open(child, box, sites, singles, closed);
            }
            else
            {
                closed.Enqueue((this, child), Math.Pow(gap2, nearBias) / Box.Length2(boxes[child].Sides));
            }
        }
    }

    [MethodImpl(Hot)]
    private void Summarize(int index, double[] spreads2, bool findsBox)
    {
        var node = nodes[index];
        var (parts, first, count) = node.IsLeaf ? (points, node.Start, node.Count) : (means, node.FirstChild, node.Children);
        double ShareOf(int part) => (node.IsLeaf ? 1.0 : nodes[part].Count) / node.Count;
        Box BoxOf(int part) => node.IsLeaf ? Box.At(points[part]) : boxes[part];

        // Values are summed relative to the first, so that equal ones give exactly that value.
        (boxes[index], means.Values[index]) = (findsBox ? BoxOf(first) : boxes[index], parts.Values[first]);
        for (int part = first; part < first + count; part++)
        {
            double share = ShareOf(part);
            boxes[index] = findsBox ? boxes[index].Union(BoxOf(part)) : boxes[index];
            means[index] += parts[part] * share;
            means.Values[index] += (parts.Values[part] - parts.Values[first]) * share;
            means.Noise[index] += parts.Noise[part] * share * share;
            for (int term = 0; term < means.Terms.Length; term++)
            {
                means.Terms[term][index] += parts.Terms[term][part] * share;
            }
        }

        for (int part = first; part < first + count; part++)
        {
            spreads2[index] += (Box.Length2(parts[part] - means[index]) + (node.IsLeaf ? 0 : spreads2[part])) * ShareOf(part);
        }
    }

    /// <summary>A mean is not the value at its centre. The variance of the difference is taken as half that for four points on a circle of the same spread.</summary>
    [MethodImpl(Hot)]
    private void AddBlur(double[] spreads2, Radial radial)
    {
        double[] covariances = Lanes.Allocate(nodes.Length);
        foreach (var (distance2, factor) in (ReadOnlySpan<(double, double)>)[(1, -2), (2, 0.5), (4, 0.25)])
        {
            Array.Clear(covariances);
            Series.AddScaled(covariances, spreads2, distance2, nodes.Length);
            radial.Apply(covariances, 0, nodes.Length);
            Series.AddScaled(means.Noise, covariances, factor / 2, nodes.Length);
        }
    }
}
