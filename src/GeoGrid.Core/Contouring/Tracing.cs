using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>One grid's contours for some levels: filled for the clip, smoothed, traced, clipped and simplified, in that order.</summary>
internal sealed class Tracing
{
    private readonly Lattice lattice;
    private readonly SquareIndex squares;
    private readonly ContourClipper? clipper;
    private readonly double simplify;
    private readonly Extent bounds;
    private readonly Work work;

    public Tracing(Grid grid, double[] levels, ContourOptions options, Work work)
    {
        if (options.Clip is { } polygons)
        {
            var area = new ClipArea(polygons, grid, work);
            (grid, clipper) = (area.Filled(work), new(area));
        }

        (grid, var boundary) = options.Smooth is { } times ? SmoothGrid.Of(grid, times, options.Boundary, work) : (grid, options.Boundary);
        (lattice, simplify, bounds, this.work) = (new(grid, levels, boundary), options.Simplify ?? 0, grid.Extent, work);
        squares = new(lattice, work);
    }

    /// <summary>The polygons below each level, down to the one before. The first and those after the last level are no band's.</summary>
    public Polygon[][] Bands() => simplify > 0 ? Each(Simplifier().Band) : TraceBands(1, lattice.Levels.Length);

    /// <summary>For each level.</summary>
    public LineString[][] Lines()
    {
        var lines = Trace(0, lattice.Levels.Length, forBands: false, graph => LineTracer.Trace(graph) is var all && clipper is null ? all : clipper.Clip(all));
        var simplifier = simplify > 0 ? Simplifier() : null;
        return simplifier is null ? lines : Each(level => simplifier.Lines(lines[level]));
    }

    private BorderSimplifier Simplifier() => new(TraceBands(0, lattice.Levels.Length + 1), bounds, simplify, work);

    private Polygon[][] TraceBands(int first, int end) =>
        Trace(first, end, forBands: true, graph => new PolygonTracer(graph, lattice).Trace() is var all && clipper is null ? all : clipper.Clip(all));

    private T[][] Each<T>(Func<int, T[]> make)
    {
        var results = new T[lattice.Levels.Length][];
        work.For("Simplifying", results.Length, step => results[step] = make(step));
        return results;
    }

    private T[][] Trace<T>(int first, int end, bool forBands, Func<SegmentGraph, T[]> assemble)
    {
        // The busiest go first, so that the threads finish together.
        int[] steps = [.. Enumerable.Range(first, end - first).OrderByDescending(squares.Count)];
        var results = new T[end][];
        Array.Fill(results, []);
        work.For("Tracing contours", steps.Length, () => new SegmentGraph(lattice, work), (i, graph) =>
        {
            graph.Clear(squares.Count(steps[i]));
            var cutter = new SquareCutter(lattice, graph, steps[i], forBands);
            foreach (var strip in squares.Of(steps[i]))
            {
                work.ThrowIfCancelled();
                cutter.Cut(strip);
            }

            graph.Link();
            results[steps[i]] = assemble(graph);
        });
        return results;
    }
}
