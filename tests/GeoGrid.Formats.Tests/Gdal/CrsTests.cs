using System.Text.RegularExpressions;

namespace GeoGrid.Tests.Gdal;

public class CrsTests : FileTest
{
    /// <summary>Geographic, UTM, national grids, feet and polar.</summary>
    private static readonly int[] Codes =
    [
        4326, 4258, 4269, 4267, 4283, 4230, 4277, 4674, 4612, 7844, 32601, 32633, 32660, 32718, 32755, 25831, 25832, 26711, 26915, 28355, 31983, 23030,
        28992, 27700, 2154, 2056, 21781, 31370, 31467, 3006, 3067, 2180, 5514, 2193, 2157, 3763, 2100, 3414, 27572, 23700, 3035, 3857, 3395, 5070, 3577,
        2263, 2227, 2277, 2222, 6539, 3031, 3413, 3995, 32661, 6931,
    ];

    [FactThat(Needs.Gdal)]
    public void GDAL_identifies_the_CRS_of_each_GeoTIFF_and_Shapefile()
    {
        Assert.All(Codes, code =>
        {
            var grid = Ramp(3, 3, Crs.FromEpsg(code));
            string raster = WriteGrid($"{code}.tif", grid), bands = WriteBands($"{code}.shp", Contourer.Bands(grid));
            Assert.Equal(code, ReadGrid(raster).Crs?.Epsg);
            Assert.Equal(code, new Formats.InputFile(bands).ReadPrj()?.Epsg);
            Assert.Equal($"EPSG:{code}", Machine.Run("gdalsrsinfo", "-o", "epsg", raster).Output.Trim());
        });

        // ogrinfo takes the folder as one source, with a layer for each Shapefile.
        var (output, errors) = Machine.Run("ogrinfo", "-so", "-al", Folder.Root);
        Assert.Equal("", errors);
        Assert.All(output.Split("Layer name: ").Skip(1), layer => Assert.Matches($@"\n    ID\[""EPSG"",{Regex.Match(layer, @"^\d+").Value}\]\]", layer));
        Assert.Equal(Codes.Length, output.Split("Layer name: ").Length - 1);
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("wkt1")]
    [InlineData("wkt2")]
    public void A_CRS_with_no_code_survives(string dialect)
    {
        const string Definition = "+proj=tmerc +lat_0=0 +lon_0=9.25 +k=0.9999 +x_0=1234 +y_0=0 +ellps=GRS80 +units=m +no_defs";
        var crs = Crs.Parse(Machine.Run("gdalsrsinfo", "-o", dialect, Definition).Output);
        var grid = Ramp(3, 3, crs);
        Assert.Null(crs.Epsg);
        Assert.True(crs.IsSameAs(ReadGrid(WriteGrid("a.tif", grid)).Crs!));
        foreach (string path in (string[])[Folder["a.tif"], WriteBands("a.shp", Contourer.Bands(grid)), WriteBands("a.geojson", Contourer.Bands(grid))])
        {
            Assert.Equal(Definition, Machine.Run("gdalsrsinfo", "-o", "proj4", path).Output.Trim());
        }
    }

    [Theory]
    [InlineData("28992", 28992)]
    [InlineData(" epsg:28992 ", 28992)]
    [InlineData("urn:ogc:def:crs:EPSG:6.18:3:3857", 3857)]
    [InlineData("http://www.opengis.net/def/crs/EPSG/0/4258", 4258)]
    [InlineData("urn:ogc:def:crs:OGC:1.3:CRS84", 4326)]
    [InlineData("GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137,298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.017453292519943295]]", 4326)]
    public void A_CRS_can_be_spelt_in_many_ways(string text, int code) => Assert.Equal(code, Crs.Parse(text).Epsg);

    [Fact]
    public void The_numbers_decide_the_code_and_not_the_name()
    {
        var known = Crs.FromEpsg(28992);
        Assert.Equal(28992, Crs.Parse(known.ToPrj().Replace("RD_New", "my grid")).Epsg);
        Assert.Null(Crs.Parse(known.ToPrj().Replace("155000", "156000")).Epsg);
        Assert.Null(Crs.Parse(known.Wkt.Replace("155000", "156000")).Epsg);
        Expect.Error("UnknownCrs", () => Crs.Parse("EPSG:1"), "EPSG:1");
    }

    [Fact]
    public void A_CRS_with_heights_keeps_its_code()
    {
        var crs = Crs.FromEpsg(7415);
        Assert.Equal(7415, ReadGrid(WriteGrid("a.tif", Ramp(3, 3, crs))).Crs?.Epsg);
        Assert.Equal(7415, Crs.Parse(crs.ToPrj()).Epsg);
        Assert.True(crs.IsSameAs(Crs.FromEpsg(28992)));
    }
}
