using ScottPlot;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>The colour of each value, and the bar that explains it: smooth over a range, or one equal step for each band.</summary>
internal sealed class ColorScale : IHasColorAxis, IColormap
{
    private const int Shades = 256;
    private readonly SKColor[] shades;
    private readonly double low, high;
    private readonly double[]? levels;
    private readonly bool hasOwnRange;

    public ColorScale(Grid grid, MapOptions options)
    {
        var map = ColorMaps.Named(options.ColorMap);
        shades = [.. Enumerable.Range(0, Shades).Select(shade => map.GetColor(shade / (Shades - 1.0)).ToSKColor())];
        levels = options.Bands is { Count: > 0 } bands ? [.. bands.SelectMany(band => (double[])[band.Lower, band.Upper]).Distinct().Order()] : null;
        levels = levels is [var only] ? [only, only] : levels;
        hasOwnRange = options.Range is not null;
        (low, high) = options.Range ?? (double.IsNaN(grid.Minimum) ? (0, 1) : (grid.Minimum, grid.Maximum));
        if (high - low <= 1e-13 * Math.Abs(high))
        {
            (low, high) = (low - Math.Max(0.5, Math.Abs(low) / 100), high + Math.Max(0.5, Math.Abs(low) / 100));
        }
    }

    public string Name => "GeoGrid";

    public IColormap Colormap => this;

    /// <summary>Where the labels go, from 0 at the foot of the bar to 1 at its head.</summary>
    public (double At, string Label)[] Ticks(int room) => levels is null
        ? [.. RoundTicks.Between(low, high, Math.Min(room, 8)).Select(tick => (Share(tick.At), tick.Label))]
        : [.. levels.Index().Where(level => level.Index % ((levels.Length + 2 * room - 1) / (2 * room)) == 0)
            .Select(level => (level.Index / (levels.Length - 1.0), Invariant($"{level.Item:G9}")))];

    public ScottPlot.Range GetRange() => new(0, 1);

    public Color GetColor(double position) => Color.FromSKColor(levels is null ? Shade(position) : OfStep((int)(position * (levels.Length - 1))));

    /// <summary>Clear for an empty cell. A value beyond the scale takes the colour of its end.</summary>
    [MethodImpl(Inline)]
    public SKColor Of(double value) => double.IsNaN(value) ? SKColors.Empty
        : levels is null ? Shade(Share(value))
        : OfStep(Array.BinarySearch(levels, value) is var found && found >= 0 ? found : ~found - 1);

    private double Share(double value) => (value / 2 - low / 2) / (high / 2 - low / 2);

    private SKColor Shade(double share) => shades[(int)Math.Clamp(share * Shades, 0, Shades - 1)];

    private SKColor OfStep(int step)
    {
        step = Math.Clamp(step, 0, levels!.Length - 2);
        return Shade(hasOwnRange ? Share(levels[step] / 2 + levels[step + 1] / 2) : levels.Length > 2 ? step / (levels.Length - 2.0) : 0.5);
    }
}
