using GeoGrid.Formats;

namespace GeoGrid.Tests.Contours;

public class GeoPackageTests : FileTest
{
    private const string Awkward = "a \"b\"; DROP TABLE 'Ünï' --";

    [TheoryThat(Needs.Python)]
    [InlineData("28992")]
    [InlineData("4326")]
    [InlineData("6247")]
    [InlineData("EPSG:26915+5703")]
    [InlineData("local")]
    [InlineData(null)]
    public void The_validator_of_GDAL_passes_it_and_the_CRS_comes_back(string? code)
    {
        var crs = code switch { null => null, "local" => LocalCrs.Around([0, 20], [40, 60]), _ => Crs.Parse(code) };
        var grid = new Grid("a", Ramp(9, 9).ToArray(), new(1, 2, 3, 4), crs);
        WriteBands("a.gpkg", Contourer.Bands(grid));
        FormatTable.Write(FeatureTable.Of(Contourer.Lines(grid), "level", new()), null, new(Folder["a.gpkg"]), Work);
        string path = WriteBands("a.gpkg", Contourer.Bands(grid), new("BANDS", "fid"));
        Machine.Run(Machine.Python, "-m", "osgeo_utils.samples.validate_gpkg", "--extra", "--warning-as-error", path);
        Assert.Equal("", Machine.Run("ogrinfo", "-al", "-so", path).Errors);
        using var theirs = new GdalFeatureSource(new(path), new() { Layer = "lines" }, "", Work);
        Assert.True(Crs.AreSame(crs, theirs.ReadCrs()));
        Assert.Equal($"{crs}", $"{ReadPoints(path, new() { Layer = "lines" }).Crs}");
    }

    [FactThat(Needs.Gdal)]
    public void The_spatial_index_finds_features_and_follows_an_edit()
    {
        string path = WriteBands("a.gpkg", Contourer.Bands(new("a", new[,] { { 0.0, 1, 2, 3 } }, new(0, 0, 4, 1)), new() { Interval = 1 }), new(Awkward));
        string Found(params string[] box) => Machine.Run("ogrinfo", ["-al", "-q", "-geom=NO", "-spat", .. box, path]).Output;
        Assert.Matches(@"(?s)^(?!.*lower \(Real\) = [01]).*lower \(Real\) = 2", Found("3", "0", "4", "1"));
        Machine.Run("ogr2ogr", "-append", "-nln", Awkward, path, Features("more.shp", ["POLYGON ((9 9, 9 10, 10 9, 9 9))"]), "-nlt", "MULTIPOLYGON");
        Assert.Contains("OGRFeature", Found("9", "9", "10", "10"));
    }

    [Fact]
    public void Names_stay_text_and_other_layers_stay()
    {
        var bands = Contourer.Bands(Ramp(9, 9));
        string path = WriteBands("a;b='c'.gpkg", bands);
        WriteBands(Path.GetFileName(path), bands, new(Awkward, NameField: Awkward));
        Assert.Equal(["bands", Awkward], FormatTable.LayersOf(new(path), Work));
        Assert.Equal(["lower", "upper", Awkward], FormatTable.WithFeatures(new(path), new() { Layer = Awkward }, Work, source => source.Fields));
        Assert.Equal(bands.Sum(band => band.Area), OutlineReader.ReadMask(new(path), "bands", Work).Shapes.Area, 1e-9);
        Expect.Error("AmbiguousLayer", () => OutlineReader.ReadMask(new(path), null, Work), "-MaskLayer");
        Assert.Single(Directory.GetFileSystemEntries(Folder.Root));
    }

    [Fact]
    public void A_file_that_is_no_GeoPackage_is_neither_read_nor_replaced()
    {
        string path = Save("a.gpkg", "not one");
        Expect.Error("ReadFailed", () => ReadPoints(path), "not a GeoPackage");
        Expect.Error("WriteFailed", () => WriteBands("a.gpkg", Contourer.Bands(Ramp(3, 3))), "not a GeoPackage");
        Assert.Equal("not one", File.ReadAllText(path));
        File.WriteAllBytes(path, File.ReadAllBytes(WriteBands("b.gpkg", Contourer.Bands(Ramp(3, 3))))[..^100]);
        Expect.Error("ReadFailed", () => ReadPoints(path), "cut short");
    }

    [Fact]
    public void Reading_a_file_in_write_ahead_mode_leaves_nothing_beside_it()
    {
        string path = WriteBands("a #1 %41.gpkg", Contourer.Bands(Ramp(3, 3)));
        using (var package = PackageFile.OpenToWrite(path))
        {
            package.Run("PRAGMA journal_mode = WAL");
        }

        Assert.NotEqual(0, ReadPoints(path, new() { ValueField = "lower" }).Count);
        Assert.Single(Directory.GetFileSystemEntries(Folder.Root));
    }

    [FactThat(Needs.Gdal)]
    public void Fields_and_shapes_are_as_GDAL_shows_them()
    {
        Save("a.csvt", "WKT,Integer64,Real,String,Date,DateTime,DateTime,Integer(Boolean)");
        string table = Save("a.csv", "wkt,i,r,s,d,t,u,b\n\"POINT ZM (1 2 3 4)\",7,0.1,Köln,2024-03-01,2024-03-01 12:30:00,2024-03-01 12:30:00.25+00,1\n" +
            "POINT EMPTY,,,,,,,\n,1,1,1,,,,0\n\"GEOMETRYCOLLECTION (MULTIPOINT (1 1, 2 2), LINESTRING (0 0, 1 1), POLYGON ((0 0, 1 0, 0 1, 0 0)))\",1,1,1,,,,0\n");
        Machine.Run("ogr2ogr", "-oo", "KEEP_GEOM_COLUMNS=NO", Folder["a.gpkg"], table);
        static List<string> Dump(FeatureSource source)
        {
            List<string> lines = [source.Name, .. source.Fields];
            for (Shape shape = new(); source.Read(); shape.Clear())
            {
                source.ReadShape(shape);
                lines.AddRange(source.Fields.Select((_, field) => $"{source.Get(field).Kind} {source.Get(field).ToString()}").Concat(shape.Vertices.ToArray().Select(vertex => $"{vertex}")));
            }

            return lines;
        }

        using FeatureSource theirs = new GdalFeatureSource(new(Folder["a.gpkg"]), new(), "", Work), ours = GeoPackageSource.Open(new(Folder["a.gpkg"]), new());
        Assert.Equal(Dump(theirs), Dump(ours));
    }

    [FactThat(Needs.Gdal)]
    public void Curves_go_to_GDAL()
    {
        string path = Features("a.gpkg", ["CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))"]);
        Assert.Equal(Math.PI, OutlineReader.ReadMask(new(path), null, Work).Shapes.Area, 1e-3);
    }
}
