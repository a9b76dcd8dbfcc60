using GeoGrid.Formats;

namespace GeoGrid.Tests;

public class StoredFormTests : FileTest
{
    [Fact]
    public void Version_1_is_read_as_its_definition_spells_it()
    {
        static byte[] Doubles(params double[] numbers) => [.. numbers.SelectMany(BitConverter.GetBytes)];
        byte[] head = [.. "GeoGrid"u8, 1], none = [0], identity = new byte[16];
        var grid = (Grid)Read([.. head, 4, 1, (byte)'g', .. none, .. identity, .. Doubles(0, 0, 4, 1, 2, 1), 2, 0, 0, 0, 2, 0, 0, 0, .. Doubles(7, double.NaN)]);
        Assert.Equal(("g", new Extent(0, 0, 4, 1), 2, 7, 1), (grid.Name, grid.Extent, grid.CellWidth, grid[0, 0], grid.EmptyCells));

        byte[] Column(double number) => [1, 0, 0, 0, .. Doubles(number)];
        var layer = (PointLayer)Read([.. head, 3, 1, (byte)'p', .. none, 1, (byte)'v', .. Column(1), .. Column(2), .. Column(3), 1, 2, .. "é"u8, 1, .. Doubles(0, 0, 5, 5)]);
        Assert.Equal((new LabeledPoint("é", 1, 2, 3), new SourceBounds(new(0, 0, 5, 5), null)), (layer.GetLabeledPoints()![0], layer.Source));

        var line = (Isoline)Read([.. head, 6, 1, (byte)'g', .. none, .. identity, .. Doubles(9), 1, 5, 0, 0, 0, 1, 0, 0, 0, 1, 2, 0, 0, 0, 2, 0, 0, 0, .. Doubles(0, 0, 3, 4)]);
        Assert.Equal((9, 5, grid.Identity), (line.Level, line.Length, line.Source));
        Expect.Error("UnsupportedFormat", () => Read([.. "GeoGrid"u8, 2, 1]), "newer");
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

    private static object Read(byte[] body) => StoredForm.Read([.. body, .. BitConverter.GetBytes(System.IO.Hashing.Crc32.HashToUInt32(body))]);
}
