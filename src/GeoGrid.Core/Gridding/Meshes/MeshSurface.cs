namespace GeoGrid;

/// <summary>A layer's triangles, asked for places. Points at one place count once, with their mean.</summary>
internal sealed class MeshSurface : Surface
{
    private readonly MeshMethod method;
    private readonly Work work;
    private readonly DistinctPoints points;
    private readonly PointTree tree;
    private readonly Facets facets;

    public MeshSurface(PointLayer layer, MeshMethod method, Work work)
    {
        (this.method, this.work) = (method, work);
        var inside = Spread.RequireHull(layer);
        points = new(layer);
        tree = new(points.Layer, work);
        facets = new(new(tree.X, tree.Y, tree.Ids, work), tree.Values, method.Weights, inside, Spread.RoundingOf(layer));
    }

    public override Estimates At(PlaceSet places)
    {
        double[] results = places.AllocateResults();
        var shares = places.Share();
        work.For("Interpolating", shares.Count, () => (new PlaceBatch(), NearestWithin(null), method.FillRadius > 0 ? NearestWithin(method.FillRadius) : null), Run);
        return new(results);

        PointSearch NearestWithin(double? radius) => new(new PlanarSpace(tree), new() { MaxPoints = 1, Radius = radius });

        [MethodImpl(Hot)]
        void Run(int share, (PlaceBatch, PointSearch, PointSearch?) tools)
        {
            var (batch, nearest, fill) = tools;
            var pending = new Stack<int>();
            places.Fill(shares[share], batch);
            int triangle = facets.Mesh.TriangleAt((int)nearest.Find(batch.X[0], batch.Y[0]).Points[0]), rowStart = triangle;
            for (int i = 0; i < batch.Count; i++)
            {
                bool startsRow = i > 0 && batch.Y[i] != batch.Y[i - 1];
                double value = facets.ValueAt(batch.X[i], batch.Y[i], startsRow ? rowStart : triangle, pending, out triangle);
                rowStart = startsRow ? triangle : rowStart;
                results[batch.Slots[i]] = double.IsNaN(value) && fill?.Find(batch.X[i], batch.Y[i]) is { Count: 1 } found ? found.Values[0] : value;
            }
        }
    }

    public override Estimates LeaveOneOut()
    {
        const int Run = 1024;
        double[] predictions = new double[tree.Count];
        var quiet = work.Quietly();
        work.For("Leaving each point out", (tree.Count + Run - 1) / Run, run =>
        {
            for (int point = run * Run; point < Math.Min((run + 1) * Run, tree.Count); point++)
            {
                predictions[tree.Ids[point]] = Without(point, quiet);
            }
        });
        return new(points.LeaveOneOut(predictions));
    }

    /// <summary>The hole that a point leaves is filled by the triangles of its neighbours alone.</summary>
    private double Without(int point, Work quiet)
    {
        int[] ring = [.. facets.Mesh.NeighborsOf(point)];
        double[] Pick(double[] column) => Array.ConvertAll(ring, neighbor => column[neighbor]);
        var neighbors = new PointLayer(tree.Layer.Name, tree.Layer.ValueField, null, Pick(tree.X), Pick(tree.Y), Pick(tree.Values));
        if (Spread.PlaceInside(neighbors) is not { } inside)
        {
            return double.NaN;
        }

        var mesh = new Triangulation(neighbors.X, neighbors.Y, Array.ConvertAll(ring, neighbor => tree.Ids[neighbor]), quiet);
        var patch = new Facets(mesh, neighbors.Values, method.Weights, inside, Spread.RoundingOf(tree.Layer));
        return patch.ValueAt(tree.X[point], tree.Y[point], mesh.TriangleAt(0), [], out _);
    }
}
