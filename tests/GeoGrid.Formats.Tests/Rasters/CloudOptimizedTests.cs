using GeoGrid.Formats;

namespace GeoGrid.Tests.Rasters;

public class CloudOptimizedTests : FileTest
{
    [TheoryThat(Needs.Python)]
    [InlineData(1100, 531, 1, RasterDataType.Float32, TiffCompression.Deflate, long.MaxValue)]
    [InlineData(600, 700, 2, RasterDataType.Int16, TiffCompression.Lzw, 0)]
    [InlineData(9, 7, 1, RasterDataType.Float64, TiffCompression.None, long.MaxValue)]
    public void The_validator_of_GDAL_passes_it(int columns, int rows, int bands, RasterDataType type, TiffCompression compression, long bigFrom)
    {
        var grid = Ramp(columns, rows, Crs.FromEpsg(28992));
        var encoder = new SampleEncoder([.. Enumerable.Repeat(grid, bands)], new(type), "a.tif");
        new GeoTiffWriter(encoder, compression, isCloudOptimized: true) { BigFrom = bigFrom }.Write(Folder["a.tif"], Work);
        string said = Machine.Run(Machine.Python, "-m", "osgeo_utils.samples.validate_cloud_optimized_geotiff", "--full-check=yes", Folder["a.tif"]).Output;
        Assert.Contains("is a valid cloud optimized", said);
        Assert.DoesNotContain("warning", said);
        Assert.Contains("\"COG\"", GdalPeer.Info(Folder["a.tif"]).GetProperty("metadata").ToString());
        GdalPeer.AssertSame(Folder["a.tif"], bands, grid);
        Assert.Equal(grid.Cells, ReadGrid(Folder["a.tif"], new(bands)).Cells);
        Assert.Empty(Warnings);
    }

    [FactThat(Needs.Gdal)]
    public void An_overview_is_the_average_that_GDAL_makes()
    {
        string path = WriteGrid("a.tif", Ramp(301, 280), new(RasterDataType.Float64) { IsCloudOptimized = true });
        Machine.Run("gdal_translate", "-q", "-oo", "OVERVIEW_LEVEL=0", path, Folder["ours.tif"]);
        Machine.Run("gdal_translate", "-q", "-oo", "OVERVIEW_LEVEL=NONE", "-r", "average", "-outsize", "151", "140", path, Folder["theirs.tif"]);
        Expect.Close(ReadGrid(Folder["theirs.tif"]).Cells, ReadGrid(Folder["ours.tif"]).Cells, 1e-4);
    }

    [Fact]
    public void A_mean_does_not_pass_for_the_no_data_value()
    {
        var grid = new Grid("a", new[,] { { -1.0, 1 } }, new(0, 0, 2, 1));
        Assert.Equal([1], Overview.Of(grid, Overview.LayoutOf(grid.Layout), new([grid], new(NoData: 0), "a.tif"), Work).Cells);
    }
}
