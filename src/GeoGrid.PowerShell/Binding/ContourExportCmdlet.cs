using System.Management.Automation;
using GeoGrid.Formats;
using GeoGrid.Plotting;

namespace GeoGrid.PowerShell;

/// <summary>The parameters that ready bands and lines for a web map.</summary>
public abstract class ContourExportCmdlet<TContour> : VectorExportCmdlet<TContour>
    where TContour : class
{
    private protected ContourExportCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ColorList]
    [ArgumentCompleter(typeof(ColorMapCompleter))]
    public string? ColorMap { get; set; }

    [Parameter]
    [InvariantNumber]
    public int? Precision { get; set; }

    private protected sealed override VectorOptions Options()
    {
        Require.Within(Precision, 0, 15, nameof(Precision));
        var options = base.Options() with { Precision = Precision };
        if (ColorMap is not { } colors)
        {
            return options;
        }

        ColorMaps.Require(colors);
        return options with { IsColored = true, Palette = share => ColorMaps.RgbAt(colors, share) };
    }
}
