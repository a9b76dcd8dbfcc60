using System.Security;
using GeoGrid.Formats;

namespace GeoGrid.Tests.Gdal;

/// <summary>Systems that one EPSG code does not describe.</summary>
public class CustomCrsTests : FileTest
{
    private const string Local = "LOCAL_CS[\"Pit 4\",UNIT[\"foot\",0.3048],AXIS[\"Easting\",EAST],AXIS[\"Northing\",NORTH]]";

    [TheoryThat(Needs.Gdal)]
    [InlineData("tmerc +lat_0=1 +k=0.9999 +ellps=GRS80")]
    [InlineData("tmerc +ellps=intl")]
    [InlineData("lcc +lat_0=40 +lat_1=33 +lat_2=45 +datum=NAD83 +units=ft")]
    [InlineData("lcc +lat_0=40 +lat_1=40 +k_0=0.99 +datum=NAD27 +units=us-ft")]
    [InlineData("longlat +R=6371229")]
    [InlineData("longlat +ellps=bessel +pm=paris")]
    [InlineData("aeqd +lat_0=10 +units=km|aea +lat_0=23 +lat_1=29.5 +lat_2=45.5|eqdc +lat_0=23 +lat_1=29.5 +lat_2=45.5|laea +lat_0=52|laea +lat_0=-90")]
    [InlineData("stere +lat_0=90 +lat_ts=71|stere +lat_0=-90 +lat_ts=-71|stere +lat_0=40 +k=0.99|sterea +lat_0=52 +k=0.9999|merc +lat_ts=10|merc")]
    [InlineData("sinu|moll|robin|eck4|mill|vandg|gall|eqc +lat_ts=30|cea +lat_ts=30|cass +lat_0=10|poly +lat_0=10|ortho +lat_0=10|gnom +lat_0=10")]
    [InlineData("somerc +lat_0=46|omerc +lat_0=40 +lonc=5 +alpha=30 +gamma=20|omerc +lat_0=40 +lonc=5 +alpha=30 +no_uoff|krovak|igh|geos +h=35785831")]
    public void A_prj_with_no_code_is_as_ogr2ogr_writes_it(string definitions)
    {
        foreach (string definition in definitions.Split('|'))
        {
            bool hasEarth = Words("+ellps +datum +R").Any(definition.Contains);
            string proj = $"+proj={definition}{(definition.StartsWith("longlat", StringComparison.Ordinal) ? "" : " +lon_0=7 +x_0=11 +y_0=12")}{(hasEarth ? "" : " +datum=WGS84")}";
            Machine.Run("ogr2ogr", "-overwrite", "-a_srs", proj, Folder["peer.shp"], Save("peer.csv", "WKT,v\nPOINT (1 2),3\n"));
            WriteBands("a.shp", Contourer.Bands(Ramp(3, 3, CrsChoice.Parse(proj))));
            Assert.Equal(File.ReadAllText(Folder["peer.prj"]), File.ReadAllText(Folder["a.prj"]));
        }
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("+proj=merc +k=0.99 +lon_0=7 +datum=WGS84")]
    [InlineData("+proj=stere +lat_0=90 +k=0.99 +lon_0=7 +datum=WGS84")]
    [InlineData("+proj=eqc +lat_ts=30 +lat_0=5 +datum=WGS84")]
    [InlineData("+proj=tmerc +lon_0=7 +axis=wsu +datum=WGS84")]
    [InlineData("+proj=tmerc +lon_0=7 +ellps=bessel +towgs84=500,100,400")]
    [InlineData("+proj=merc +a=6378137 +b=6378137 +lon_0=7 +nadgrids=@null +wktext")]
    public void Where_the_dialect_has_no_twin_a_prj_still_puts_a_place_where_it_is(string proj)
    {
        var crs = CrsChoice.Parse(proj);
        Expect.Close(InWgs84(crs), InWgs84(Crs.Parse(crs.ToPrj())), 1e-9);
    }

    [Fact]
    public void An_edited_system_is_spelt_as_Esri_spells_the_original()
    {
        Assert.All((int[])[28992, 27700, 2154, 2056, 5070, 3035, 3031, 27572, 4807], code =>
        {
            var entry = EpsgTable.Find(code)!;
            Assert.Equal(entry.Prj.Replace($",AUTHORITY[\"EPSG\",{code}]", ""), EsriWkt.Of(WktNode.Parse(entry.Wkt)!));
        });
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("ESRI:54009", null)]
    [InlineData("ESRI:54030", null)]
    [InlineData("EPSG:3857", 3857)]
    public void The_projection_in_an_Esri_citation_wins_over_its_geographic_code(string definition, int? code)
    {
        var crs = ReadGrid(Translate("-a_srs", definition, "-co", "GEOTIFF_KEYS_FLAVOR=ESRI_PE")).Crs!;
        Assert.Equal((code, false), (crs.Epsg, crs.IsGeographic));
        Expect.Close(InWgs84(CrsChoice.Parse(definition)), InWgs84(crs), 1e-9);
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("EPSG:26915+5703", "NAVD88 height")]
    [InlineData("EPSG:26915+6360", "NAVD88 height (ftUS)")]
    [InlineData("EPSG:4326+5715", "MSL depth")]
    public void Heights_are_read_and_written_back(string codes, string heights)
    {
        var grid = ReadGrid(Translate("-a_srs", codes));
        Assert.Equal((codes, codes), ($"{grid.Crs}", $"{Crs.Parse(codes)}"));
        foreach (string path in Exports(grid))
        {
            Assert.Contains($"VERTCRS[\"{heights}\"", Machine.Run("gdalsrsinfo", "-o", "wkt2", path).Output);
            Assert.Equal((path, codes), (path, $"{CrsOf(path)}"));
        }
    }

    [Theory]
    [InlineData("VERT_CS[\"Harbour datum\",VERT_DATUM[\"unknown\",2005],UNIT[\"foot\",0.3048,AUTHORITY[\"EPSG\",\"9002\"]],AXIS[\"Up\",UP]]")]
    [InlineData("VERT_CS[\"Harbour datum\",VERT_DATUM[\"Quay\",2005],UNIT[\"fathom\",1.8288],AXIS[\"Depth\",DOWN]]")]
    public void Heights_with_no_code_survive_beside_the_code_of_the_rest(string vertical)
    {
        var crs = ReadGrid(WriteGrid("a.tif", Ramp(3, 3, Crs.Parse($"COMPD_CS[\"port\",{Crs.FromEpsg(25832).Wkt},{vertical}]")))).Crs!;
        var (given, read) = (WktNode.Parse(vertical)!, WktNode.Parse(crs.Wkt)!.Child("VERT_CS")!);
        Assert.Equal((25832, given.Name, given.Child("UNIT")!.Number(1)), (crs.Epsg, read.Name, read.Child("UNIT")!.Number(1)));
    }

    [FactThat(Needs.Gdal)]
    public void A_local_system_is_read_and_written_back()
    {
        var grid = ReadGrid(Translate("-a_srs", Local));
        Assert.Equal("Pit 4", grid.Crs?.Name);
        Assert.All(Exports(grid), path => Assert.Matches(@"(?s)ENGCRS\[""Pit 4"".*0\.3048", Machine.Run("gdalsrsinfo", "-o", "wkt2", path).Output));
    }

    [Theory]
    [InlineData("<PAMDataset><Metadata domain=\"xml:ESRI\" format=\"xml\"><GeodataXform><SpatialReference><WKT>{0}</WKT></SpatialReference></GeodataXform></Metadata></PAMDataset>")]
    [InlineData("<GeodataXform><SpatialReference><WKID>25832</WKID></SpatialReference></GeodataXform>")]
    public void The_CRS_in_the_side_file_of_ArcGIS_counts(string xml)
    {
        WriteGrid("a.tif", Ramp(3, 3));
        Save("a.tif.aux.xml", xml.Replace("{0}", SecurityElement.Escape(Crs.FromEpsg(25832).ToPrj())));
        Assert.Equal(25832, ReadGrid(Folder["a.tif"]).Crs?.Epsg);

        Save("a.tif.aux.xml", "<GeodataXform><SourceGCPs><Double>1</Double></SourceGCPs><TargetGCPs><Double>9</Double></TargetGCPs></GeodataXform>");
        Expect.Error("RotatedRaster", () => ReadGrid(Folder["a.tif"]), "control points");
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData(true)]
    [InlineData(false)]
    public void A_shift_of_the_users_own_reaches_every_export(bool statesCode)
    {
        var own = Crs.Parse(Shifted(23031, [-150, -90, -110], statesCode));
        Assert.Null(own.Epsg);
        foreach (string path in Exports(Ramp(3, 3, own)).Append(WriteGrid("a.nc", Ramp(3, 3, own))))
        {
            Assert.Contains("+towgs84=-150,-90,-110", Machine.Run("gdalsrsinfo", "-o", "proj4", path).Output);
            Expect.Close(InWgs84(own), InWgs84(CrsOf(path)!), 1e-9, path);
            Assert.True(own.IsSameAs(CrsOf(path)!), path);
        }

        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_customary_shift_beside_a_code_is_that_code()
    {
        Assert.Equal(27700, Crs.Parse(Shifted(27700, [446.448, -125.157, 542.06, 0.15, 0.247, 0.842, -20.489], statesCode: true)).Epsg);
        Assert.Equal(28992, Crs.Parse(Shifted(28992, [565.417, 50.3319, 465.552, -0.398957, 0.343988, -1.8774, 4.0725], statesCode: true)).Epsg);
        Assert.Equal(25832, Crs.Parse(Shifted(25832, [0, 0, 0], statesCode: false)).Epsg);
        Assert.False(Crs.Parse(Shifted(23031, [-150, -90, -110], false)).IsSameAs(Crs.Parse(Shifted(23031, [-50, -90, -110], false))));
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("a.geojson")]
    [InlineData("a.kml")]
    [InlineData("a.geojsonl")]
    public void Contours_with_no_CRS_get_a_warning_in_a_format_that_assumes_one(string name)
    {
        WriteBands(name, Contourer.Bands(new Grid("a", new double[,] { { 1, 2 }, { 3, 4 } }, new(0, 0, 2, 2))));
        Assert.Contains(Warnings, warning => warning.Contains("have no CRS") && warning.Contains("-Crs"));
    }

    private static string Shifted(int code, double[] terms, bool statesCode)
    {
        var crs = DatumShift.With(WktNode.Parse(Crs.FromEpsg(code).Wkt)!, terms);
        return $"{crs.Rewrite(node => statesCode || node.Keyword != "AUTHORITY" ? node : null)}";
    }

    private static double[] InWgs84(Crs crs)
    {
        double[] x = [500_000], y = [4_500_000];
        GeoGrid.Gdal.GdalCrs.Transform(x, y, crs, Crs.Wgs84, "a place", GeoGrid.Work.Default);
        return [x[0], y[0]];
    }

    private string Translate(params string[] options)
    {
        Machine.Run("gdal_translate", ["-q", .. options, WriteGrid("source.tif", Ramp(3, 3)), Folder["peer.tif"]]);
        return Folder["peer.tif"];
    }

    private string[] Exports(Grid grid) => [WriteGrid("a.tif", grid), .. Words("a.shp a.geojson a.gpkg").Select(name => WriteBands(name, Contourer.Bands(grid)))];

    private Crs? CrsOf(string path) =>
        Path.GetExtension(path) is ".tif" or ".nc" ? ReadGrid(path).Crs : FormatTable.WithFeatures(new(path), new(), Work, source => source.ReadCrs());
}
