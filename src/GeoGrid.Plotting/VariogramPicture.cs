using ScottPlot;
using ScottPlot.Plottables;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>A variogram's curve over its lags. With axes it has a curve and lags for each, and nested structures are also drawn singly.</summary>
internal static class VariogramPicture
{
    private const int Steps = 300;
    private static readonly Color Blue = Color.FromHex("#1f5fa8"), Orange = Color.FromHex("#c8501e"), Grey = Color.FromHex("#6f6f6f");
    private static readonly LinePattern[] StructurePatterns = [LinePattern.Dotted, LinePattern.Dashed, LinePattern.DenselyDashed];

    public static byte[] Render(Variogram variogram, string? title, int width, Work work)
    {
        lock (MapPicture.Gate)
        {
            float text = 14 * Math.Max(width / 1000f, 0.55f);
            int height = width * 5 / 8;
            using var font = new SKFont(BuiltInFont.Typeface, text);
            using var plot = new Plot();
            var directions = DirectionsOf(variogram);
            double reach = variogram.Lags is [.., var last] ? last.Distance * 1.08 : variogram.EffectiveRange * 1.4;
            var lagHeights = directions.SelectMany(way => way.Lags).Select(lag => lag.Semivariance);
            var curveEnds = directions.Select(way => variogram.SemivarianceAt(reach, way.Angle));
            double highest = lagHeights.Concat(curveEnds).Max();
            highest = highest > 0 ? highest * 1.12 : 1;
            foreach (var way in directions)
            {
                var curve = AddCurve(plot, distance => variogram.SemivarianceAt(distance, way.Angle), reach, way.Curve);
                curve.LineWidth = text / 6;
            }

            AddStructures(plot, variogram, directions[0].Angle, reach, text);
            AddLags(plot, directions, text);

            string[] description = Describe(variogram);
            var up = RoundTicks.Between(0, highest, 8);
            float left = up.Max(tick => font.MeasureText(tick.Label)) + 3.6f * text;
            float middle = (left + width - 2 * text) / 2;
            float lineHeight = 1.4f * text;
            plot.Layout.Fixed(new PixelPadding(left, 2 * text, 4.4f * text, 4.2f * text + description.Length * lineHeight));
            plot.Axes.SetLimits(0, reach, 0, highest);
            Style(plot.Axes.Bottom, RoundTicks.Between(0, reach, 8), text);
            Style(plot.Axes.Left, up, text);

            // The legend goes where the curves are not: below them if they rise early, and else above their start.
            bool risesEarly = variogram.SemivarianceAt(reach / 3, directions[^1].Angle) > 0.6 * highest;
            plot.ShowLegend(risesEarly ? Alignment.LowerRight : Alignment.UpperLeft).FontSize = text;

            using var page = new PixelPage(width, height, isJpeg: false);
            using var type = new Typesetter();
            void Caption(string words, SKPoint at, float size, float room, float degrees = 0) =>
                page.Text(type.Fit(words, size, room), at, SKTextAlign.Center, MapPicture.Ink, degrees);
            plot.Render(page.Canvas, width, height);
            Caption(title ?? variogram.Name, new(middle, 2.4f * text), 1.5f * text, width - left);
            foreach (var (line, words) in description.Index())
            {
                Caption(words, new(middle, 4.4f * text + line * lineHeight), text, width - left);
            }

            Caption(variogram.Basis is { IsInDegrees: true } ? "Distance in degrees" : "Distance", new(middle, height - 0.9f * text), text, width);
            Caption(variogram.Basis is { IsLogarithmic: true } ? "Semivariance of the logarithm" : "Semivariance", new(1.6f * text, height / 2f), text, height, -90);
            type.WarnOfLackingLetters(work);
            return page.Finish();
        }
    }

    /// <summary>A line for each structure.</summary>
    private static string[] Describe(Variogram variogram) => variogram.Structures.Count == 1
        ? [$"{variogram}"]
        : [$"Nugget {Brief(variogram.Nugget)}", .. variogram.Structures.Select((structure, i) => $"{i + 1}: {structure}")];

    private static Direction[] DirectionsOf(Variogram variogram)
    {
        const string AllDirections = "Lags in all directions, larger with more pairs";
        if (variogram.AxisAngle is not { } angle)
        {
            return [new(Angle: 0, new("Model", Blue), variogram.Lags, new(AllDirections, Orange))];
        }

        var along = new Mark(Invariant($"Model along {angle:F0}° from east"), Blue);
        var across = new Mark("Model across it", Orange);
        var dotsAcross = new Mark("Lags across it", Orange);

        // A sum of variograms, or one that was stored without them, has no lags along its axes.
        if (variogram.AxisLags is not { } axes)
        {
            return [new(angle, along, variogram.Lags, new(AllDirections, Grey)), new(angle + 90, across, [], dotsAcross)];
        }

        var dotsAlong = new Mark("Lags along it, larger with more pairs", Blue);
        return [new(angle, along, axes.Along, dotsAlong), new(angle + 90, across, axes.Across, dotsAcross)];
    }

    private static void Style(IAxis axis, (double At, string Label)[] ticks, float text)
    {
        axis.TickGenerator = new ScottPlot.TickGenerators.NumericManual([.. ticks.Select(tick => tick.At)], [.. ticks.Select(tick => tick.Label)]);
        (axis.TickLabelStyle.FontSize, axis.MajorTickStyle.Length) = (text, text / 3);
    }

    private static Scatter AddCurve(Plot plot, Func<double, double> semivariance, double reach, Mark mark)
    {
        double[] distances = [.. Enumerable.Range(0, Steps + 1).Select(step => reach * Math.Max(step, 1e-6) / Steps)];
        var curve = plot.Add.ScatterLine(distances, [.. distances.Select(semivariance)], mark.Color);
        curve.LegendText = mark.Legend;
        return curve;
    }

    private static void AddStructures(Plot plot, Variogram variogram, double angle, double reach, float text)
    {
        if (variogram.Structures.Count == 1)
        {
            return;
        }

        foreach (var (i, structure) in variogram.Structures.Index())
        {
            var mark = new Mark($"Structure {i + 1} alone", Grey);
            var curve = AddCurve(plot, distance => structure.SemivarianceAt(distance, angle), reach, mark);
            curve.LineWidth = text / 9;
            curve.LinePattern = StructurePatterns[i % StructurePatterns.Length];
        }
    }

    private static void AddLags(Plot plot, Direction[] directions, float text)
    {
        long mostPairs = directions.SelectMany(way => way.Lags).Select(lag => lag.Pairs).DefaultIfEmpty().Max();
        foreach (var (i, way) in directions.Index())
        {
            var shape = i == 0 ? MarkerShape.FilledCircle : MarkerShape.FilledSquare;
            var largest = way.Lags.DefaultIfEmpty().MaxBy(lag => lag.Pairs);
            foreach (var lag in way.Lags)
            {
                float size = text * (0.35f + 0.65f * MathF.Sqrt((float)lag.Pairs / mostPairs));
                var dot = plot.Add.Marker(lag.Distance, lag.Semivariance, shape, size, way.Dots.Color);
                dot.LegendText = lag == largest ? way.Dots.Legend : "";
            }
        }
    }

    /// <summary>The colour of a curve or of some dots, and what the legend calls them.</summary>
    private sealed record Mark(string Legend, Color Color);

    /// <summary>What is drawn for one direction.</summary>
    private sealed record Direction(double Angle, Mark Curve, IReadOnlyList<VariogramLag> Lags, Mark Dots);
}
