using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>The colour of each value: smooth over a range, or one step for each band.</summary>
internal sealed class ColorScale
{
    private const int Shades = 256, MostTicks = 11;
    private readonly SKColor[] shades;
    private readonly double low, high;
    private readonly double[]? levels;
    private readonly bool isLogarithmic;

    /// <summary>Whether a band's colour goes by its values, and not by its place among the bands.</summary>
    private readonly bool followsValues;

    public ColorScale(Grid grid, MapOptions options, Work work)
    {
        var map = ColorMaps.Named(options.ColorMap);
        shades = [.. Enumerable.Range(0, Shades).Select(shade => map.GetColor((options.IsReversed ? Shades - 1 - shade : shade) / (Shades - 1.0)).ToSKColor())];
        levels = options.Bands is { Count: > 0 } bands ? [.. bands.SelectMany(band => (double[])[band.Lower, band.Upper]).Distinct().Order()] : null;
        levels = levels is [var only] ? [only, only] : levels;
        isLogarithmic = options.IsLogarithmic;
        (low, high) = options.Range ?? OwnRange(grid, work);
        bool isCentered = options is { Range: null, Bare: false, IsLogarithmic: false } && ColorMaps.Diverges(options.ColorMap) && low < 0 && high > 0;
        (low, high) = isCentered ? (-Math.Max(-low, high), Math.Max(-low, high)) : (low, high);
        followsValues = options.Range is not null || isCentered || isLogarithmic;
        if (high - low <= 1e-13 * Math.Abs(high))
        {
            (low, high) = isLogarithmic ? (low / 2, high * 2) : (low - Math.Max(0.5, Math.Abs(low) / 100), high + Math.Max(0.5, Math.Abs(low) / 100));
        }

        Underflows = levels is null ? grid.Minimum < low : options.Range is not null && levels[0] < low;
        Overflows = levels is null ? grid.Maximum > high : options.Range is not null && levels[^1] > high;
    }

    /// <summary>Whether some values are below the lower end of the colours.</summary>
    public bool Underflows { get; }

    public bool Overflows { get; }

    /// <summary>Null if the colours are smooth.</summary>
    public int? Steps => levels?.Length - 1;

    /// <summary>Where the labels go, from 0 at the foot of the bar to 1 at its head.</summary>
    /// <param name="room">The most labels that fit.</param>
    public (double At, string Label)[] Ticks(int room)
    {
        if (levels is not null)
        {
            int stride = (levels.Length + room - 1) / room;
            return [.. NumberLabels.Of(levels).Index().Where(level => level.Index % stride == 0).Select(level => (level.Index / (levels.Length - 1.0), level.Item))];
        }

        int most = Math.Min(room, MostTicks);
        var ticks = isLogarithmic && high > 5 * low ? RoundTicks.Logarithmic(low, high, most) : RoundTicks.AtLeastTwo(low, high, isLogarithmic ? most / 2 : most);
        return [.. ticks.Select(tick => (Share(tick.At), tick.Label))];
    }

    public SKColor OnBar(double position) => levels is null ? Shade(position) : OfStep((int)(position * (levels.Length - 1)));

    /// <summary>Clear for an empty cell. A value beyond the scale takes the colour of its end.</summary>
    [MethodImpl(Inline)]
    public SKColor Of(double value) => double.IsNaN(value) ? SKColors.Empty
        : levels is null ? Shade(Share(value))
        : OfStep(Array.BinarySearch(levels, value) is var found && found >= 0 ? found : ~found - 1);

    private (double Low, double High) OwnRange(Grid grid, Work work)
    {
        var (least, greatest) = levels is not null ? (levels[0], levels[^1]) : double.IsNaN(grid.Minimum) ? (isLogarithmic ? 0.1 : 0, 1) : (grid.Minimum, grid.Maximum);
        if (!isLogarithmic || least > 0)
        {
            return (least, greatest);
        }

        if (greatest <= 0)
        {
            throw Errors.InvalidOption.Error($"-ColorScale Logarithmic needs values above 0, and {grid.Name} has none. Leave it out.");
        }

        work.Warn($"{grid.Name} has values of 0 or less, which take the lowest colour of a logarithmic scale. Give -Range to choose where the scale starts.");
        return (Math.Max((levels ?? grid.Cells).Where(value => value > 0).Min(), greatest * 1e-6), greatest);
    }

    private double Share(double value) => isLogarithmic
        ? (Math.Log(Math.Max(value, low)) - Math.Log(low)) / (Math.Log(high) - Math.Log(low))
        : (value / 2 - low / 2) / (high / 2 - low / 2);

    private SKColor Shade(double share) => shades[(int)Math.Clamp(share * Shades, 0, Shades - 1)];

    private SKColor OfStep(int step)
    {
        step = Math.Clamp(step, 0, levels!.Length - 2);
        return Shade(followsValues ? (Share(levels[step]) + Share(levels[step + 1])) / 2 : levels.Length > 2 ? step / (levels.Length - 2.0) : 0.5);
    }
}
