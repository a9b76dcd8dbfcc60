using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>Which parts of the map are taken by labels and dots, in squares of two units.</summary>
internal sealed class LabelSpace(MapFrame frame)
{
    private readonly float side = 2 * frame.Unit;
    private readonly HashSet<(int, int)> taken = [];

    /// <summary>The corners of a turned rectangle, as a closed run.</summary>
    public static SKPoint[] Corners(SKPoint center, float width, float height, float degrees) => SKMatrix.CreateRotationDegrees(degrees, center.X, center.Y)
        .MapPoints(Page.Corners(SKRect.Create(center.X - width / 2, center.Y - height / 2, width, height)));

    public void Take(SKPoint center, float width, float height, float degrees = 0) => taken.UnionWith(Samples(center, width, height, degrees).Select(SquareOf));

    /// <summary>Takes a rectangle if it is free and on the map.</summary>
    public bool TryTake(SKPoint center, float width, float height, float degrees = 0)
    {
        bool isFree = Samples(center, width + side, height + side, degrees).All(at => frame.Box.Contains(at) && !taken.Contains(SquareOf(at)));
        if (isFree)
        {
            Take(center, width + side, height + side, degrees);
        }

        return isFree;
    }

    private (int, int) SquareOf(SKPoint at) => ((int)(at.X / side), (int)(at.Y / side));

    private IEnumerable<SKPoint> Samples(SKPoint center, float width, float height, float degrees)
    {
        var (sin, cos) = float.SinCosPi(degrees / 180);
        int columns = (int)(1.5f * width / side) + 1, rows = (int)(1.5f * height / side) + 1;
        for (int i = 0; i < (columns + 1) * (rows + 1); i++)
        {
            float along = ((float)(i % (columns + 1)) / columns - 0.5f) * width, across = ((float)(i / (columns + 1)) / rows - 0.5f) * height;
            yield return new(center.X + along * cos - across * sin, center.Y + along * sin + across * cos);
        }
    }
}
