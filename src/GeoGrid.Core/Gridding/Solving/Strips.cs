namespace GeoGrid;

/// <summary>Matrices are kept in strips of 24 rows, a column after a column. Whole vectors of any width then run down the rows.</summary>
internal static class Strips
{
    public const int Height = 24;

    /// <summary>So many columns of two strips stay in the first-level cache.</summary>
    public const int Chunk = 72;

    [MethodImpl(Inline)]
    public static int CountFor(int rows) => (rows + Height - 1) / Height;
}

/// <summary>The strip whose first column is at an index of an array.</summary>
internal readonly record struct Strip(double[] Items, int Start)
{
    [MethodImpl(Inline)]
    public int Column(int column) => Start + column * Strips.Height;
}
