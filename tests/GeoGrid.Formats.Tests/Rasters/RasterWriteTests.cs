using GeoGrid.Formats;

namespace GeoGrid.Tests.Rasters;

public class RasterWriteTests : FileTest
{
    [TheoryThat(Needs.Gdal)]
    [InlineData(RasterDataType.Float32, TiffCompression.Deflate)]
    [InlineData(RasterDataType.Float32, TiffCompression.None)]
    [InlineData(RasterDataType.Float64, TiffCompression.Lzw)]
    [InlineData(RasterDataType.Byte, TiffCompression.Lzw)]
    [InlineData(RasterDataType.Int16, TiffCompression.Deflate)]
    [InlineData(RasterDataType.UInt16, TiffCompression.None)]
    [InlineData(RasterDataType.Int32, TiffCompression.Lzw)]
    [InlineData(RasterDataType.UInt32, TiffCompression.Deflate)]
    public void GDAL_reads_back_what_was_written(RasterDataType type, TiffCompression compression)
    {
        var grid = Ramp(300, 270, Crs.FromEpsg(28992));
        string path = WriteGrid("a.tif", grid, new(type, Compression: compression));
        GdalPeer.AssertSame(path, 1, grid);
        Assert.Equal($"{type}", GdalPeer.Info(path).GetProperty("bands")[0].GetProperty("type").GetString());
        Assert.Equal(grid.Cells, ReadGrid(path).Cells);
    }

    [FactThat(Needs.Gdal)]
    public void Several_grids_become_named_bands_in_a_BigTIFF_too()
    {
        Grid[] grids = [Ramp(300, 20), new("Zn & <Pb> \"ü\"", Ramp(300, 20, factor: -0.5).ToArray(), Ramp(300, 20).Extent)];
        new GeoTiffWriter(new(grids, new(), "a.tif"), TiffCompression.Deflate) { BigFrom = 0 }.Write(Folder["a.tif"], Work);
        Assert.Equal(43, File.ReadAllBytes(Folder["a.tif"])[2]);
        GdalPeer.AssertSame(Folder["a.tif"], 2, grids[1]);
        Assert.Equal(grids[1].Name, GdalPeer.Info(Folder["a.tif"]).GetProperty("bands")[1].GetProperty("description").GetString());
        Expect.Error("BandsDiffer", () => FormatTable.Write([Ramp(3, 3), Ramp(3, 4)], new(), new(Folder["b.tif"]), Work), "-Like");
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("a.asc", null, RasterDataType.Float32)]
    [InlineData("a.nc", null, RasterDataType.Float64)]
    [InlineData("a.tif", "COG", RasterDataType.Int16)]
    [InlineData("a.img", null, RasterDataType.Float32)]
    [InlineData("a.png", null, RasterDataType.Byte)]
    public void Other_formats_go_through_GDAL(string name, string? format, RasterDataType type)
    {
        var grid = Ramp(30, 20, Crs.FromEpsg(25832));
        var back = ReadGrid(WriteGrid(name, grid, new(type, Format: format)));
        Assert.Equal(grid.Cells, back.Cells);
        Assert.Equal((grid.Extent, 25832), (back.Extent, back.Crs?.Epsg));
    }

    [FactThat(Needs.Gdal)]
    public void Rasters_and_features_share_a_GeoPackage_without_loss()
    {
        var crs = Crs.FromEpsg(25832);
        WriteGrid("a.gpkg", Ramp(9, 9, crs));
        WriteBands("a.gpkg", Contourer.Bands(Ramp(9, 9, crs)));
        WriteGrid("a.gpkg", Ramp(7, 7, crs), new() { CreationOptions = ["RASTER_TABLE=other"] });
        string path = WriteGrid("a.gpkg", Ramp(5, 5, crs));
        Assert.Equal(["bands"], FormatTable.LayersOf(new(path), Work));
        Assert.Equal(Ramp(5, 5).Cells, ReadGrid($"GPKG:{path}:a").Cells);
        Assert.Equal(Ramp(7, 7).Cells, ReadGrid($"GPKG:{path}:other").Cells);
        Expect.Error("FileExists", () => FormatTable.Write([Ramp(3, 3)], new(), new(path, NoClobber: true), Work), "'a'");
        Assert.Empty(Warnings);
    }

    [FactThat(Needs.Gdal)]
    public void A_format_that_drops_or_changes_the_CRS_gets_a_warning()
    {
        var grid = Ramp(3, 3, Crs.FromEpsg(28992));
        WriteGrid("a.xyz", grid, new() { CreationOptions = ["ADD_HEADER_LINE=YES"] });
        WriteBands("a.kml", Contourer.Bands(grid), new(TargetCrs: grid.Crs!));
        Assert.Matches("a.xyz is without a CRS.*a.kml is reprojected", string.Concat(Warnings));
    }

    [FactThat(Needs.Gdal)]
    public void What_a_driver_cannot_do_is_refused()
    {
        Expect.Error("InvalidOption", () => WriteGrid("a.png", Ramp(3, 3)), "PNG", "Byte");
        Expect.Error("InvalidOption", () => WriteGrid("a.tif", Ramp(3, 3), new() { CreationOptions = ["COMPRES=LZW"] }), "COMPRES");
        Expect.Error("UnsupportedFormat", () => WriteGrid("a.unknown", Ramp(3, 3)), "-Format");
        Assert.Empty(Directory.GetFileSystemEntries(Folder.Root));
    }

    [Theory]
    [InlineData(256, RasterDataType.Byte, null, "ValueDoesNotFit")]
    [InlineData(-0.6, RasterDataType.UInt16, null, "ValueDoesNotFit")]
    [InlineData(1e39, RasterDataType.Float32, null, "ValueDoesNotFit")]
    [InlineData(-9999, RasterDataType.Float64, null, "ValueIsNoData")]
    [InlineData(-9999.0001, RasterDataType.Float32, null, "ValueIsNoData")]
    [InlineData(0.2, RasterDataType.Int16, 0.0, "ValueIsNoData")]
    [InlineData(1, RasterDataType.Byte, -9999.0, "InvalidOption")]
    [InlineData(1, RasterDataType.Int16, double.NaN, "InvalidOption")]
    public void A_value_that_would_come_back_wrong_leaves_the_old_file(double value, RasterDataType type, double? noData, string id)
    {
        Save("a.tif", "old");
        Expect.Error(id, () => WriteGrid("a.tif", new("one", new[,] { { value } }, new(0, 0, 1, 1)), new(type, noData)));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFileSystemEntries(Folder.Root))));
    }

    [Theory]
    [InlineData(1.5, 2, RasterDataType.Int16, "whole numbers")]
    [InlineData(1e9, 1e9 + 0.5, RasterDataType.Float32, "Float64")]
    [InlineData(0, 16_777_217, RasterDataType.Float32, "Float64")]
    [InlineData(0, 1e-60, RasterDataType.Float32, "Float64")]
    public void Coarse_rounding_gets_a_warning(double first, double second, RasterDataType type, string word)
    {
        WriteGrid("a.tif", new("two", new[,] { { first, second } }, new(0, 0, 2, 1)), new(type));
        Assert.Contains(word, Assert.Single(Warnings));
    }
}
