namespace GeoGrid;

/// <summary>A layer made ready for a search: checked against the options, and indexed.</summary>
internal sealed class SearchScope
{
    public SearchScope(PointLayer layer, SearchOptions options, bool leavesOneOut, Work work)
    {
        int available = layer.Count - (leavesOneOut ? 1 : 0);
        if (options.GrowBy is not null && available < options.MinPoints)
        {
            throw GriddingErrors.TooFewPoints.Error(
                $"The window cannot grow to -MinPoints {options.MinPoints}, because {layer.Name} has only {available} points to offer. Lower -MinPoints.");
        }

        if (options.Distance == DistanceKind.GreatCircle)
        {
            RequireDegrees(layer);
        }
        else if (options.Distance is null && layer.Crs is { IsGeographic: true })
        {
            work.Warn($"{layer.Name} is in longitude and latitude, and distances are taken in degrees as if on a plane. " +
                "Add -Distance GreatCircle for metres on the globe, or -Distance Planar to confirm.");
        }

        Options = options;
        Tree = new(layer, work);
        Globe = options.Distance == DistanceKind.GreatCircle ? new(Tree) : null;
    }

    public SearchOptions Options { get; }

    public PointTree Tree { get; }

    /// <summary>Null on a plane.</summary>
    public Globe? Globe { get; }

    public static void RequireDegrees(PointLayer layer)
    {
        if (layer.Crs is { IsGeographic: false } || layer.Extent is not { XMin: >= -360, XMax: <= 360, YMin: >= -90, YMax: <= 90 })
        {
            throw GriddingErrors.NotGeographic.Error(
                $"-Distance GreatCircle needs longitude and latitude in degrees, but {layer.Name} spans {layer.Extent} in {layer.Crs?.ToString() ?? "no stated CRS"}. Leave -Distance out.");
        }
    }

    public Space NewSpace() => Globe is null ? new PlanarSpace(Tree) : new SphereSpace(Globe);

    /// <summary>False for a place beyond a pole, which stays empty.</summary>
    public bool Exists(double y) => Globe is null || Math.Abs(y) <= 90;
}
