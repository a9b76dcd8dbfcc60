namespace GeoGrid;

/// <summary>The squares whose points are left out together. Their borders lie on multiples of the side.</summary>
/// <param name="IsOnGlobe">Whether the side is in metres and the points are in degrees.</param>
internal sealed record Squares(double Side, bool IsOnGlobe)
{
    public void Validate() => Require.Length(Side, "BlockSize");

    /// <summary>For each point, the number of its square. Squares that hold points are numbered from 0, row by row.</summary>
    public int[] Number(PointLayer layer)
    {
        (double Row, double Column)[] squares = [.. layer.X.Zip(layer.Y, SquareAt)];
        var numbers = squares.Distinct().Order().Index().ToDictionary(square => square.Item, square => square.Index);
        if (numbers.Count == 1)
        {
            throw GriddingErrors.TooFewPoints.Error(Invariant(
                $"With -BlockSize {Side}, all the points of {layer.Name} lie in one square, and none is left to predict them from. Give a smaller one."));
        }

        return Array.ConvertAll(squares, square => numbers[square]);
    }

    /// <summary>On the globe, each row of squares is measured along its middle parallel.</summary>
    private (double Row, double Column) SquareAt(double x, double y)
    {
        double height = IsOnGlobe ? Side / Globe.MetresInDegree : Side, row = Math.Floor(y / height);
        double shrink = IsOnGlobe ? double.CosPi(Math.Clamp((row + 0.5) * height, -90, 90) / 180) : 1;

        // Adding 0 turns -0 into 0.
        return (row + 0.0, Math.Floor(x * shrink / height) + 0.0);
    }
}
