using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>The dots of the points that are on the map, and their labels. Dots shrink as they grow in number, and lose their outline when it would hide them.</summary>
internal sealed class PointMarks
{
    private const int MostTriedLabels = 5000;
    private readonly PointLayer points;
    private readonly MapFrame frame;
    private readonly int[] shown;
    private readonly float radius;
    private readonly List<(TextLine Text, SKPoint Center)> labels = [];

    /// <summary>Takes the room that the dots need.</summary>
    public PointMarks(PointLayer points, MapFrame frame, LabelSpace space)
    {
        (this.points, this.frame) = (points, frame);
        shown = [.. Enumerable.Range(0, points.Count).Where(i => SKRect.Inflate(frame.Box, 0.5f, 0.5f).Contains(At(i)))];
        radius = Math.Clamp(0.2f * MathF.Sqrt(frame.Box.Width * frame.Box.Height / shown.Length), 0.7f * frame.Unit, 4.5f * frame.Unit);
        foreach (int i in HasOutline ? shown : [])
        {
            space.Take(At(i), 2 * radius, 2 * radius);
        }
    }

    private bool HasOutline => radius > 2 * frame.Unit;

    /// <summary>Each point's label, or else its value, on the first side that is free.</summary>
    public void PlaceLabels(LabelSpace space, Typesetter type, Work work)
    {
        foreach (int i in shown.Take(MostTriedLabels))
        {
            work.ThrowIfCancelled();
            var text = type.Set(points.Labels?[i] ?? NumberLabels.Of([points.Values[i]])[0], 10.5f * frame.Unit);
            float dx = radius + 4.5f * frame.Unit + text.Width / 2, dy = radius + 4.5f * frame.Unit + text.Size / 2;
            SKPoint[] sides = [new(dx, 0), new(-dx, 0), new(0, -dy), new(0, dy), new(dx, -dy / 2), new(dx, dy / 2), new(-dx, -dy / 2), new(-dx, dy / 2)];
            labels.AddRange(sides.Select(side => At(i) + side).Where(center => space.TryTake(center, text.Width, 0.9f * text.Size)).Take(1).Select(center => (text, center)));
        }

        if (labels.Count < shown.Length)
        {
            work.Warn(Invariant($"{shown.Length - labels.Count:N0} of {shown.Length:N0} points have no room for their label. Show fewer points, or a smaller area."));
        }
    }

    public void Draw(Page page, ColorScale colors, Work work)
    {
        foreach (int i in shown)
        {
            work.ThrowIfCancelled();
            if (HasOutline)
            {
                page.Dot(At(i), radius + 1.4f * frame.Unit, MapPicture.Ink);
                page.Dot(At(i), radius + 0.6f * frame.Unit, SKColors.White);
            }

            page.Dot(At(i), radius, colors.Of(points.Values[i]));
        }

        foreach (var (text, center) in labels)
        {
            page.Text(text, center + new SKPoint(0, 0.36f * text.Size), SKTextAlign.Center, MapPicture.Ink, halo: SKColors.White.WithAlpha(220));
        }
    }

    private SKPoint At(int point) => frame.At(points.X[point], points.Y[point]);
}
