namespace GeoGrid;

/// <summary>A layer made ready for a search: checked against the options, and indexed.</summary>
internal sealed class SearchScope
{
    private readonly Barriers? barriers;
    private readonly Lazy<Globe?> globe;

    public SearchScope(PointLayer layer, SearchOptions options, Work work)
        : this(CheckedTree(layer, options, work), options)
    {
    }

    /// <summary>For a layer whose distances are already checked.</summary>
    public SearchScope(PointTree tree, SearchOptions options)
    {
        (Tree, Options) = (tree, options);
        barriers = options.Barrier is { } shapes ? new(shapes, IsOnGlobe || tree.Layer.Crs is { IsInDegrees: true }) : null;
        globe = new(() => IsOnGlobe ? new(tree) : null);
    }

    public SearchOptions Options { get; }

    public PointTree Tree { get; }

    /// <summary>Null on a plane.</summary>
    public Globe? Globe => globe.Value;

    public bool IsOnGlobe => Options.Distance == DistanceKind.GreatCircle;

    public bool HasBarriers => barriers is not null;

    /// <summary>Whether a fixed window on a plane holds so many points, around a typical one, that it pays to visit only its rim.</summary>
    public bool IsWiderThan(int points)
    {
        const int Samples = 32;
        if (!Options.TakesWholePlanarWindow || Options.GrowBy is not null || HasBarriers)
        {
            return false;
        }

        var window = new Window(Options);
        return Enumerable.Range(0, Samples).Select(i => (int)((i + 0.5) * Tree.Count / Samples)).Average(point => Within(0, point)) > points;

        int Within(int index, int point)
        {
            var node = Tree.Nodes[index];
            var offsets = node.Bounds.From(Tree.X[point], Tree.Y[point]);
            return offsets.Nearest2 > window.Reach2 || !window.MayTouch(offsets) ? 0
                : window.HoldsAll(offsets) ? node.Count
                : node.IsLeaf || node.Count < points / 8 ? node.Count / 3
                : Enumerable.Range(node.FirstChild, node.Children).Sum(child => Within(child, point));
        }
    }

    public static void CheckDistance(PointLayer layer, DistanceKind? distance, Work work)
    {
        if (distance == DistanceKind.GreatCircle)
        {
            RequireDegrees(layer);
        }
        else if (distance is null && layer.Crs is { IsGeographic: true })
        {
            work.Warn($"{layer.Name} is in longitude and latitude, and distances are taken in degrees as if on a plane. " +
                "Add -Distance GreatCircle for metres on the globe, or -Distance Planar to confirm.");
        }
    }

    public static void RequireDegrees(PointLayer layer)
    {
        if (layer.Crs is { IsGeographic: false } || layer.Extent is not { XMin: >= -360, XMax: <= 360, YMin: >= -90, YMax: <= 90 })
        {
            throw GriddingErrors.NotGeographic.Error(
                $"-Distance GreatCircle needs longitude and latitude in degrees, but {layer.Name} spans {layer.Extent} in {layer.Crs?.ToString() ?? "no stated CRS"}. Leave -Distance out.");
        }
    }

    public void RequireEnoughFor(PlaceSet places)
    {
        int available = Tree.Count - (places.LeavesOneOut ? 1 : 0);
        if (Options.GrowBy is not null && available < Options.MinPoints)
        {
            throw GriddingErrors.TooFewPoints.Error(
                $"The window cannot grow to -MinPoints {Options.MinPoints}, because {Tree.Layer.Name} has only {available} points to offer. Lower -MinPoints.");
        }
    }

    public Space NewSpace() => Globe is null ? new PlanarSpace(Tree) : new SphereSpace(Globe);

    /// <summary>Null if there are no barriers.</summary>
    public Sight? NewSight() => barriers is null ? null : new(barriers, IsOnGlobe);

    /// <summary>False for a place beyond a pole, which stays empty.</summary>
    public bool Exists(double y) => !IsOnGlobe || Math.Abs(y) <= 90;

    private static PointTree CheckedTree(PointLayer layer, SearchOptions options, Work work)
    {
        CheckDistance(layer, options.Distance, work);
        return new(layer, work);
    }
}
