using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>A bar of a round length, below the map.</summary>
internal static class ScaleBar
{
    /// <summary>A projection that is off by more at the map's centre, as Mercator's is, gets the length on the ground.</summary>
    private const double MostDistortion = 0.02;

    public static void Draw(Page page, MapFrame frame, Crs? crs, float bottom, Typesetter type, float text, Work work)
    {
        var (perUnit, unit, note) = Measure(frame, crs, work);
        double perPixel = perUnit * frame.View.Width / frame.Box.Width, longest = perPixel * Math.Max(frame.Box.Width / 4, 6 * text);
        (perPixel, longest, unit) = unit == "m" && longest >= 1000 ? (perPixel / 1000, longest / 1000, "km") : (perPixel, longest, unit);
        double decade = Math.Pow(10, Math.Floor(Math.Log10(longest)));
        int digit = longest >= 5 * decade ? 5 : longest >= 2 * decade ? 2 : 1, steps = digit == 2 ? 4 : 5;
        double length = DecimalSteps.At(0, decade, digit);
        var bar = SKRect.Create(frame.Box.Left, bottom - 0.4f * text, (float)(length / perPixel), 0.4f * text);
        page.Fill(Enumerable.Range(0, steps).Where(i => i % 2 == 0).Select(i => Page.Corners(SKRect.Create(bar.Left + i * bar.Width / steps, bar.Top, bar.Width / steps, bar.Height))),
            MapPicture.Ink);
        page.Stroke([Page.Corners(bar)], MapPicture.Ink, frame.Unit);
        var end = type.Set($"{NumberLabels.Spelt(length, length)} {unit}{note}".TrimEnd(), 0.9f * text);
        float half = type.Set(NumberLabels.Spelt(length, length), 0.9f * text).Width / 2;
        page.Text(type.Set("0", 0.9f * text), new(bar.Left, bar.Top - 0.35f * text), SKTextAlign.Center, MapPicture.Ink);
        page.Text(end, new(bar.Right - half, bar.Top - 0.35f * text), SKTextAlign.Left, MapPicture.Ink);
    }

    /// <summary>What a unit of X is at the centre of the map.</summary>
    private static (double Length, string Unit, string Note) Measure(MapFrame frame, Crs? crs, Work work)
    {
        var view = frame.View;
        if (crs is { IsInDegrees: true })
        {
            string parallel = Math.Abs(view.CenterY) < 0.5 ? "the equator" : Invariant($"{Math.Abs(view.CenterY):0}°{(view.CenterY > 0 ? 'N' : 'S')}");
            return (Globe.MetresInDegree * frame.Squeeze, "m", view.Height > 5 ? $" at {parallel}" : "");
        }

        if (crs is { IsGeographic: false, System: not null, MetresInUnit: { } metres })
        {
            double step = view.Width / 100;
            double[] x = [view.CenterX, view.CenterX + step], y = [view.CenterY, view.CenterY];
            new CrsTransform(crs, crs, "the map", work).ToDegreesOnOwnDatum(x, y);
            double ground = Globe.MetresInDegree * double.Hypot(Longitudes.Near(x[1] - x[0], 0) * double.CosPi(y[0] / 180), y[1] - y[0]) / step;
            if (ground > 0 && Math.Abs(ground / metres - 1) is > MostDistortion and < 10)
            {
                return (ground, "m", " at the centre");
            }
        }

        return (1, crs?.UnitSymbol ?? "", "");
    }
}
