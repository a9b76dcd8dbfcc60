using ScottPlot;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>A variogram's curve, over its lags if it has any. With two axes it has a curve for each.</summary>
internal static class VariogramPicture
{
    private const int Steps = 300;
    private static readonly Color Ink = Color.FromHex("#1f5fa8"), Dots = Color.FromHex("#c8501e");

    public static byte[] Render(Variogram variogram, string? title, int width, Work work)
    {
        lock (MapPicture.Gate)
        {
            float text = 14 * Math.Max(width / 1000f, 0.55f);
            int height = width * 5 / 8;
            using var font = new SKFont(BuiltInFont.Typeface, text);
            using var plot = new Plot();
            double reach = variogram.Lags is [.., var last] ? last.Distance * 1.08 : variogram.EffectiveRange * 1.4;
            double highest = variogram.Lags.Select(lag => lag.Semivariance).Append(variogram.SemivarianceAt(reach / variogram.Ratio)).Max();
            highest = highest > 0 ? highest * 1.12 : 1;
            AddCurves(plot, variogram, reach, text);
            AddLags(plot, variogram.Lags, text);

            var up = RoundTicks.Between(0, highest, 8);
            float left = up.Max(tick => font.MeasureText(tick.Label)) + 3.6f * text, middle = (left + width - 2 * text) / 2;
            plot.Layout.Fixed(new PixelPadding(left, 2 * text, 4.4f * text, 5.6f * text));
            plot.Axes.SetLimits(0, reach, 0, highest);
            Style(plot.Axes.Bottom, RoundTicks.Between(0, reach, 8), text);
            Style(plot.Axes.Left, up, text);
            plot.ShowLegend(Alignment.LowerRight).FontSize = text;

            using var page = new PixelPage(width, height, isJpeg: false);
            using var type = new Typesetter();
            void Caption(string words, SKPoint at, float size, float room, float degrees = 0) =>
                page.Text(type.Fit(words, size, room), at, SKTextAlign.Center, MapPicture.Ink, degrees);
            plot.Render(page.Canvas, width, height);
            Caption(title ?? variogram.Name, new(middle, 2.4f * text), 1.5f * text, width - left);
            Caption($"{variogram}", new(middle, 4.4f * text), text, width - left);
            Caption(variogram.Basis is { IsInDegrees: true } ? "Distance in degrees" : "Distance", new(middle, height - 0.9f * text), text, width);
            Caption(variogram.Basis is { IsLogarithmic: true } ? "Semivariance of the logarithm" : "Semivariance", new(1.6f * text, height / 2f), text, height, -90);
            type.WarnOfLackingLetters(work);
            return page.Finish();
        }
    }

    private static void Style(IAxis axis, (double At, string Label)[] ticks, float text)
    {
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericManual([.. ticks.Select(tick => tick.At)], [.. ticks.Select(tick => tick.Label)]);
        (axis.TickLabelStyle.FontSize, axis.MajorTickStyle.Length) = (text, text / 3);
    }

    private static void AddCurves(Plot plot, Variogram variogram, double reach, float text)
    {
        double[] distances = [.. Enumerable.Range(0, Steps + 1).Select(step => reach * Math.Max(step, 1e-6) / Steps)];
        void Add(double ratio, string legend, LinePattern pattern)
        {
            var curve = plot.Add.ScatterLine(distances, Array.ConvertAll(distances, distance => variogram.SemivarianceAt(distance / ratio)), Ink);
            (curve.LineWidth, curve.LinePattern, curve.LegendText) = (text / 6, pattern, legend);
        }

        Add(1, variogram.Ratio == 1 ? "Model" : "Model, along the major axis", LinePattern.Solid);
        if (variogram.Ratio < 1)
        {
            Add(variogram.Ratio, "Model, across it", LinePattern.DenselyDashed);
        }
    }

    private static void AddLags(Plot plot, IReadOnlyList<VariogramLag> lags, float text)
    {
        var largest = lags.DefaultIfEmpty().MaxBy(lag => lag.Pairs);
        foreach (var lag in lags)
        {
            float size = text * (0.35f + 0.65f * MathF.Sqrt((float)lag.Pairs / largest.Pairs));
            var dot = plot.Add.Marker(lag.Distance, lag.Semivariance, MarkerShape.FilledCircle, size, Dots);
            dot.LegendText = lag == largest ? "Lags in all directions, larger with more pairs" : "";
        }
    }
}
