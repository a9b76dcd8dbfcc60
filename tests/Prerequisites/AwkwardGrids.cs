namespace GeoGrid.Tests;

public enum Terrain
{
    Continuous,
    WholeNumbers,
    OneStepFromLevels,
    Plateaus,
    HugeRange,
}

/// <summary>Small generated grids of the kinds on which contouring goes wrong, with the levels that they are awkward for.</summary>
internal static class AwkwardGrids
{
    public static (Grid Grid, ContourOptions Options) Make(Terrain terrain, int seed, bool allowsSmallCells = true)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        int rows = Any(1, 2, 5, 8, 8), columns = Any(1, 3, 6, 8, 8);
        double scale = Any(1, 1, 1e9, 1e-9), empty = Any(0, 0, 0.15, 0.4);
        double[] levels = [.. Enumerable.Range(0, 5).Select(k => k * scale)];
        var values = new double[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                double level = Any(levels);
                values[row, column] = random.NextDouble() < empty ? double.NaN : terrain switch
                {
                    Terrain.Continuous => random.NextDouble() * 4 * scale,
                    Terrain.WholeNumbers => level,
                    Terrain.OneStepFromLevels => Any(level, Math.BitIncrement(level), Math.BitDecrement(level), level * (1 + Any(1e-15, -1e-14, 1e-9, -1e-7))),
                    Terrain.Plateaus =>
                        random.Next(3) == 0 || row * column == 0 ? Any(level, level / 2) : Any(values[row - 1, column], values[row, column - 1]),
                    _ => Any(level, level, level / 3, 1e17 * scale, -1e15 * scale, double.MaxValue, double.MinValue),
                };
            }
        }

        var (west, south, width, height) = Any(
            (0, 0, 1, 1), (-3.3, -1.7, 0.7, 1.3), (500_000.1, 5_000_000.7, allowsSmallCells ? 0.01 : 10, allowsSmallCells ? 0.01 : 10));
        var grid = new Grid($"{terrain}{seed}", values, new(west, south, west + columns * width, south + rows * height));
        return (grid, new() { Levels = levels, Extend = ContourExtend.Both, Boundary = Any(ContourBoundary.Edge, ContourBoundary.Center) });
    }
}
