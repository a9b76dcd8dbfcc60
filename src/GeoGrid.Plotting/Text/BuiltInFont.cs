using ScottPlot;
using SkiaSharp;

namespace GeoGrid.Plotting;

/// <summary>DejaVu Sans, carried in the assembly: servers often have no fonts, and ScottPlot then leaves all text out.</summary>
internal sealed class BuiltInFont : IFontResolver
{
    private static readonly Lazy<SKTypeface> Installed = new(() =>
    {
        using var stream = typeof(BuiltInFont).Assembly.GetManifestResourceStream("DejaVuSans.ttf")!;
        Fonts.FontResolvers.Insert(0, new BuiltInFont());
        Fonts.Default = "GeoGrid";
        return SKTypeface.FromStream(stream);
    });

    /// <summary>The first use makes it the font of all plots.</summary>
    public static SKTypeface Typeface => Installed.Value;

    public SKTypeface? CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) => Typeface;

    public SKTypeface? CreateTypeface(string fontName, bool bold, bool italic) => Typeface;
}
