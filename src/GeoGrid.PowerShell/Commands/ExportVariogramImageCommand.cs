using System.Management.Automation;
using GeoGrid.Formats;
using GeoGrid.Plotting;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.Export, "VariogramImage", DefaultParameterSetName = PathSet, SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportVariogramImageCommand : ExportCmdlet<Variogram>
{
    [Parameter]
    public string? Title { get; set; }

    [Parameter]
    [InvariantNumber]
    public int Width { get; set; } = 1000;

    private protected override void Begin() => Require.Within(Width, 300, 10_000, nameof(Width));

    private protected override void Export(IReadOnlyList<Variogram> items, OutputFile file, Work work)
    {
        Require.NoConflict(items.Count > 1,
            $"{items.Count} variograms were piped to {file.Path}, and a picture shows one. Give each its own file: -Path {{ \"$($_.Name).png\" }}.");
        if (!file.Path.EndsWith(".png", StringComparison.OrdinalIgnoreCase))
        {
            throw Errors.UnsupportedFormat.Error($"Pictures are written as PNG, so {file.Path} must end in .png.");
        }

        file.Write(work, path => File.WriteAllBytes(path, VariogramPicture.Render(items[0], Title, Width, work)));
    }
}
