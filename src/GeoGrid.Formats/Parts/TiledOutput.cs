namespace GeoGrid.Formats;

/// <summary>Computes a grid tile by tile into a GeoTIFF, or one share of its tiles into a part.</summary>
internal sealed class TiledOutput
{
    private readonly TiledGrid grid;
    private readonly PartPlan plan;
    private readonly OutputFile target;
    private readonly Work work;
    private readonly HashSet<string> said = [];
    private double done;

    /// <param name="parts">1 for the whole.</param>
    public TiledOutput(PointLayer layer, Method method, GridOptions options, RasterOptions raster, OutputFile target, int parts, Work work)
    {
        (this.target, this.work) = (target, work);

        // No tile knows whether another has an empty cell, so there is always a mark for one.
        var samples = new SampleEncoder([], raster, target.Path);
        raster = raster with { NoData = samples.NoData ?? samples.Greatest };
        grid = new(layer, method, options, work with
        {
            OnWarning = text => Once(text, work.Warn),
            OnVerbose = text => Once(text, work.Verbose),
            OnProgress = work.OnProgress is null ? null : (_, _) => work.OnProgress("Gridding tiles", done),
        });
        plan = new(Fingerprint.Of(layer), Fingerprint.Of(method, options.Mask, options.ClipToHull), parts, grid.Layout, grid.Crs?.Wkt ?? "", grid.Names, raster);
    }

    public static string PartPath(string target, int number, int parts) => Invariant($"{target}.part-{number}-of-{parts}");

    /// <summary>Returns its path. The tiles wait beside it until all their sizes are known.</summary>
    public string WriteWhole()
    {
        target.Write(work, path =>
        {
            var part = PartFile.Write(path + ".tiles", 1, plan, Tiles(1));
            PartJoiner.Write([part], path, work);
            File.Delete(part.Path);
        }, WorldFile.SideFiles(target.Path));
        return target.Path;
    }

    /// <summary>Returns its path. Two runs of one part take turns, and the second finds it finished.</summary>
    public string WritePart(int number)
    {
        var file = target with { Path = PartPath(target.Path, number, plan.Parts), NoClobber = false };
        if (target.NoClobber && File.Exists(target.Path))
        {
            throw OutputErrors.FileExists.Error($"{target.Path} exists. Choose another path, or leave out -NoClobber to replace it.");
        }

        (file with { IsDone = () => IsFinished(file.Path, number) }).Write(work, path => PartFile.Write(path, number, plan, Tiles(number)));
        return file.Path;
    }

    private bool IsFinished(string path, int number)
    {
        try
        {
            if (!File.Exists(path) || PartFile.Open(path) is var part && (part.Number != number || !part.Plan.ToBytes().AsSpan().SequenceEqual(plan.ToBytes())))
            {
                return false;
            }

            work.For("Checking", part.Tiles.Length, i => part.Read(part.Tiles[i]));
            work.Verbose($"{path} is already finished.");
            return true;
        }
        catch (GeoGridException damage) when (damage.Code == Errors.CorruptFile)
        {
            work.Warn($"{path} is damaged, and is made again.");
            return false;
        }
    }

    /// <summary>Tiles are dealt to the parts in turn, so that each gets some of the towns and some of the voids.</summary>
    private IEnumerable<(int Index, byte[] Packed)> Tiles(int number)
    {
        int[] own = [.. Enumerable.Range(0, grid.Count).Where(tile => tile % plan.Parts == number - 1)];
        var whole = new TiffLevel(plan.Layout, null, plan.Names, new([], plan.Raster, target.Path), plan.Raster.Compression);
        double least = double.PositiveInfinity, greatest = double.NegativeInfinity;
        List<string> roundings = [];
        foreach (var (count, tile) in own.Index())
        {
            work.Report("Gridding tiles", done = (double)count / own.Length);
            var bands = grid.Make(tile);
            var encoder = new SampleEncoder(bands, plan.Raster, target.Path);
            foreach (var packed in whole.Encode(encoder, work.Quietly()))
            {
                yield return packed;
            }

            encoder.WarnOfRounding(work with { OnWarning = roundings.Add });
            (least, greatest) = (double.MinNumber(least, bands[0].Minimum), double.MaxNumber(greatest, bands[0].Maximum));
        }

        // A flat tile of a grid that is not flat loses nothing that matters.
        if (roundings.Count > 0 && (plan.Raster.DataType != RasterDataType.Float32 || SampleEncoder.MayShowRounding(least, greatest)))
        {
            work.Warn(roundings[0]);
        }
    }

    /// <summary>Each tile would say the same, with other numbers.</summary>
    private void Once(string text, Action<string> say)
    {
        if (said.Add(string.Concat(text.Where(char.IsLetter))))
        {
            say(text);
        }
    }
}
