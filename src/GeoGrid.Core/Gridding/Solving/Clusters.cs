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

    /// <param name="points">In the order of the tree.</param>
    [MethodImpl(Hot)]
    public Clusters(PointTree tree, Sites points, Radial radial)
    {
        (nodes, this.points, nearBias) = (tree.Nodes, points, radial == Radial.ThinPlate ? 2 : 1.25);
        (means, boxes) = (new(points.Terms.Length, nodes.Length) { Count = nodes.Length }, new Box[nodes.Length]);
        double[] spreads2 = Lanes.Allocate(nodes.Length);
        for (int node = nodes.Length - 1; node >= 0; node--)
        {
            Summarize(node, spreads2);
        }

        AddBlur(spreads2, radial);
    }

    public Box Bounds => boxes[0];

    /// <summary>The number of points in the box, or any number above <paramref name="limit"/>.</summary>
    [MethodImpl(Hot)]
    public int CountIn(in Box box, int limit, int index = 0)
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

        int count = 0;
        for (int point = node.Start; node.IsLeaf && point < node.Start + node.Count; point++)
        {
            count += box.Touches(Box.At(points[point])) ? 1 : 0;
        }

        for (int child = node.FirstChild; child < node.FirstChild + node.Children && count <= limit; child++)
        {
            count += CountIn(box, limit - count, child);
        }

        return count;
    }

    /// <summary>Makes about <paramref name="size"/> sites of the layer, opening first the nodes that look largest from the box. All points in it come singly.</summary>
    /// <param name="singles">Gets the tree positions of the first sites, those that are single points.</param>
    [MethodImpl(Hot)]
    public void View(in Box box, int size, Sites sites, List<int> singles, PriorityQueue<int, double> closed)
    {
        sites.Count = 0;
        singles.Clear();
        closed.Clear();
        Open(0, box, sites, singles, closed);
        while (sites.Count + closed.Count < size && closed.TryDequeue(out int node, out _))
        {
            Open(node, box, sites, singles, closed);
        }

        foreach (var (node, _) in closed.UnorderedItems)
        {
            sites.Add(means, node);
        }
    }

    [MethodImpl(Hot)]
    private void Open(int index, in Box box, Sites sites, List<int> singles, PriorityQueue<int, double> closed)
    {
        ref readonly var node = ref nodes[index];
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
                closed.Enqueue(child, Math.Pow(gap2, nearBias) / Box.Length2(boxes[child].Sides));
            }
        }
    }

    [MethodImpl(Hot)]
    private void Summarize(int index, double[] spreads2)
    {
        var node = nodes[index];
        var (parts, first, count) = node.IsLeaf ? (points, node.Start, node.Count) : (means, node.FirstChild, node.Children);
        double ShareOf(int part) => (node.IsLeaf ? 1.0 : nodes[part].Count) / node.Count;
        Box BoxOf(int part) => node.IsLeaf ? Box.At(points[part]) : boxes[part];

        // Values are summed relative to the first, so that equal ones give exactly that value.
        (boxes[index], means.Values[index]) = (BoxOf(first), parts.Values[first]);
        for (int part = first; part < first + count; part++)
        {
            double share = ShareOf(part);
            boxes[index] = boxes[index].Union(BoxOf(part));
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
