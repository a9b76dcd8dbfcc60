using System.Text;

namespace GeoGrid.Formats;

/// <summary>Writes grids as the bands of a tiled, north-up GeoTIFF: the directories first, then the tiles, from the coarsest level to the finest.</summary>
internal sealed class GeoTiffWriter(SampleEncoder encoder, TiffCompression packing, bool isCloudOptimized = false)
{
    /// <summary>How GDAL knows a cloud-optimised file. Each tile then has its length before it, and its last four bytes again after it.</summary>
    private const string CloudLayout =
        "LAYOUT=IFDS_BEFORE_DATA\nBLOCK_ORDER=ROW_MAJOR\nBLOCK_LEADER=SIZE_AS_UINT4\nBLOCK_TRAILER=LAST_4_BYTES_REPEATED\nKNOWN_INCOMPATIBLE_EDITION=NO\n ";

    /// <summary>The size from which the file is a BigTIFF. The choice comes first, so it goes by the most that the tiles could take.</summary>
    public long BigFrom { get; init; } = 4_200_000_000;

    public static void Write(IReadOnlyList<Grid> bands, RasterOptions options, OutputFile file, Work work)
    {
        Require.Defined<TiffCompression>(options.Compression, "Compression");
        var writer = new GeoTiffWriter(new(bands, options, file.Path), options.Compression, options.IsCloudOptimized);
        file.Write(work, path => writer.Write(path, work), WorldFile.SideFiles(file.Path));
    }

    public void Write(string path, Work work)
    {
        List<TiffLevel> levels = [new(encoder, packing)];
        for (var finer = encoder; isCloudOptimized && levels[^1].TilesInBand > 1;)
        {
            finer = finer.For([.. finer.Bands.Select(band => Overview.Of(band, Overview.LayoutOf(band.Layout), encoder, work))]);
            levels.Add(new(finer, packing));
        }

        Write(path, levels, work);
        encoder.WarnOfRounding(work);
    }

    /// <param name="levels">From the finest.</param>
    public void Write(string path, List<TiffLevel> levels, Work work)
    {
        bool isBig = levels.Sum(level => level.MostBytes) > BigFrom;
        TiffEntries[] Directories() => [.. levels.Select(level => level.Describe(isBig, isOverview: level != levels[0]))];
        byte[] layout = isCloudOptimized ? Encoding.ASCII.GetBytes($"GDAL_STRUCTURAL_METADATA_SIZE={CloudLayout.Length:D6} bytes\n{CloudLayout}") : [];
        long firstDirectory = (TiffEntries.FileHeader(isBig, 0).Length + layout.Length + 1) & ~1;

        // A directory is as long before its tiles are placed as after.
        using var stream = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        stream.Position = firstDirectory + Directories().Sum(directory => directory.Length);
        foreach (var level in Enumerable.Reverse(levels))
        {
            level.WriteTiles(stream, isFramed: isCloudOptimized, work);
        }

        stream.Position = 0;
        stream.Write([.. TiffEntries.FileHeader(isBig, firstDirectory), .. layout]);
        stream.Position = firstDirectory;
        foreach (var (index, directory) in Directories().Index())
        {
            directory.Write(stream, isLast: index == levels.Count - 1);
        }

        stream.Flush();
        if (levels[0].Crs is { } crs && GeoKeyWriter.For(crs).NeedsSideFile)
        {
            WorldFile.WriteCrs(path, crs);
        }
    }
}
