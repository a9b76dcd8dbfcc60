using GeoGrid.Formats;

namespace GeoGrid.Tests.Reprojecting;

public class ConvertTests : FileTest
{
    private static readonly Grid Hills = Make();

    [TheoryThat(Needs.Gdal)]
    [InlineData(Resampling.Nearest, 32631, 170)]
    [InlineData(Resampling.Bilinear, 32631, 37)]
    [InlineData(Resampling.Cubic, 32631, 37)]
    [InlineData(Resampling.Average, 32631, 230)]
    [InlineData(Resampling.Average, 32631, 61)]
    [InlineData(Resampling.Nearest, 3857, 170)]
    [InlineData(Resampling.Bilinear, 32632, 43)]
    [InlineData(Resampling.Cubic, 4326, 0.0004)]
    [InlineData(Resampling.Bilinear, 28992, 43)]
    public void It_matches_gdalwarp_away_from_the_edges(Resampling method, int code, double cell)
    {
        var whole = Convert(Hills, code, new() { CellSize = (cell, cell) }, method).Extent;
        var inner = new Extent(whole.XMin + whole.Width / 5, whole.YMin + whole.Height / 5, whole.XMax - whole.Width / 5, whole.YMax - whole.Height / 5);
        var ours = Convert(Hills, code, new() { CellSize = (cell, cell), Extent = inner }, method);
        var box = ours.Extent;
        string options = FormattableString.Invariant($"-q -et 0 -r {(method == Resampling.Nearest ? "near" : method)} -t_srs EPSG:{code} -ts {ours.Columns} {ours.Rows} -te {box.XMin} {box.YMin} {box.XMax} {box.YMax}");
        Machine.Run("gdalwarp", [.. Words(options), WriteGrid("a.tif", Hills, new(RasterDataType.Float64)), Folder["b.tif"]]);
        Expect.Close(ReadGrid(Folder["b.tif"]).Cells, ours.Cells, 1e-6 * (Hills.Maximum - Hills.Minimum));
        Assert.Equal(0, ours.EmptyCells);
    }

    [Theory]
    [InlineData(Resampling.Nearest)]
    [InlineData(Resampling.Bilinear)]
    [InlineData(Resampling.Cubic)]
    [InlineData(Resampling.Average)]
    public void Cropping_changes_no_value(Resampling method)
    {
        var grid = new Grid("a", Ramp(9, 7).ToArray(), new(0.1, 0.7, 1.0, 1.4));
        var cropped = Convert(grid, null, new() { Extent = new(0.33, 1.15, 0.71, 1.5) }, method);
        Expect.Close([0.3, 1.1, 0.8, 1.5], [cropped.Extent.XMin, cropped.Extent.YMin, cropped.Extent.XMax, cropped.Extent.YMax], 1e-12);
        Assert.Equal([.. Enumerable.Repeat(double.NaN, 5), .. grid.Cells[2..7], .. grid.Cells[11..16], .. grid.Cells[20..25]], cropped.Cells);
    }

    [Fact]
    public void A_reprojected_average_is_that_of_the_ground_under_each_cell()
    {
        // The mean of a plane over a cell is its value at the centre.
        var plane = new Grid("a", Hills.Layout, [.. Hills.Cells.Select((_, cell) => cell % Hills.Columns + 2.0 * (cell / Hills.Columns))], Hills.Crs);
        var cells = new GridOptions { Extent = new(4.52, 52.36, 4.54, 52.37), Size = (3, 2) };
        Expect.Close(Convert(plane, 4326, cells, Resampling.Bilinear).Cells, Convert(plane, 4326, cells, Resampling.Average).Cells, 0.1);
    }

    [Fact]
    public void By_default_a_reprojected_grid_keeps_about_its_number_of_cells()
    {
        var moved = Convert(Hills, 4326, new(), Resampling.Bilinear);
        Assert.Equal(1, (moved.Cells.Length - moved.EmptyCells) / (double)Hills.Cells.Length, 0.02);
        var world = new Grid("world", Ramp(72, 36).ToArray(), new(0, -90, 360, 90), Crs.Wgs84);
        Assert.Equal(world.Sample(-100, 42), Convert(world, 3857, new(), Resampling.Nearest).Sample(-11_000_000, 5_200_000), 10.0);
        Assert.Contains("no place in EPSG:3857", Assert.Single(Warnings));
    }

    private static Grid Make()
    {
        var layout = GridLayout.FromExtent(new(600_000, 5_800_000, 608_000, 5_806_000), 80, 60);
        var random = new Random(1);
        return new("hills", layout, [.. Enumerable.Range(0, layout.CellCount).Select(cell => 40 * Math.Sin(cell % 80 / 7.0) + random.NextDouble())], Crs.FromEpsg(32631));
    }

    private Grid Convert(Grid grid, int? code, GridOptions options, Resampling method)
    {
        var (converter, crs) = (new GridConverter(grid, Work), code is null ? null : Crs.FromEpsg(code.Value));
        return converter.Convert(crs, converter.ChooseCells(crs, options), options, method);
    }
}
