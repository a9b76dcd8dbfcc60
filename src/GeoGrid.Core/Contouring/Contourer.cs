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
        Trace(grid, options ?? new(), work ?? Work.Default, forBands: true, (tracing, levels) => tracing.Bands().Index().Skip(1)
            .Where(band => band.Item.Length > 0).Select(band => new Isoband(grid, levels[band.Index - 1], levels[band.Index], Factory.CreateMultiPolygon(band.Item))));

    /// <summary>The borders between the bands of the same options, one for each level that has any, ascending.</summary>
    public static IReadOnlyList<Isoline> Lines(Grid grid, ContourOptions? options = null, Work? work = null) =>
        Trace(grid, options ?? new(), work ?? Work.Default, forBands: false, (tracing, levels) => tracing.Lines().Index()
            .Where(line => line.Item.Length > 0).Select(line => new Isoline(grid, levels[line.Index], Factory.CreateMultiLineString(line.Item))));

    private static T[] Trace<T>(Grid grid, ContourOptions options, Work work, bool forBands, Func<Tracing, double[], IEnumerable<T>> assemble)
    {
        options.Validate(forBands);
        if (double.IsNaN(grid.Minimum))
        {
            work.Warn($"{grid.Name} has no cell with a value, so it has no contours.");
            return [];
        }

        double[] levels = LevelRules.Choose(options, grid);
        work.Verbose(Invariant($"Contouring {grid} at {levels.Length} levels from {levels[0]} to {levels[^1]}."));
        T[] found = [.. assemble(new(grid, levels, options, work), levels)];
        if (found.Length == 0)
        {
            string limit = options.Clip is null ? "and this -Boundary" : $"within -Clip. Check that its polygons meet {grid.Extent}";
            work.Warn(Invariant(
                $"{grid.Name} ranges from {grid.Minimum} to {grid.Maximum}, and has no {(forBands ? "bands" : "lines")} for these levels {limit}."));
        }

        return found;
    }
}
