using System.Text.RegularExpressions;

namespace GeoGrid.Formats;

/// <summary>Makes a GeoTIFF of its parts. Their tiles are copied as they are, and unpacked only to make overviews.</summary>
internal static partial class PartJoiner
{
    public static readonly ErrorCode PartsMissing = new(ErrorKind.ObjectNotFound);
    public static readonly ErrorCode PartsDiffer = new(ErrorKind.InvalidData);

    /// <summary>The old target stays whole until the new one is. Only then are the parts deleted.</summary>
    public static void Join(OutputFile target, bool keepsParts, Work work)
    {
        PartFile[] parts = [];
        target.Write(work, path => Write(parts = Find(target.Path), path, work), WorldFile.SideFiles(target.Path));
        foreach (var part in keepsParts ? [] : parts)
        {
            HeldFiles.Change(() => File.Delete(part.Path));
        }
    }

    public static void Write(IReadOnlyList<PartFile> parts, string path, Work work)
    {
        var plan = parts[0].Plan;
        var encoder = new SampleEncoder([], plan.Raster, path);
        List<TiffLevel> levels = [LevelOf(plan.Layout, plan.Wkt.Length > 0 ? Crs.Remembered(plan.Wkt) : null, parts, encoder)];
        List<PartFile> overviews = [];
        while (plan.Raster.IsCloudOptimized && levels[^1].TilesInBand > 1)
        {
            var coarser = new TiffLevel(Overview.LayoutOf(levels[^1].Layout), null, plan.Names, encoder, plan.Raster.Compression);
            overviews.Add(PartFile.Write($"{path}.overview{levels.Count}", 1, plan, Reduce(levels[^1], coarser, plan, path, work)));
            levels.Add(LevelOf(coarser.Layout, null, [overviews[^1]], encoder));
        }

        new GeoTiffWriter(encoder, plan.Raster.Compression, plan.Raster.IsCloudOptimized).Write(path, levels, work);
        overviews.ForEach(overview => File.Delete(overview.Path));
    }

    [GeneratedRegex(@"^\.part-([1-9][0-9]{0,8})-of-([1-9][0-9]{0,8})$")]
    private static partial Regex PartEnding();

    private static PartFile[] Find(string target)
    {
        string name = Path.GetFileName(target);
        var comparison = OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase;
        var sets = Directory.EnumerateFiles(Path.GetDirectoryName(target)!).Select(file => Path.GetFileName(file)).Where(file => file.StartsWith(name, comparison))
            .Select(file => PartEnding().Match(file[name.Length..])).Where(match => match.Success)
            .ToLookup(match => int.Parse(match.Groups[2].ValueSpan, provider: null), match => int.Parse(match.Groups[1].ValueSpan, provider: null));
        if (sets.Count != 1)
        {
            throw sets.Count == 0
                ? PartsMissing.Error($"{target} has no parts beside it{(File.Exists(target) ? ", so it may be joined already" : "")}. Make them with -OutFile and -Part.")
                : PartsDiffer.Error($"{target} has parts of runs in {Listed(sets.Select(set => $"{set.Key}").Order())} parts beside it. Delete those of all runs but one.");
        }

        int count = sets.First().Key;
        if (Enumerable.Range(1, count).Except(sets[count]).Take(1000).ToArray() is { Length: > 0 } missing)
        {
            throw PartsMissing.Error($"{target} lacks these of its {count} parts: {Listed(missing.Select(number => $"{number}"))}. Run them, as with -Part {missing[0]}, {count}, and join again.");
        }

        PartFile[] parts = [.. Enumerable.Range(1, count).Select(number => PartFile.Open(TiledOutput.PartPath(target, number, count)))];
        foreach (var (i, part) in parts.Index())
        {
            string? cause = part.Number != i + 1 || part.Plan.Parts != count ? $"is really part {part.Number} of {part.Plan.Parts}"
                : part.Plan.Points != parts[0].Plan.Points ? "was made from other points than part 1"
                : !part.Plan.ToBytes().AsSpan().SequenceEqual(parts[0].Plan.ToBytes()) ? "was made with other options than part 1"
                : null;
            if (cause is not null)
            {
                throw PartsDiffer.Error($"{part.Path} {cause}. Run all parts again with one command; those that already match it are kept.");
            }
        }

        return parts;
    }

    private static TiffLevel LevelOf(GridLayout layout, Crs? crs, IReadOnlyList<PartFile> parts, SampleEncoder encoder)
    {
        var tiles = parts.SelectMany(part => part.Tiles.Select(tile => (Part: part, Tile: tile))).ToDictionary(held => held.Tile.Index);
        return new(layout, crs, parts[0].Plan.Names, encoder, parts[0].Plan.Raster.Compression) { Packed = index => tiles[index].Part.Read(tiles[index].Tile) };
    }

    /// <summary>The tiles of the next overview, some at a time.</summary>
    private static IEnumerable<(int Index, byte[] Packed)> Reduce(TiffLevel finer, TiffLevel coarser, PartPlan plan, string path, Work work)
    {
        const int Side = 1024;
        var (from, to, encoder) = (finer.Layout, coarser.Layout, new SampleEncoder([], plan.Raster, path));
        for (int row = 0; row < to.Rows; row += Side)
        {
            for (int column = 0; column < to.Columns; column += Side)
            {
                work.Report("Making overviews", (double)row / to.Rows);
                var window = to.Window(column, row, Math.Min(Side, to.Columns - column), Math.Min(Side, to.Rows - row));
                int west = Math.Max(2 * column - 2, 0), north = Math.Max(2 * row - 2, 0);
                var under = from.Window(west, north, Math.Min(2 * Side + 4, from.Columns - west), Math.Min(2 * Side + 4, from.Rows - north));
                Grid[] bands = [.. plan.Names.Select((_, band) => Overview.Of(finer.Decode(band, under, work.Quietly()), window, encoder, work.Quietly()))];
                foreach (var tile in coarser.Encode(new(bands, plan.Raster, path), work.Quietly()))
                {
                    yield return tile;
                }
            }
        }
    }
}
