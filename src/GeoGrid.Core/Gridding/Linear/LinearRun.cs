namespace GeoGrid;

/// <summary>Planes over the Delaunay triangles. Points at one place count once, with their mean.</summary>
internal sealed class LinearRun
{
    private readonly PointTree tree;
    private readonly double[] values;
    private readonly Triangulation mesh;
    private readonly (double X, double Y) inside;

    /// <summary>A cell centre can miss the hull by this much through rounding alone.</summary>
    private readonly double rounding;

    public LinearRun(PointLayer layer, Work work)
    {
        rounding = RoundingOf(layer);
        inside = PlaceInside(layer);
        tree = new(layer, work);
        values = [.. tree.Values];
        mesh = new(tree.X, tree.Y, tree.Ids, MergeTwins(), work);
    }

    /// <summary>The mean of three points that span a triangle. There are none if the points lie on a line, as far as rounding can tell.</summary>
    [MethodImpl(Hot)]
    public static (double X, double Y) PlaceInside(PointLayer layer)
    {
        var (x, y, bounds) = (layer.X, layer.Y, layer.Extent);
        var (a, b) = bounds.Width >= bounds.Height ? (x.IndexOf(bounds.XMin), x.IndexOf(bounds.XMax)) : (y.IndexOf(bounds.YMin), y.IndexOf(bounds.YMax));
        (double Area, int Point) widest = (0, 0);
        for (int i = 0; i < x.Length; i++)
        {
            double area = Math.Abs(Predicates.Orient(x[a], y[a], x[b], y[b], x[i], y[i]));
            widest = area > widest.Area ? (area, i) : widest;
        }

        return widest.Area > 2 * RoundingOf(layer) * bounds.Size
            ? ((x[a] + x[b] + x[widest.Point]) / 3, (y[a] + y[b] + y[widest.Point]) / 3)
            : throw GriddingErrors.PointsOnOneLine.Error(
                $"The {layer.Count} points of {layer.Name} lie on one line, so they have no triangles and no hull. Use New-IdwGrid or New-MetricGrid, without -ClipToHull.");
    }

    public double[] Evaluate(PlaceSet places, double fillRadius, Work work)
    {
        double[] results = places.AllocateResults();
        var shares = places.Share();
        work.For("Interpolating", shares.Count, () => (new PlaceBatch(), NearestWithin(null), fillRadius > 0 ? NearestWithin(fillRadius) : null), Run);
        return results;

        PointSearch NearestWithin(double? radius) => new(new PlanarSpace(tree), new() { MaxPoints = 1, Radius = radius });

        [MethodImpl(Hot)]
        void Run(int share, (PlaceBatch, PointSearch, PointSearch?) tools)
        {
            var (batch, nearest, fill) = tools;
            places.Fill(shares[share], batch);
            int triangle = mesh.TriangleAt((int)nearest.Find(batch.X[0], batch.Y[0]).Points[0]), rowStart = triangle;
            for (int i = 0; i < batch.Count; i++)
            {
                bool startsRow = i > 0 && batch.Y[i] != batch.Y[i - 1];
                double value = ValueAt(batch.X[i], batch.Y[i], startsRow ? rowStart : triangle, out triangle);
                rowStart = startsRow ? triangle : rowStart;
                results[batch.Slots[i]] = double.IsNaN(value) && fill?.Find(batch.X[i], batch.Y[i]) is { Count: 1 } found
                    ? values[(int)found.Points[0]]
                    : value;
            }
        }
    }

    private static double RoundingOf(PointLayer layer) => 1e-15 * layer.Extent.Magnitude;

    [MethodImpl(Hot)]
    private double ValueAt(double x, double y, int start, out int triangle)
    {
        triangle = mesh.Locate(x, y, start);
        if (mesh.IsGhost(triangle))
        {
            int from = mesh.Starts[triangle], to = mesh.Starts[triangle + 1];
            if (mesh.Side(triangle, x, y) > rounding * (Math.Abs(tree.X[to] - tree.X[from]) + Math.Abs(tree.Y[to] - tree.Y[from])))
            {
                return double.NaN;
            }

            double step = 4 * rounding / double.Hypot(inside.X - x, inside.Y - y);
            (x, y) = (x + (inside.X - x) * step, y + (inside.Y - y) * step);
            triangle = mesh.Locate(x, y, triangle);
            if (mesh.IsGhost(triangle))
            {
                return double.NaN;
            }
        }

        // Starting from the corner of most weight gives exactly its value on a point, and on a plateau.
        double a = values[mesh.Starts[triangle]], b = values[mesh.Starts[triangle + 1]], c = values[mesh.Starts[triangle + 2]];
        double ofC = mesh.Side(triangle, x, y), ofA = mesh.Side(triangle + 1, x, y), ofB = mesh.Side(triangle + 2, x, y);
        double origin = ofA >= ofB && ofA >= ofC ? a : ofB >= ofC ? b : c;
        return origin + (ofA * (a - origin) + ofB * (b - origin) + ofC * (c - origin)) / (ofA + ofB + ofC);
    }

    /// <summary>The first point at each place, which takes the mean of all there. Twins share a leaf, in their original order.</summary>
    [MethodImpl(Hot)]
    private int[] MergeTwins()
    {
        int[] counts = new int[tree.Count];
        foreach (var leaf in tree.Nodes)
        {
            for (int point = leaf.Start; leaf.IsLeaf && point < leaf.Start + leaf.Count; point++)
            {
                int first = leaf.Start;
                while (tree.X[first] != tree.X[point] || tree.Y[first] != tree.Y[point])
                {
                    first++;
                }

                values[first] += (values[point] - values[first]) / ++counts[first];
            }
        }

        return [.. Enumerable.Range(0, tree.Count).Where(point => counts[point] > 0)];
    }
}
