using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>
/// Turns a grid into isobands and isolines that are valid by construction. Every vertex lies on a line of the lattice and is
/// worked out in one way, so boundaries can meet only at shared vertices or run exactly on top of each other, where they cancel.
/// </summary>
public static class Contourer
{
    internal static readonly GeometryFactory Factory = new();

    /// <summary>One band for each pair of neighbouring levels that has area, ascending.</summary>
    public static IReadOnlyList<Isoband> Bands(Grid grid, ContourOptions? options = null, Work? work = null) =>
        Trace(grid, options ?? new(), work ?? Work.Default, forBands: true, (lattice, step, graph) =>
            new PolygonTracer(graph, lattice).Trace() is { Length: > 0 } polygons
                ? new Isoband(grid, lattice.Levels[step - 1], lattice.Levels[step], Factory.CreateMultiPolygon(polygons))
                : null);

    /// <summary>The borders between the bands of the same options, one for each level that has any, ascending.</summary>
    public static IReadOnlyList<Isoline> Lines(Grid grid, ContourOptions? options = null, Work? work = null) =>
        Trace(grid, options ?? new(), work ?? Work.Default, forBands: false, (lattice, step, graph) =>
            LineTracer.Trace(graph) is { Length: > 0 } lines ? new Isoline(grid, lattice.Levels[step], Factory.CreateMultiLineString(lines)) : null);

    private static T[] Trace<T>(Grid grid, ContourOptions options, Work work, bool forBands, Func<Lattice, int, SegmentGraph, T?> assemble)
        where T : class
    {
        options.Validate(forBands);
        if (double.IsNaN(grid.Minimum))
        {
            work.Warn($"{grid.Name} has no cell with a value, so it has no contours.");
            return [];
        }

        double[] levels = LevelRules.Choose(options, grid);
        work.Verbose(Invariant($"Contouring {grid} at {levels.Length} levels from {levels[0]} to {levels[^1]}."));
        var lattice = new Lattice(grid, levels, options.Boundary);
        var squares = new SquareIndex(lattice, work);

        // The busiest go first, so that the threads finish together.
        int[] steps = [.. Enumerable.Range(0, levels.Length).Skip(forBands ? 1 : 0).OrderByDescending(squares.Count)];
        var results = new T?[levels.Length];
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
            results[steps[i]] = assemble(lattice, steps[i], graph);
        });

        T[] found = [.. results.OfType<T>()];
        if (found.Length == 0)
        {
            work.Warn(Invariant(
                $"{grid.Name} ranges from {grid.Minimum} to {grid.Maximum}, and has no {(forBands ? "bands" : "lines")} for these levels and this -Boundary."));
        }

        return found;
    }
}
