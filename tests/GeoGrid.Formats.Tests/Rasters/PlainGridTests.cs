using System.Text;
using GeoGrid.Formats;

namespace GeoGrid.Tests.Rasters;

/// <summary>Esri's ASCII grids, Surfer's grids, and lists of cells.</summary>
public class PlainGridTests : FileTest
{
    private static readonly double[] Cells = [1, 2.5, double.NaN, 4, 5, 6];

    public static TheoryData<string, string> Formats => new() { { "a.asc", "AAIGrid" }, { "a.grd", "GSAG" }, { "a.grd", "GSBG" }, { "a.grd", "GS7BG" } };

    [Theory]
    [InlineData("ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 2\nNODATA_value -9999\n1 2.5 -9999\n4 5 6\n")]
    [InlineData("NCOLS\t3\r\nNROWS\t2\r\nXLLCENTER\t11\r\nYLLCENTER\t21\r\nCELLSIZE\t2\r\nNODATA_VALUE\t-1\r\n1 2,5\r\n-1 4 5. 6e0\r\n\u001A")]
    [InlineData("nrows 2 ncols 3 xllcenter 11 yllcorner 20 dx 2 dy 2 1 2.5 nan 4 5 6")]
    [InlineData("DSAA\n3 2\n11 15\n21 23\n1 6\n4 5\n6\n\n1 2.5 1.70141e+038\n")]
    public void A_grid_in_text_is_read_whatever_its_name_and_encoding(string text)
    {
        foreach (var encoding in (Encoding[])[new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode])
        {
            var grid = ReadGrid(Save("a.txt", text, encoding));
            Assert.Equal(new(10, 20, 16, 24), grid.Extent);
            Assert.Equal(Cells, grid.Cells);
        }
    }

    [Theory]
    [InlineData("ncols 2 nrows 2 xllcorner 0 yllcorner 0 cellsize 1\n1 2 3", "after 3 of its 4")]
    [InlineData("ncols 2 nrows 1 xllcorner 0 yllcorner 0 cellsize 1\n1 2\n3", "line 3")]
    [InlineData("ncols 2 nrows 1 xllcorner 0 yllcorner 0 cellsize 1\n1 x", "'x' stands in line 2")]
    [InlineData("ncols 2 nrows 1 xllcorner 0 cellsize 1\n1 2", "yllcorner")]
    [InlineData("ncols 90000 nrows 90000 xllcorner 0 yllcorner 0 cellsize 1\n1", "cannot hold")]
    [InlineData("DSAA 2 2 0 1", "ends early")]
    [InlineData("DSRB\u0004\0\0\0\u0001", "ends early")]
    public void A_damaged_grid_is_an_error(string text, string word) => Expect.Error("CorruptFile", () => ReadGrid(Save("a.asc", text)), word);

    [Theory]
    [InlineData("Projection UTM\nZone 10\nDatum NAD83\nZunits NO\nUnits METERS\nSpheroid GRS80\nXshift 0.0\nYshift 0.0\nParameters\n", 26910)]
    [InlineData("Projection    GEOGRAPHIC\r\nDatum         WGS84\r\nUnits         DD\r\nParameters\r\n", 4326)]
    [InlineData("Projection ALBERS\nDatum NAD83\nUnits METERS\nParameters\n29 30 0.0 /* first\n45 30 0.0\n-96 0 0.0\n23 0 0.0\n0.0\n0.0 /* north\n", 5070)]
    public void The_old_prj_of_ArcInfo_is_understood(string prj, int code)
    {
        Save("a.prj", prj);
        Assert.Equal(code, ReadGrid(Save("a.asc", "ncols 1 nrows 1 xllcorner 0 yllcorner 0 cellsize 1 7")).Crs?.Epsg);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_grid_comes_back_with_its_place_and_CRS(string name, string format)
    {
        var grid = Ramp(23, 300, Crs.FromEpsg(28992), factor: 0.25);
        var back = ReadGrid(WriteGrid(name, grid, new(Format: format)));
        Assert.Equal((grid.Extent, 28992), (back.Extent, back.Crs?.Epsg));
        Assert.Equal(grid.Cells, back.Cells);
        Assert.Null(ReadGrid(WriteGrid(name, Ramp(3, 3), new(Format: format))).Crs);
    }

    [TheoryThat(Needs.Gdal)]
    [MemberData(nameof(Formats))]
    public void GDAL_reads_what_we_write_and_we_read_what_it_writes(string name, string format)
    {
        var grid = Ramp(23, 11, Crs.FromEpsg(28992), factor: 0.25);
        GdalPeer.AssertSame(WriteGrid(name, grid, new(Format: format)), 1, grid);
        Assert.Contains("RD New", GdalPeer.Info(Folder[name]).GetProperty("coordinateSystem").ToString());
        Machine.Run("gdal_translate", "-q", "-of", format, WriteGrid("b.tif", grid), Folder["their-" + name]);
        var theirs = ReadGrid(Folder["their-" + name]);
        Assert.Equal((grid.Extent, 28992), (theirs.Extent, theirs.Crs?.Epsg));
        Assert.Equal(grid.Cells, theirs.Cells);
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("a.xyz")]
    [InlineData("a.csv")]
    public void GDAL_reads_a_list_of_cells_as_the_grid(string name)
    {
        var grid = new Grid("a", new[,] { { 1.5, 2, 3 }, { 4, 5, -6.25 } }, new(1000, 2000, 1030, 2010));
        Assert.Equal("", Machine.Run("gdal_translate", "-q", "-if", "XYZ", WriteGrid(name, grid), Folder["b.tif"]).Errors);
        var back = ReadGrid(Folder["b.tif"]);
        Assert.Equal(grid.Extent, back.Extent);
        Assert.Equal(grid.Cells, back.Cells);
    }

    [Fact]
    public void A_CSV_has_a_column_for_each_grid_and_no_formula()
    {
        Grid[] grids = [new("=1+1", new[,] { { 0.1, double.NaN, double.NaN } }, new(0, 0, 3, 1)), new("a, \"b\"", new[,] { { 3, 4, double.NaN } }, new(0, 0, 3, 1))];
        FormatTable.Write(grids, new(), new(Folder["a.csv"]), Work);
        Assert.Equal("x,y,'=1+1,\"a, \"\"b\"\"\"\n0.5,0.5,0.1,3\n1.5,0.5,,4\n", File.ReadAllText(Folder["a.csv"]));
        Expect.Error("WriteFailed", () => FormatTable.Write(grids, new(), new(Folder["a.asc"]), Work), "one grid");
    }

    [Fact]
    public void A_grid_and_a_Shapefile_of_one_name_each_keep_their_CRS()
    {
        Grid grid = Ramp(3, 3, Crs.FromEpsg(28992)), other = Ramp(3, 3, Crs.FromEpsg(25832));
        WriteGrid("a.grd", grid);
        WriteBands("a.shp", Contourer.Bands(other));
        Assert.Equal(28992, ReadGrid(Folder["a.grd"]).Crs?.Epsg);
        WriteGrid("a.grd", grid);
        Assert.Equal(25832, ReadPoints(Folder["a.shp"], new() { ValueField = "lower" }).Crs?.Epsg);
        Assert.Contains("belongs to a Shapefile", Assert.Single(Warnings));
    }

    [FactThat(Needs.Gdal)]
    public void A_grd_that_is_netCDF_goes_to_GDAL()
    {
        var grid = Ramp(9, 7);
        Machine.Run("gdal_translate", "-q", "-of", "netCDF", WriteGrid("a.tif", grid), Folder["a.grd"]);
        Assert.Equal(grid.Cells, ReadGrid(Folder["a.grd"]).Cells);
    }

    [Fact]
    public void A_raster_is_read_inside_a_zip_with_its_side_files()
    {
        var grid = Ramp(9, 7, Crs.FromEpsg(28992));
        WriteGrid("a.tif", grid);
        WriteGrid("b.asc", grid);
        (string, byte[]) Member(string name) => ($"maps/{name.ToUpperInvariant()}", File.ReadAllBytes(Folder[name]));
        Assert.Equal(grid.Cells, ReadGrid(Zip("one.zip", Member("a.tif"), ("notes.txt", []))).Cells);
        string both = Zip("two.zip", Member("a.tif"), Member("b.asc"), Member("b.prj"));
        Expect.Error("AmbiguousLayer", () => ReadGrid(both), "A, B", "-Layer");
        Assert.Equal(28992, ReadGrid(both, new(Layer: "b")).Crs?.Epsg);
    }
}
