using NetTopologySuite.Geometries;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>Isolines in an ink that shows on what is under them, every fifth heavier, with upright labels in gaps along them.</summary>
/// <param name="brightnessAt">Of what is under the lines, from 0 to 1.</param>
internal sealed class IsolineLayer(MapFrame frame, Func<SKPoint, float> brightnessAt, LabelSpace space, Typesetter type, Work work)
{
    /// <summary>With more levels than this, only the heavy lines are labelled.</summary>
    private const int MostLabelledLevels = 15;
    private const float Dark = 0.38f, LeastContrast = 0.24f;
    private static readonly SKColor DarkInk = new(20, 20, 20), LightInk = new(250, 250, 250);
    private readonly List<Label> labels = [];

    public void Draw(Page page, IReadOnlyList<Isoline> lines)
    {
        Stroke[] strokes = [.. lines.GroupBy(line => line.Source).SelectMany(StrokesOf).OrderByDescending(stroke => (stroke.IsHeavy, stroke.Path.Length))];
        foreach (var stroke in strokes.Where(stroke => stroke.Name is not null))
        {
            work.ThrowIfCancelled();
            PlaceLabels(stroke);
        }

        page.Within([Page.Corners(frame.Box), .. labels.Select(label => LabelSpace.Corners(label.Center, label.Width, label.Height, label.Degrees))], () =>
        {
            foreach (var stroke in strokes.Reverse())
            {
                work.ThrowIfCancelled();
                float width = (stroke.IsHeavy ? 1.7f : 0.8f) * frame.Unit;
                if (stroke.Casing is { } casing)
                {
                    page.Stroke([stroke.Path], casing, width + 1.4f * frame.Unit);
                }

                page.Stroke([stroke.Path], stroke.Ink.WithAlpha(stroke.IsHeavy ? (byte)230 : (byte)200), width);
            }
        });
        foreach (var (name, center, degrees, stroke) in labels)
        {
            var (sin, cos) = float.SinCosPi(degrees / 180);
            var halo = (stroke.Ink == DarkInk ? LightInk : DarkInk).WithAlpha(130);
            page.Text(name, center + new SKPoint(-0.36f * name.Size * sin, 0.36f * name.Size * cos), SKTextAlign.Center, stroke.Ink, degrees, halo);
        }
    }

    /// <summary>Multiples of five steps where the levels are evenly spaced, and else every fifth in order.</summary>
    private static bool[] Heavy(double[] levels)
    {
        double step = levels.Length > 1 ? levels.Zip(levels.Skip(1), (lower, upper) => upper - lower).Min() : 0;
        bool isEven = step > 0 && levels.All(level => Math.Abs(Math.IEEERemainder(level - levels[0], step)) < 1e-6 * step);
        return [.. levels.Select((level, i) => (isEven ? Math.Floor(level / step + 1e-6) : i) % 5 == 0)];
    }

    private IEnumerable<Stroke> StrokesOf(IEnumerable<Isoline> lines)
    {
        double[] levels = [.. lines.Select(line => line.Level).Distinct().Order()];
        var (heavy, names) = (Heavy(levels), NumberLabels.Of(levels));
        foreach (var line in lines)
        {
            int level = Array.BinarySearch(levels, line.Level);
            var name = heavy[level] || levels.Length <= MostLabelledLevels ? type.Set(names[level], 11.5f * frame.Unit) : null;
            foreach (var path in line.Geometry.Geometries.Where(part => frame.Shows(part.EnvelopeInternal)).Cast<LineString>().Select(frame.PathOf))
            {
                float[] under = [.. path.Where((_, i) => i % (path.Length / 24 + 1) == 0).Select(brightnessAt).Order()];
                bool isOnDark = under[under.Length / 2] < Dark;
                bool fades = isOnDark ? under[^(1 + under.Length / 8)] > 1 - LeastContrast : under[under.Length / 8] < LeastContrast;
                yield return new(path, heavy[level], name, isOnDark ? LightInk : DarkInk, fades ? (isOnDark ? DarkInk : LightInk).WithAlpha(130) : null);
            }
        }
    }

    /// <summary>Takes the straightest stretches that are free, and far enough from other labels.</summary>
    private void PlaceLabels(Stroke stroke)
    {
        var (path, name) = (stroke.Path, stroke.Name!);
        float[] lengths = new float[path.Length];
        for (int i = 1; i < path.Length; i++)
        {
            lengths[i] = lengths[i - 1] + SKPoint.Distance(path[i - 1], path[i]);
        }

        SKPoint At(float length)
        {
            int next = Math.Clamp(Array.BinarySearch(lengths, length) is var found && found < 0 ? ~found : found, 1, path.Length - 1);
            float share = (length - lengths[next - 1]) / Math.Max(lengths[next] - lengths[next - 1], 1e-6f);
            return new(float.Lerp(path[next - 1].X, path[next].X, share), float.Lerp(path[next - 1].Y, path[next].Y, share));
        }

        float gap = name.Width + 0.5f * name.Size, stride = gap / 3;
        var stretches = Enumerable.Range(0, lengths[^1] < 3 * gap ? 0 : (int)Math.Min((lengths[^1] - 2 * gap) / stride, 20_000))
            .Select(i => (From: At(gap / 2 + i * stride), To: At(1.5f * gap + i * stride)))
            .Select(ends => (ends.From, ends.To, Straightness: SKPoint.Distance(ends.From, ends.To) / gap, Level: Math.Abs(ends.To.X - ends.From.X) / gap))
            .Where(stretch => stretch.Straightness > 0.9f).OrderByDescending(stretch => stretch.Straightness + 0.01f * stretch.Level);
        foreach (var (from, to, _, _) in stretches)
        {
            var (west, east) = from.X <= to.X ? (from, to) : (to, from);
            var label = new Label(name, new((from.X + to.X) / 2, (from.Y + to.Y) / 2), float.RadiansToDegrees(MathF.Atan2(east.Y - west.Y, east.X - west.X)), stroke);
            bool isApart = labels.TrueForAll(other => SKPoint.Distance(other.Center, label.Center) > frame.Unit * (other.Name == name ? 230 : 48));
            if (isApart && space.TryTake(label.Center, label.Width, label.Height, label.Degrees))
            {
                labels.Add(label);
            }
        }
    }

    /// <param name="Casing">A paler line under it, where it runs over both light and dark.</param>
    private sealed record Stroke(SKPoint[] Path, bool IsHeavy, TextLine? Name, SKColor Ink, SKColor? Casing);

    private sealed record Label(TextLine Name, SKPoint Center, float Degrees, Stroke Stroke)
    {
        public float Width => Name.Width + 0.5f * Name.Size;

        public float Height => Name.Size;
    }
}
