using GeoGrid.Formats;
using GeoGrid.Plotting;

namespace GeoGrid.PowerShell;

internal class FieldCompleter : Completer
{
    protected override IEnumerable<(string Text, string Tip)> Offers(Request request) =>
        request.File("Path", "LiteralPath") is not { } file ? [] : FormatTable.WithFeatures(
        file,
        new() { Layer = request.Text("Layer"), Delimiter = request.Text("Delimiter") is [var delimiter] ? delimiter : null, Encoding = request.Text("Encoding") is { } name ? TextEncodings.Named(name) : null },
        request.Work,
        source => request.Matching(NamesIn(source, request.Work)));

    protected virtual IEnumerable<string> NamesIn(FeatureSource source, Work work) => new FieldSurvey(source, isThorough: false, work).NumericNames;
}

internal sealed class AnyFieldCompleter : FieldCompleter
{
    protected override IEnumerable<string> NamesIn(FeatureSource source, Work work) => source.Fields;
}

internal sealed class LayerCompleter : Completer
{
    protected override IEnumerable<(string Text, string Tip)> Offers(Request request) =>
        request.File("Path", "LiteralPath") is { } file ? request.Matching(FormatTable.LayersOf(file, request.Work)) : [];
}

internal sealed class RasterLayerCompleter : Completer
{
    protected override IEnumerable<(string Text, string Tip)> Offers(Request request) =>
        request.File("Path", "LiteralPath") is { } file ? request.Matching(FormatTable.RastersIn(file)) : [];
}

internal sealed class MaskLayerCompleter : Completer
{
    protected override IEnumerable<(string Text, string Tip)> Offers(Request request) =>
        request.File("Mask", "Extent", "Zone") is { } file ? request.Matching(FormatTable.LayersOf(file, request.Work)) : [];
}

/// <summary>By the start of a code or any part of a name.</summary>
internal class CrsCompleter : Completer
{
    private static readonly int[] Common = [4326, 3857, 4258, 4269, 3035, 25832, 27700, 28992];

    protected override IEnumerable<(string Text, string Tip)> Offers(Request request)
    {
        string word = "EPSG:".StartsWith(request.Word, StringComparison.OrdinalIgnoreCase)
            ? ""
            : request.Word.Replace("EPSG:", "", StringComparison.OrdinalIgnoreCase);
        var entries = word.Length == 0 ? Common.Select(code => EpsgTable.Find(code)!)
            : word.All(char.IsAsciiDigit) ? EpsgTable.Containing($"\n{word}")
            : EpsgTable.All().Where(entry => entry.Name.Contains(word, StringComparison.OrdinalIgnoreCase));
        return entries.Select(entry => ($"EPSG:{entry.Code}", entry.Name));
    }
}

internal sealed class TargetCrsCompleter : CrsCompleter
{
    protected override IEnumerable<(string Text, string Tip)> Offers(Request request) => request.Matching(["Local"]).Concat(base.Offers(request));
}

internal sealed class FormatCompleter : Completer
{
    protected override IEnumerable<(string Text, string Tip)> Offers(Request request) =>
        request.Matching(FormatTable.WriterNames(raster: request.Command.EndsWith("Grid", StringComparison.OrdinalIgnoreCase)));
}

internal sealed class ColorMapCompleter : Completer
{
    protected override IEnumerable<(string Text, string Tip)> Offers(Request request) => request.Matching(ColorMaps.Names);
}

internal sealed class ReturnCompleter : Completer
{
    protected override IEnumerable<(string Text, string Tip)> Offers(Request request) => request.Matching(["First", "Last", "Only"]);
}
