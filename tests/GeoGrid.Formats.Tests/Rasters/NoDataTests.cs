using System.Runtime.InteropServices;
using GeoGrid.Formats;

namespace GeoGrid.Tests.Rasters;

public class NoDataTests : FileTest
{
    [Theory]
    [InlineData(RasterDataType.Float64, "<NoDataValue>-3.4028235e38</NoDataValue>", (double)float.MinValue, true)]
    [InlineData(RasterDataType.Float32, "<NoDataValue>-3.40282e38</NoDataValue>", (double)float.MinValue, true)]
    [InlineData(RasterDataType.Float64, "<NoDataValue>-99.9</NoDataValue>", (double)-99.9f, true)]
    [InlineData(RasterDataType.Float64, "<NoDataValue>-99.9</NoDataValue>", -99.9001, false)]
    [InlineData(RasterDataType.Float64, "<NoDataValue le_hex_equiv=\"0000000000001C40\">1</NoDataValue>", 7.0, true)]
    [InlineData(RasterDataType.Int32, "<NoDataValue>100000000</NoDataValue>", 100000001.0, false)]
    public void No_data_matches_as_in_GDAL(RasterDataType type, string declaration, double cell, bool isEmpty)
    {
        string path = WriteGrid("a.tif", Row(1, 2, cell), new(type));
        Save("a.tif.aux.xml", $"<PAMDataset><PAMRasterBand band=\"1\">{declaration}</PAMRasterBand></PAMDataset>");
        Assert.Equal([1, 2, isEmpty ? double.NaN : cell], ReadGrid(path).Cells);
    }

    [Fact]
    public void A_value_that_would_read_as_no_data_is_not_written() =>
        Expect.Error("ValueIsNoData", () => WriteGrid("a.tif", Row(1, -9999.001), new(RasterDataType.Float64)), "-NoData");

    [Theory]
    [InlineData(-9999.0, -9999.0)]
    [InlineData(-32767.0, -32767.0)]
    [InlineData((double)float.MinValue, -3.4e38)]
    [InlineData((double)float.MaxValue, 3.4028235e38)]
    [InlineData(1.70141e38, 1.7e38)]
    public void An_undeclared_mark_gets_a_warning_whose_advice_works(double mark, double typed)
    {
        string path = WriteGrid("a.tif", Row(-400, mark, 8800), new(NoData: double.NaN));
        Warnings.Clear();
        ReadGrid(path);
        double advised = double.Parse(Assert.Single(Warnings).Split("-NoData ")[1].TrimEnd('.'), System.Globalization.CultureInfo.InvariantCulture);
        Warnings.Clear();
        Assert.All([typed, advised], given => Assert.Equal([-400, double.NaN, 8800], ReadGrid(path, new(NoData: given)).Cells));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_depth_of_9999_among_others_is_no_mark_and_a_mark_that_matches_nothing_gets_a_warning()
    {
        string path = WriteGrid("a.tif", Row(-9999, -9500, -2000), new(NoData: double.NaN));
        ReadGrid(path);
        Assert.Empty(Warnings);
        ReadGrid(path, new(NoData: -999));
        Assert.Contains("-NoData -999 matches no cell", Assert.Single(Warnings));
    }

    [Fact]
    public void NODATA_VALUES_hides_the_cells_that_have_them_in_every_band()
    {
        FormatTable.Write([Row(1, 1, 2), Row(5, 6, 5)], new(RasterDataType.Byte), new(Folder["a.tif"]), Work);
        Save("a.tif.aux.xml", "<PAMDataset><Metadata><MDI key=\"NODATA_VALUES\">1 5</MDI></Metadata></PAMDataset>");
        Assert.Equal([double.NaN, 6, 5], ReadGrid(Folder["a.tif"], new(2)).Cells);
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("a.tif", "-mo NODATA_VALUES=1_5")]
    [InlineData("a.tif", "-mo NODATA_VALUES=1_5 -co COMPRESS=ZSTD")]
    [InlineData("a.tif", "-colorinterp_2 alpha -co COMPRESS=ZSTD")]
    [InlineData("a.tif", "-colorinterp_2 alpha")]
    [InlineData("a.img", "-mask 2")]
    public void Every_kind_of_mask_hides_what_it_hides_in_GDAL(string name, string options)
    {
        FormatTable.Write([Row(1, 1, 2), Row(5, 0, 5)], new(RasterDataType.Byte), new(Folder["source.tif"]), Work);
        Machine.Run("gdal_translate", ["-q", .. Words(options).Select(word => word.Replace("1_5", "1 5")), Folder["source.tif"], Folder[name]]);
        var grid = ReadGrid(Folder[name]);
        Assert.Equal(1, grid.EmptyCells);
        GdalPeer.AssertSame(Folder[name], 1, grid);
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("NONE")]
    [InlineData("ZSTD")]
    public void Each_band_can_have_a_mask_of_its_own(string compression)
    {
        FormatTable.Write([Row(1, 2, 3), Row(4, 5, 6)], new(RasterDataType.Byte) { CreationOptions = [$"COMPRESS={compression}"] }, new(Folder["a.tif"]), Work);
        FormatTable.Write([Row(0, 255, 255), Row(255, 0, 0)], new(RasterDataType.Byte), new(Folder["mask.tif"]), Work);
        Machine.Run("gdal_translate", [.. Words("-q -of GTiff -mo INTERNAL_MASK_FLAGS_1=0 -mo INTERNAL_MASK_FLAGS_2=0"), Folder["mask.tif"], Folder["a.tif.msk"]]);
        Assert.Equal([double.NaN, 2, 3, 4, double.NaN, double.NaN], [.. ReadGrid(Folder["a.tif"]).Cells, .. ReadGrid(Folder["a.tif"], new(2)).Cells]);
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("a.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\nNODATA_value -3.4028234663852886e+38\n0.7 1234567.891\n-3.40282e+38 1\n", 1234567.891)]
    [InlineData("a.txt", "north: 2\nsouth: 0\neast: 2\nwest: 0\nrows: 2\ncols: 2\nnull: -9\n0.7 1234567.891\n-9 1\n", 1234567.891)]
    [InlineData("a.xyz", "0.5 1.5 0.7\n1.5 1.5 123.456\n1.5 0.5 1\n", 123.456)]
    public void Text_is_read_as_it_is_written(string name, string text, double second) =>
        Assert.Equal([0.7, second, double.NaN, 1], ReadGrid(Save(name, text)).Cells);

    [TheoryThat(Needs.Gdal)]
    [InlineData("a.xyz", 28992, "does not mark the empty cells")]
    [InlineData("a.fits", 25832, "does not mark the empty cells")]
    [InlineData("a.fits", 28992, "does not read back")]
    [InlineData("a.gtx", 28992, "as EPSG:4326, but the grid is in EPSG:28992")]
    public void A_driver_that_changes_the_meaning_gets_a_warning(string name, int code, string words)
    {
        WriteGrid(name, Ramp(4, 4, Crs.FromEpsg(code)));
        Assert.Contains(Warnings, warning => warning.Contains(words) && warning.Contains(Folder[name]));
    }

    [FactThat(Needs.Gdal)]
    public void A_driver_that_keeps_the_meaning_gets_none()
    {
        foreach (int code in (int[])[28992, 32633, 2263])
        {
            var grid = new Grid("a", Ramp(4, 4).ToArray(), new(200_000, 400_000, 200_040, 400_040), Crs.FromEpsg(code));
            Array.ForEach(Words("asc nc img bil sdat gpkg"), extension => WriteGrid($"{code}{extension}.{extension}", grid));
        }

        Assert.All(Warnings, warning => Assert.Contains("GDAL says", warning));
    }

    private static Grid Row(params double[] cells)
    {
        var values = new double[1, cells.Length];
        cells.CopyTo(MemoryMarshal.CreateSpan(ref values[0, 0], cells.Length));
        return new("row", values, new(0, 0, cells.Length, 1));
    }
}
