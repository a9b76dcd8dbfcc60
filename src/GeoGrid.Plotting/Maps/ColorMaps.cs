using ScottPlot;
using ScottPlot.Colormaps;

namespace GeoGrid.Plotting;

internal static class ColorMaps
{
    /// <summary>Kept apart from the maps themselves, so that tab completion loads no graphics library.</summary>
    public static readonly string[] Names = ["Viridis", "Plasma", "Inferno", "Magma", "Rainbow", "Turbo", "Terrain", "Thermal", "Haline", "Balance", "Blues",
        "Greens", "Gray"];

    public static void Require(string name)
    {
        if (name.Contains(','))
        {
            _ = ColorsOf(name);
        }
        else if (!Names.Contains(name, StringComparer.OrdinalIgnoreCase))
        {
            throw Errors.InvalidOption.Error($"-ColorMap {name} is not known. Give two or more colours, or choose one of: {Listed(Names)}.");
        }
    }

    /// <summary>Whether it has a pale middle between two dark ends, which stands for 0.</summary>
    public static bool Diverges(string name) => name.Contains(',')
        ? ColorsOf(name) is { Length: > 2 } colors && colors.Length % 2 == 1 && colors[colors.Length / 2].GetBrightness() is > 0.8f and var middle
            && middle > Math.Max(colors[0].GetBrightness(), colors[^1].GetBrightness())
        : name.Equals("Balance", StringComparison.OrdinalIgnoreCase);

    /// <summary>As 0xRRGGBB, at a place from 0 to 1.</summary>
    public static int RgbAt(string name, double share) => (int)(Named(name).GetColor(share).ARGB & 0xFFFFFF);

    public static IColormap Named(string name) => name.ToUpperInvariant() switch
    {
        "PLASMA" => new Plasma(),
        "INFERNO" => new Inferno(),
        "MAGMA" => new Magma(),
        "RAINBOW" => Through("#4B1FA8", "#1F5BFF", "#00C8E6", "#22C840", "#F5EB00", "#FF8C00", "#DC0A0A"),
        "TURBO" => new Turbo(),
        "TERRAIN" => Through("#1E6E3C", "#78AF50", "#E6DC8C", "#B4823C", "#7D553C", "#EBE6E1"),
        "THERMAL" => new Thermal(),
        "HALINE" => new Haline(),
        "BALANCE" => new Balance(),
        "BLUES" => Through("#E6F0FA", "#64A5D7", "#0A3269"),
        "GREENS" => Through("#EBF5E6", "#6EBE73", "#05461E"),
        "GRAY" => Through("#000000", "#F0F0F0"),
        _ when name.Contains(',') => new CustomInterpolated(Array.ConvertAll(ColorsOf(name), color => new Color(color.R, color.G, color.B))),
        _ => new Viridis(),
    };

    private static CustomInterpolated Through(params string[] colors) => new(Color.FromHex(colors));

    private static System.Drawing.Color[] ColorsOf(string list) => Array.ConvertAll(list.Split(',', StringSplitOptions.TrimEntries), text =>
        text is ['#', .. { Length: 3 or 6 } digits] && digits.All(char.IsAsciiHexDigit) ? System.Drawing.ColorTranslator.FromHtml(text)
        : System.Drawing.Color.FromName(text.Replace("grey", "gray", StringComparison.OrdinalIgnoreCase)) is { IsKnownColor: true, IsSystemColor: false, A: 255 } named ? named
        : throw Errors.InvalidOption.Error($"-ColorMap has '{Excerpt(text)}', which is not a colour. Give a name such as SteelBlue, or '#4682B4' in quotes."));
}
