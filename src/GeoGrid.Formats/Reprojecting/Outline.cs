using NetTopologySuite.Densify;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.OverlayNG;

namespace GeoGrid.Formats;

/// <summary>Shapes that tell where, such as a mask or an extent, in a CRS of their own. Their straight edges bend in any other.</summary>
/// <param name="Crs">Null if they are in the CRS of whatever they are used with.</param>
/// <param name="Label">What messages call them.</param>
internal sealed record Outline(Geometry Shapes, Crs? Crs, string Label)
{
    /// <summary>Long edges are split into pieces of this share of the whole.</summary>
    private const double Step = 1e-3;

    /// <summary>In degrees. Shapes that span more may cross the seam of a map, and be torn across all of it.</summary>
    private const double WidestWhole = 90;

    /// <summary>For zones, one for each part of the shapes. The parts stay as many, and in their order, in any CRS.</summary>
    public string[] Names { get; init; } = [];

    private Geometry[] Parts => Shapes is GeometryCollection all ? all.Geometries : [Shapes];

    public static Outline Of(Extent extent, Crs? crs, string label) =>
        new(GeometryFactory.Default.ToGeometry(new(extent.XMin, extent.XMax, extent.YMin, extent.YMax)), crs, label);

    public Geometry In(Crs? target, Work work)
    {
        if (IsIn(target))
        {
            return Shapes;
        }

        double step = Math.Max(Shapes.EnvelopeInternal.Diameter * Step, double.Epsilon);
        Geometry Densified(Geometry part) => part.IsEmpty || part is IPuntal ? part : new Densifier(part) { DistanceTolerance = step, Validate = false }.GetResultGeometry();
        var moved = new GeometryCollection(Reprojection.Apply(Parts.Select(Densified), Crs!, target!, Label, work));
        return target!.IsInDegrees && !Crs!.IsGeographic ? DateLine.Unwrapped(moved) : moved;
    }

    public Extent BoundsIn(Crs? target, Work work)
    {
        var moved = In(target, work);
        var box = moved.EnvelopeInternal;
        if (IsIn(target) || !target!.IsInDegrees || box.Width <= 180 || box.Width >= 360)
        {
            return new(box.MinX, box.MinY, box.MaxX, box.MaxY);
        }

        var (x, y) = new VertexList([moved]).Read();
        return GlobeBounds.Of(x, y, toDegrees: 1).Tightest;
    }

    /// <summary>Polygons for an area and a little more. What lies far from it is cut away where it would not survive the projection, as a map of the world would not.</summary>
    public Geometry PolygonsAround(Extent area, Crs? target, Work work)
    {
        double room = Math.Max(area.Size / 10, 1e-6);
        area = new(area.XMin - room, area.YMin - room, area.XMax + room, area.YMax + room);
        bool isWide = !IsIn(target) && Crs!.IsGeographic && !target!.IsGeographic && Shapes.EnvelopeInternal.Width > WidestWhole;
        if (isWide && CutTo(area, target, work) is { } near)
        {
            return near.In(target, work);
        }

        try
        {
            return In(target, work);
        }
        catch (GeoGridException failure) when (failure.Code == Errors.ReprojectionFailed && CutTo(area, target, work) is { } cut)
        {
            return cut.In(target, work);
        }
    }

    /// <summary>The shapes in the CRS of a layer or grid, with a warning if they are nowhere near it.</summary>
    public Geometry LinesFor(string name, Extent bounds, Crs? target, Work work)
    {
        if (target is null && Crs is { IsGeographic: true } && bounds.Magnitude > 360)
        {
            throw Reprojection.CrsMissing.Error($"{name} has no CRS and is not in degrees, and {Label} is in {Crs}, so they cannot meet. Give -Crs when importing.");
        }

        var lines = In(target, work);
        var box = lines.EnvelopeInternal;
        var reach = new Extent(box.MinX, box.MinY, box.MaxX, box.MaxY);
        if (target is not { IsInDegrees: true } && reach.From(bounds).Nearest2 > bounds.Size * bounds.Size)
        {
            work.Warn($"{name} spans {bounds}, and {Label} lies far from it, at {reach}. Check that both are in the same CRS, or state theirs.");
        }

        return lines;
    }

    /// <summary>The lines and the polygons' borders for a map. A map of the world is cut down first, as for <see cref="PolygonsAround"/>.</summary>
    public Geometry LinesAround(Grid grid, Work work)
    {
        bool isWide = !IsIn(grid.Crs) && Crs!.IsGeographic && !grid.Crs!.IsGeographic;
        if (!isWide)
        {
            return LinesFor(grid.Name, grid.Extent, grid.Crs, work);
        }

        var near = Of(grid.Extent, grid.Crs, Label).BoundsIn(Crs, work.Quietly());
        var window = new Envelope(near.XMin, near.XMax, near.YMin, near.YMax);
        window.ExpandBy(near.Size / 2);
        var borders = new MultiLineString([.. LinearComponentExtracter.GetLines(Shapes).Select(line => new LineString(line.Coordinates))]);
        Geometry[] cut = [.. ((double[])[-360, 0, 360]).Select(turn => new Envelope(window.MinX + turn, window.MaxX + turn, window.MinY, window.MaxY))
            .Select(box => OverlayNGRobust.Overlay(borders, GeometryFactory.Default.ToGeometry(box), NetTopologySuite.Operation.Overlay.SpatialFunction.Intersection))
            .SelectMany(LineStringExtracter.GetLines).Where(line => !line.IsEmpty)];
        if (cut.Length == 0)
        {
            work.Warn($"No line of {Label} comes near {grid.Name}, so none is drawn. Check that both have the right CRS.");
            return GeometryCollection.Empty;
        }

        return (this with { Shapes = new GeometryCollection(cut) }).In(grid.Crs, work);
    }

    private bool IsIn(Crs? target) => Crs is null || target is null || Crs.IsSameAs(target);

    /// <summary>Null if nothing is left, or if the area itself has no place in this CRS.</summary>
    private Outline? CutTo(Extent area, Crs? target, Work work)
    {
        Extent window;
        try
        {
            window = Of(area, target, Label).BoundsIn(Crs, work.Quietly());
        }
        catch (GeoGridException failure) when (failure.Code == Errors.ReprojectionFailed)
        {
            return null;
        }

        double[] turns = Crs!.IsInDegrees && window.Width < 360 ? [-360, 0, 360] : [0];
        Geometry Cut(Geometry part) => new MultiPolygon([.. turns.SelectMany(turn => Within(part, new(window.XMin + turn, window.XMax + turn, window.YMin, window.YMax)))]);
        var kept = new GeometryCollection(Array.ConvertAll(Parts, Cut));
        return kept.IsEmpty ? null : this with { Shapes = kept };
    }

    /// <summary>A ring is cut by itself, which needs no valid polygon and keeps what is inside it.</summary>
    private IEnumerable<Polygon> Within(Geometry part, Envelope window)
    {
        // Around a pole the window is a whole turn wide, and may start anywhere.
        var clipper = new RingClipper(Crs!.IsInDegrees && window.Width >= 360 ? new(-540, 540, window.MinY, window.MaxY) : window);
        LinearRing? Cut(LinearRing ring) => clipper.Clip(ring.Coordinates) is { Length: > 3 } left ? new(left) : null;
        foreach (var polygon in PolygonExtracter.GetPolygons(part).Cast<Polygon>())
        {
            if (Cut(polygon.Shell) is { } shell)
            {
                yield return new(shell, [.. polygon.Holes.Select(Cut).OfType<LinearRing>()]);
            }
        }
    }
}
