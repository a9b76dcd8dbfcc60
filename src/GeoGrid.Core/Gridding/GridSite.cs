using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoGrid;

/// <summary>What a layer and the grid options come to before any value is worked out: the cells, their CRS, and which of them need a value.</summary>
internal sealed class GridSite
{
    private readonly GridOptions options;
    private readonly Work work;
    private readonly bool isOnGlobe, isInDegrees;

    /// <summary>What the grid covers by default.</summary>
    private readonly Extent bounds;

    private (double X, double Y)[]? hull;

    public GridSite(PointLayer layer, GridOptions options, Method method, Work work)
    {
        options.Validate();
        (this.options, this.work, isOnGlobe) = (options, work, method.Search.Distance == DistanceKind.GreatCircle);
        Crs = layer.Crs ?? options.Frame?.Crs;
        if (options.Frame is { Crs: { } other } frame && !other.IsSameAs(Crs!))
        {
            throw Errors.CrsMismatch.Error($"{layer.Name} is in {Crs}, but -Like {frame.Name} is in {other}. Import the points with -TargetCrs {other}.");
        }

        if (isOnGlobe)
        {
            SearchScope.RequireDegrees(layer);
        }

        isInDegrees = isOnGlobe || (Crs is { IsInDegrees: true } && layer.Extent.Magnitude <= 360);
        (Layer, bounds) = isInDegrees ? InStep(layer) : (layer, layer.Source?.Plain ?? layer.Extent);
        bounds = GivenExtent is null ? Grown(bounds, method.Margin(layer)) : bounds;
        Layout = LayoutRules.Choose(options, bounds);
        if (isInDegrees)
        {
            CheckDegrees();
        }

        work.Verbose(Invariant(
            $"Gridding {layer} onto {Layout.Columns} x {Layout.Rows} cells of {Layout.CellWidth:G6} x {Layout.CellHeight:G6} over {Layout.Extent}, in {Crs?.ToString() ?? "no stated CRS"}."));
    }

    /// <summary>With its longitudes counted as the cells count them.</summary>
    public PointLayer Layer { get; }

    public GridLayout Layout { get; }

    public Crs? Crs { get; }

    private Extent? GivenExtent => options.Extent ?? options.Frame?.Layout.Extent;

    /// <param name="window">A part of the layout, or null for all of it.</param>
    public CellPlaces Places(GridLayout? window = null)
    {
        var layout = window ?? Layout;
        byte[]? mask = options.Mask is null ? null : MaskOf(options.Mask, layout);
        if (!options.ClipToHull)
        {
            return new(layout, mask);
        }

        byte[] inside = CellMask.Of(hull ??= Hull(), layout, isOnGlobe);
        for (int i = 0; mask is not null && i < inside.Length; i++)
        {
            inside[i] &= mask[i];
        }

        return new(layout, inside);
    }

    /// <summary>On the globe the hull takes the short way, wherever the grid's edges are.</summary>
    private (double X, double Y)[] Hull()
    {
        var points = isOnGlobe && Layer.Extent.Width > 180 ? Longitudes.ShortWay(Layer) ?? Longitudes.Around(Layer, Layout.Extent.CenterX) : StoreSamples.Outermost(Layer, work);
        Spread.RequireHull(points);
        return ConvexHull.Of(points.X, points.Y, work);
    }

    private (PointLayer Layer, Extent Bounds) InStep(PointLayer layer)
    {
        if (GivenExtent is { } given)
        {
            var facing = isOnGlobe && layer.Store is not null ? layer : Longitudes.Facing(layer, given);
            return (facing, facing.Extent);
        }

        var (plain, shortWay) = SourceBounds.Of(layer);
        if (shortWay is not { } compact || compact == plain)
        {
            return (layer, plain);
        }

        if (!isOnGlobe && compact.Width < 180)
        {
            work.Warn($"{layer.Name} lies on both sides of the meridian where its longitudes start again, and its grid takes the long way round the globe. " +
                $"For the short way, give -Extent {compact}.");
        }

        return isOnGlobe ? (Longitudes.Around(layer, compact.CenterX), compact) : (layer, plain);
    }

    /// <summary>On the globe the margin is in metres, and the bounds stop at the poles and at a whole turn.</summary>
    private Extent Grown(Extent box, double margin)
    {
        if (!isOnGlobe || margin == 0)
        {
            return new(box.XMin - margin, box.YMin - margin, box.XMax + margin, box.YMax + margin);
        }

        double degrees = margin / Globe.MetresInDegree, farthest = Math.Max(-box.YMin, box.YMax);
        double across = farthest + degrees >= 90 ? 180 : 180 * double.AsinPi(double.SinPi(degrees / 180) / double.CosPi(farthest / 180));
        var grown = new Extent(box.XMin - across, Math.Max(box.YMin - degrees, -90), box.XMax + across, Math.Min(box.YMax + degrees, 90));
        return grown.Width < 360 ? grown : grown with { XMin = -180, XMax = 180 };
    }

    /// <summary>Sizes and extents meant as metres.</summary>
    private void CheckDegrees()
    {
        const string Cure = "To grid in metres, import the points with -TargetCrs and a projected CRS.";
        double size = Math.Max(bounds.Size, options.Extent?.Size ?? 0);
        if (options.CellSize is var (width, height) && Math.Max(width, height) > size)
        {
            work.Warn(Invariant($"-CellSize {Math.Max(width, height)} is in degrees, and larger than all of {Layer.Name}, which spans {size:G4} degrees. {Cure}"));
        }

        bool hasRow = Enumerable.Range(0, Layout.Rows).Any(row => Math.Abs(Layout.CenterY(row)) <= 90);
        bool hasColumn = Enumerable.Range(0, Layout.Columns).Any(column => Math.Abs(Layout.CenterX(column)) <= 360);
        if (!hasRow || !hasColumn)
        {
            throw Errors.InvalidOption.Error(
                $"{Layer.Name} is in degrees, and so are -CellSize and -Extent, but no cell of a grid over {Layout.Extent} lies on the globe. {Cure}");
        }
    }

    private byte[] MaskOf(Geometry polygons, GridLayout layout)
    {
        byte[] mask = CellMask.Of(polygons, layout, isInDegrees, work);
        if (layout.Whole is null ? !mask.Contains((byte)1) : BoundsOf(polygons).From(Layout.Extent).Nearest2 > 0)
        {
            work.Warn($"-Mask covers no cell of {Layer.Name}, which spans {Layout.Extent}, so the grid is empty. " +
                "Check that the mask is in the same CRS, or give an -Extent that holds it.");
        }
        else if (GivenExtent is null && BoundsOf(polygons) is var reach && LosesCells(reach))
        {
            work.Warn($"-Mask reaches beyond the points of {Layer.Name}, and is cut off where the grid ends. To fill all of it, add -Extent {reach}.");
        }

        return mask;
    }

    private Extent BoundsOf(Geometry polygons) => PolygonExtracter.GetPolygons(polygons).Where(polygon => !polygon.IsEmpty).Select(polygon =>
    {
        var box = polygon.EnvelopeInternal;
        double turns = isInDegrees ? Math.Round((box.Centre.X - Layout.Extent.CenterX) / 360) : 0;
        return new Extent(box.MinX - 360 * turns, box.MinY, box.MaxX - 360 * turns, box.MaxY);
    }).Aggregate((all, one) => all.Union(one));

    /// <summary>Whether the centre of a further cell would lie within the bounds.</summary>
    private bool LosesCells(Extent reach)
    {
        var grid = Layout.Extent;
        bool isAllRound = isInDegrees && grid.Width >= 360;
        return (!isAllRound && Math.Max(grid.XMin - reach.XMin, reach.XMax - grid.XMax) > Layout.CellWidth / 2)
            || Math.Max(grid.YMin - reach.YMin, reach.YMax - grid.YMax) > Layout.CellHeight / 2;
    }
}
