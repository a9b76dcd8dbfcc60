using CsCheck;

namespace GeoGrid.Tests.Points;

/// <summary>A cut or corrupted file gives a clear error or a valid result, and never another exception.</summary>
public class DamageTests : FileTest
{
    [TheoryThat(Needs.Gdal)]
    [InlineData("a.csv")]
    [InlineData("wkt.csv")]
    [InlineData("a.xlsx")]
    [InlineData("a.geojson")]
    [InlineData("a.zip")]
    [InlineData("a.shp")]
    [InlineData("a.shx")]
    [InlineData("a.dbf")]
    [InlineData("a.prj")]
    public void Points(string name)
    {
        string[] shapes = ["POLYGON Z ((1 2 3, 1 5 4, 4 5 5, 1 2 3))", "POLYGON Z ((11 2 3, 11 5 4, 14 5 5, 11 2 3))"];
        string path = name switch
        {
            "a.csv" => Save(name, "# note\nx;y;v;t\n1,5;2;3;\"a\"\n4;5;1.006,5;b\n"),
            "wkt.csv" => Save(name, $"wkt,v\n\"{shapes[0]}\",1\nSRID=4326;POINT (1 2),2\n"),
            "a.xlsx" => Workbook(name, ("a", [["x", "y", "v"], [1, 2, 3]])),
            "a.zip" => Zip(name, ("a.csv", "x,y,v\n1,2,3\n"u8.ToArray())),
            _ => Features(name == "a.geojson" ? name : "a.shp", shapes, "-a_srs EPSG:28992 -nlt POLYGONZ"),
        };
        Damage(Folder[name], () => Assert.True(ReadPoints(path, new() { ValueField = "v" }).Count > 0));
    }

    [Theory]
    [InlineData(TiffCompression.None)]
    [InlineData(TiffCompression.Deflate)]
    [InlineData(TiffCompression.Lzw)]
    public void Rasters(TiffCompression compression)
    {
        string path = WriteGrid("a.tif", Ramp(9, 7, Crs.FromEpsg(28992)), new(RasterDataType.Byte, Compression: compression));
        Damage(path, () => Assert.True(ReadGrid(path).Columns > 0), firstBytes: 700);
    }

    [Theory]
    [InlineData("AAIGrid")]
    [InlineData("GSAG")]
    [InlineData("GSBG")]
    [InlineData("GS7BG")]
    public void Plain_grids(string format)
    {
        string path = WriteGrid("a.grd", Ramp(4, 3), new(Format: format));
        Damage(path, () => Assert.True(ReadGrid(path).Columns > 0));
    }

    [FactThat(Needs.Gdal)]
    public void Zstd()
    {
        Machine.Run("gdal_translate", "-q", "-co", "COMPRESS=ZSTD", WriteGrid("a.tif", Ramp(40, 30)), Folder["b.tif"]);
        Damage(Folder["b.tif"], () => Assert.True(ReadGrid(Folder["b.tif"]).Columns > 0));
    }

    [Fact]
    public void GeoPackage()
    {
        string path = WriteBands("a.gpkg", Contourer.Bands(Ramp(30, 30, Crs.FromEpsg(28992))));
        Damage(path, () => Assert.True(ReadPoints(path, new() { ValueField = "lower" }).Count > 0));
    }

    private static void Damage(string path, Action read, int firstBytes = int.MaxValue)
    {
        byte[] whole = File.ReadAllBytes(path);
        read();
        var places = Gen.Int.Uniform.Select(any => (any & int.MaxValue) % Math.Min(whole.Length, firstBytes));
        var bytes = Gen.OneOf<byte>(Gen.Byte, Gen.OneOf("\0\u007F\"\n,;[{(-.9"u8.ToArray()), Gen.Const((byte)255));
        int refused = 0;
        Expect.ForAll(Gen.Select(Gen.Int[0, 4], places, Gen.Select(places, bytes).Array[1, 3]), 400, sample =>
        {
            byte[] damaged = sample.Item1 == 0 ? whole[..sample.Item2] : [.. whole];
            foreach (var (place, value) in sample.Item1 == 0 ? [] : sample.Item3)
            {
                damaged[place] = value;
            }

            File.WriteAllBytes(path, damaged);
            try
            {
                read();
            }
            catch (GeoGridException)
            {
                refused++;
            }
        });
        Assert.InRange(refused, 20, 400);
    }
}
