using System.IO.Compression;
using System.Text.Json;
using System.Xml.Linq;
using GeoGrid.Formats;
using NetTopologySuite.Coverage;
using NetTopologySuite.Geometries;

namespace GeoGrid.Tests.Contours;

/// <summary>KML, colours and rounding.</summary>
public class WebMapTests : FileTest
{
    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";
    private static readonly VectorOptions RedToBlue = new() { IsColored = true, Palette = share => share == 0 ? 0xFF0000 : share == 1 ? 0x0000FF : 0x00FF00 };

    private static IReadOnlyList<Isoband> Bands(string name = "a", double west = 5) =>
        Contourer.Bands(new(name, new[,] { { 0.0, 10, 20, 30 } }, new(west, 50, west + 4, 51), Crs.Wgs84), new() { Interval = 10 });

    [Fact]
    public void Each_placemark_is_named_by_its_range_and_has_its_colour()
    {
        using var archive = ZipFile.OpenRead(WriteBands("a.kmz", Bands("<b>&\u0001]]>"), RedToBlue with { NameField = "grid" }));
        var document = XDocument.Load(archive.GetEntry("doc.kml")!.Open());
        string ColorOf(XElement placemark) =>
            document.Descendants(Kml + "Style").Single(style => $"#{style.Attribute("id")!.Value}" == placemark.Element(Kml + "styleUrl")!.Value).Descendants(Kml + "color").Single().Value;
        Assert.Equal(
            ["<b>& ]]>: 0 to 10 b30000ff", "<b>& ]]>: 10 to 20 b300ff00", "<b>& ]]>: 20 to 30 b3ff0000"],
            document.Descendants(Kml + "Placemark").Select(placemark => $"{placemark.Element(Kml + "name")!.Value} {ColorOf(placemark)}"));
    }

    [Fact]
    public void KML_counts_longitudes_from_minus_180_and_refuses_what_are_none()
    {
        var longitudes = XDocument.Load(WriteBands("a.kml", Bands(west: 178))).Descendants(Kml + "coordinates")
            .SelectMany(path => path.Value.Split(' ')).Select(place => double.Parse(place.Split(',')[0], System.Globalization.CultureInfo.InvariantCulture));
        Assert.Equal([-180, -179, -178, 178, 179, 180], longitudes.Select(Math.Truncate).Distinct().Order());
        Expect.Error("CrsMissing", () => WriteBands("a.kml", Contourer.Bands(Ramp(3, 3))), "-Crs");
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("a.kml")]
    [InlineData("a.kmz")]
    public void GDAL_reads_the_layer_its_fields_and_its_places(string name)
    {
        var bands = Contourer.Bands(Ramp(9, 9, Crs.FromEpsg(32631)));
        string path = WriteBands(name, bands, new("zones", "grid"));
        Assert.Equal("", Machine.Run("ogr2ogr", "-t_srs", "EPSG:32631", "-select", "lower,grid", Folder["back.shp"], path, "zones").Errors);
        PointLayer back = ReadPoints(Folder["back.shp"], new() { ValueField = "lower" }), own = ReadPoints(WriteBands("own.shp", bands), new() { ValueField = "lower" });
        Expect.Close([.. own.X, .. own.Y, .. own.Values], [.. back.X, .. back.Y, .. back.Values], 1e-5);
    }

    [Fact]
    public void GeoJSON_gets_colours_only_when_asked()
    {
        JsonElement[] Properties(VectorOptions options) => [.. JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(WriteBands("a.geojson", Bands(), options)))
            .GetProperty("features").EnumerateArray().Select(feature => feature.GetProperty("properties"))];
        Assert.Equal(["#ff0000#ff0000", "#00ff00#00ff00", "#0000ff#0000ff"], Properties(RedToBlue).Select(own => $"{own.GetProperty("fill")}{own.GetProperty("stroke")}"));
        Assert.Equal(["lower", "upper"], Properties(new())[0].EnumerateObject().Select(property => property.Name));
        Expect.Error("ConflictingOptions", () => WriteBands("a.shp", Bands(), RedToBlue), "-ColorMap");
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(3)]
    public void Rounded_bands_are_valid_and_still_tile_their_area(int decimals)
    {
        foreach (var (grid, options) in Enum.GetValues<Terrain>().SelectMany(terrain => Enumerable.Range(0, 60).Select(seed => AwkwardGrids.Make(terrain, seed, allowsSmallCells: false))))
        {
            Geometry[] bands = [.. Contourer.Bands(grid, options).Select(band => band.Geometry)];
            var rounded = bands.Length == 0 ? [] : ContourRounding.Apply(bands, decimals, Work);
            Assert.All(rounded, band => Assert.True(band.IsValid, grid.Name));
            Assert.All(rounded.SelectMany(band => band.Coordinates), at => Assert.Equal((Math.Round(at.X, decimals), Math.Round(at.Y, decimals)), (at.X + 0.0, at.Y + 0.0)));
            Assert.True(CoverageValidator.IsValid([.. rounded.Where(band => !band.IsEmpty)]), grid.Name);
            Assert.All(bands.Zip(rounded), band => Assert.Equal(band.First.Area, band.Second.Area, band.First.Length * Math.Pow(10, -decimals)));
            if (grid.EmptyCells == 0 && options.Boundary == ContourBoundary.Edge)
            {
                var model = new PrecisionModel(Math.Pow(10, decimals));
                double Side(double from, double to) => model.MakePrecise(to) - model.MakePrecise(from);
                Assert.Equal(Side(grid.Extent.XMin, grid.Extent.XMax) * Side(grid.Extent.YMin, grid.Extent.YMax), rounded.Sum(band => band.Area), 1e-5);
            }
        }
    }

    [Fact]
    public void Rounded_lines_do_not_cross()
    {
        foreach (var (grid, options) in Enumerable.Range(0, 60).Select(seed => AwkwardGrids.Make(Terrain.Continuous, seed, allowsSmallCells: false)))
        {
            Geometry[] lines = [.. Contourer.Lines(grid, options).Select(line => line.Geometry)];
            var edges = (lines.Length == 0 ? [] : ContourRounding.Apply(lines, 1, Work)).SelectMany(line => ((MultiLineString)line).Geometries)
                .SelectMany(path => path.Coordinates.Zip(path.Coordinates.Skip(1))).ToArray();
            var meeting = new NetTopologySuite.Algorithm.RobustLineIntersector();
            foreach (var (one, other) in edges.SelectMany(one => edges.Select(other => (one, other))))
            {
                meeting.ComputeIntersection(one.First, one.Second, other.First, other.Second);
                Assert.False(meeting.HasIntersection && meeting.IsProper, grid.Name);
            }
        }
    }
}
