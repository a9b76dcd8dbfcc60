using GeoGrid.Formats;

namespace GeoGrid.Tests;

public class StoredFormTests : FileTest
{
    [Fact]
    public void Version_1_is_read_as_its_definition_spells_it()
    {
        byte[] head = [.. "GeoGrid"u8, 1], none = [0], identity = new byte[16];
        var grid = (Grid)Read([.. head, 4, 1, (byte)'g', .. none, .. identity, .. Doubles(0, 0, 4, 1, 2, 1), 2, 0, 0, 0, 2, 0, 0, 0, .. Doubles(7, double.NaN)]);
        Assert.Equal(("g", new Extent(0, 0, 4, 1), 2, 7, 1), (grid.Name, grid.Extent, grid.CellWidth, grid[0, 0], grid.EmptyCells));

        byte[] Column(double number) => [1, 0, 0, 0, .. Doubles(number)];
        var layer = (PointLayer)Read([.. head, 3, 1, (byte)'p', .. none, 1, (byte)'v', .. Column(1), .. Column(2), .. Column(3), 1, 2, .. "é"u8, 1, .. Doubles(0, 0, 5, 5)]);
        Assert.Equal((new LabeledPoint("é", 1, 2, 3), new SourceBounds(new(0, 0, 5, 5), null)), (layer.GetLabeledPoints()![0], layer.Source));

        var line = (Isoline)Read([.. head, 6, 1, (byte)'g', .. none, .. identity, .. Doubles(9), 1, 5, 0, 0, 0, 1, 0, 0, 0, 1, 2, 0, 0, 0, 2, 0, 0, 0, .. Doubles(0, 0, 3, 4)]);
        Assert.Equal((9, 5, grid.Identity), (line.Level, line.Length, line.Source));

        var variogram = (Variogram)Read([.. head, 7, 1, (byte)'v', 3, 1, 0, 1, .. Doubles(4, 90, 0.5, 1.5, 30, 0.25), 3, 0, 0, 0, .. Doubles(10, 2, 7)]);
        var expected = Variograms.Of(VariogramModel.Matern, 4, 90, nugget: 0.5, smoothness: 1.5, angle: 30, ratio: 0.25);
        Assert.Equal(expected with { Name = "v", Basis = new(false, true), Lags = [new(10, 2, 7)] }, variogram);
    }

    [Fact]
    public void A_variogram_of_version_2_is_written_and_read_as_its_definition_spells_it()
    {
        var nested = Variograms.Of(VariogramModel.Matern, 4, 90, nugget: 0.5, smoothness: 1.5, angle: 30, ratio: 0.25) + Variograms.Of(VariogramModel.Spherical, 2, 700);
        var variogram = nested with { Name = "v", Basis = new(true, false), Lags = [new(10, 2, 7)], AxisLags = new(30, [new(9, 1, 3)], []) };
        byte[] structures = [12, 0, 0, 0, .. Doubles(3, 4, 90, 1.5, 30, 0.25, 0, 2, 700, 0, 0, 1)];
        byte[] lags = [3, 0, 0, 0, .. Doubles(10, 2, 7), 1, .. Doubles(30), 3, 0, 0, 0, .. Doubles(9, 1, 3), 0, 0, 0, 0];
        byte[] body = [.. "GeoGrid"u8, 2, 7, 1, (byte)'v', 1, 1, 0, .. Doubles(0.5), .. structures, .. lags];
        Assert.Equal(body, StoredForm.Write(variogram)[..^4]);
        Assert.Equal(body, StoredForm.Write(Read(body))[..^4]);
        Expect.Error("UnsupportedFormat", () => Read([.. "GeoGrid"u8, 3, 1]), "newer");
    }

    [Fact]
    public void Every_kind_comes_back_whole_and_no_damage_passes()
    {
        var grid = Ramp(5, 4, Crs.Parse("EPSG:26915+5703"));
        var layer = ReadLayers(Save("a.csv", "g,lon,lat,z\na,179,0,1\nb,-179,1,2\n"), new() { GroupBy = ["g"], LabelField = "g" })[1];
        foreach (object item in (object[])[grid, layer, grid.Extent, grid.Crs!, Contourer.Bands(grid)[1], Contourer.Lines(grid)[0]])
        {
            byte[] stored = StoredForm.Write(item);
            object back = StoredForm.Read(stored);
            Assert.Equal($"{item}", $"{back}");
            Assert.Equal(stored, StoredForm.Write(back));
            Expect.Error("CorruptFile", () => StoredForm.Read(stored[..^1]));
            stored[stored.Length / 2] ^= 1;
            Expect.Error("CorruptFile", () => StoredForm.Read(stored));
        }
    }

    private static byte[] Doubles(params double[] numbers) => [.. numbers.SelectMany(BitConverter.GetBytes)];

    private static object Read(byte[] body) => StoredForm.Read([.. body, .. BitConverter.GetBytes(System.IO.Hashing.Crc32.HashToUInt32(body))]);
}
