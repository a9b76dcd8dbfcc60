using System.Text;
using GeoGrid.Formats;

namespace GeoGrid.Tests.Points;

public class SurveyFileTests : FileTest
{
    private static readonly PointValue[] Expected = [new(1000.5, 5000, 11), new(1010, 5020.5, 12), new(1030, 5040, 13)];

    [Theory]
    [InlineData("/ Export of 3 4\n/ X Y MAG\n/=== === ===\n//Flight 3\nLine 10\n1000.5 5000 11\nTIE L900.1\n1010 5020.5 12\nTrend 4 2024\n1030 5040 13\n")]
    [InlineData("/X Y MAG\nLine10\n1000.5 5000 11\n1010 5020.5 12\nLine 20\n1030 5040 13\n")]
    [InlineData("x,y,z\nLine 1,,\n1000.5,5000,11\nLine,2,\n1010,5020.5,12\n1030,5040,13\nEND\n")]
    [InlineData("id,x,y,z\nLine 1\nA,1000.5,5000,11\nSegment 2,,,\nBase,1010,5020.5,12\nLine 3,1030,5040,13\n*EOF*\n")]
    [InlineData("> -Z5 first 1 2\n1000.5\t5000\t11\n>\n1010\t5020.5\t12\n>L3\n1030\t5040\t13\n")]
    [InlineData("@Version: 4\n@Units are metres\n@Range 1 2\n! made 2024 12\n1000.5 5000 11\n1010 5020.5 12\n@more 5 6\n1030 5040 13\nEOD\n")]
    [InlineData("photo,x,y,z\n/a/1.jpg,1000.5,5000,11\n@anna,1010,5020.5,12\n!b,1030,5040,13\n")]
    [InlineData("1000.5 5000 11 IP\n1010 5020.5 12 OAK TREE 24\n1030 5040 13\n")]
    [InlineData("x y z note\n1000.5 5000 11 iron pin\n1010 5020.5 12 12 inch pipe\n1030 5040 13 fence\n")]
    [InlineData("/ x y z note\n1000.5 5000 11 iron pin\n1010 5020.5 12 oak tree\n1030 5040 13\n")]
    [InlineData("Point,N,E,Z,Desc\n1,5000,1000.5,11,IP\n2,5020.5,1010,12,N\n3,5040,1030,13,E\n")]
    [InlineData("Pt\tE (m)\tN (m)\tvalue\n1\t1000.5\t5000\t11\n2\t1010\t5020.5\t12\n3\t1030\t5040\t13\n")]
    [InlineData("Easting_UTM32,Northing_UTM32,hemisphere,depth\n1000.5,5000,S,11\n1010,5020.5,S,12\n1030,5040,S,13\n")]
    [InlineData("x,y,N\n1000.5,5000,11\n1010,5020.5,12\n1030,5040,13\n")]
    [InlineData("x,y,z\n1000.5E,5000N,11\n1010E,5020.5N,12\n1030E,5040N,13\n")]
    public void Markers_headers_and_descriptions_are_no_data(string text)
    {
        var layer = ReadPoints(Save("a.xyz", text));
        Assert.Equal(Expected, layer.GetPoints());
        Assert.Null(layer.Crs);
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_star_is_a_missing_number_but_a_flag_among_text()
    {
        List<object?[]> seen = [];
        string path = Save("a.xyz", "x y z flag\n1 2 3 *\n1 2 * *\n1 2 ******** *\n");
        Assert.Equal([3], ReadPoints(path, new() { Filter = Where(values => { seen.Add(values); return true; }) }).Values);
        Assert.Contains("dropped 2 of 3", Assert.Single(Warnings));
        Assert.Equal([null, "*"], seen[1][2..4]);
    }

    [Fact]
    public void A_filter_sees_the_whole_description()
    {
        string path = Save("a.txt", "1 5000 1000 11 IP\n2 5010 1020 12 OAK  TREE\n3 5030 1005 13\n");
        PointReadOptions options = new() { XField = "3", YField = "2", ValueField = "4", Filter = Where(values => "OAK TREE".Equals(values[4])) };
        Assert.Equal([new(1020, 5010, 12)], ReadPoints(path, options).GetPoints());
    }

    [Fact]
    public void A_result_beyond_range_in_the_first_column_is_no_marker() =>
        Expect.Error("NotANumber", () => ReadPoints(Save("a.csv", "z,x,y\n1,2,3\n>100,4,5\n")), "line 3", "'>100'");

    [Theory]
    [InlineData("title\n", 300, "300 rows of titles")]
    [InlineData("# note\n", 10_000, "10,000 rows of comments")]
    public void What_stands_above_the_header_is_read_to_its_limit_which_is_then_named(string row, int limit, string words)
    {
        string Table(int rows) => Save("a.csv", string.Concat(Enumerable.Repeat(row, rows)) + "x,y,z\n1,2,3\n");
        Assert.Equal([3], ReadPoints(Table(limit)).Values);
        Expect.Error("NoPoints", () => ReadPoints(Table(limit + 10)), "limit", words);
    }

    [Fact]
    public void A_sheet_with_too_many_titles_names_the_limit() =>
        Expect.Error("NoPoints", () => ReadPoints(Workbook("a.xlsx", ("one", [.. Enumerable.Repeat<object?[]>(["title"], 310), ["x", "y", "z"], [1, 2, 3]]))), "300");

    [Fact]
    public void Text_in_another_encoding_names_the_option()
    {
        Encoding cyrillic = TextEncodings.Named("1251")!, dos = TextEncodings.Named("OEM 850")!;
        const string Json = """{"type":"Feature","properties":{"цинк":3},"geometry":{"type":"Point","coordinates":[1,2]}}""";
        PointReadOptions zinc = new() { ValueField = "цинк" };
        Expect.Error("FieldNotFound", () => ReadPoints(Save("a.csv", "x,y,цинк\n1,2,3\n", cyrillic), zinc), "-Encoding");
        Expect.Error("FieldNotFound", () => ReadPoints(Save("a.csv", "x,y,цинк\n1,2,3\n"), zinc with { Encoding = cyrillic }), "UTF-8", "-Encoding");
        Expect.Error("FieldNotFound", () => ReadPoints(Save("a.geojson", Json, cyrillic), zinc), "-Encoding");
        Expect.Error("CorruptFile", () => ReadPoints(Save("a.geojson", Json), new() { Encoding = Encoding.Unicode }), "-Encoding");
        Expect.Error("NotANumber", () => ReadPoints(Save("a.csv", "lon,lat,z\n1°,2°,3\n", dos)), "-Encoding");
        Assert.Equal([3], ReadPoints(Folder["a.csv"], new() { Encoding = dos }).Values);
        Assert.Empty(Warnings);

        ReadPoints(Save("a.csv", "x,y,z,town\n1,2,3,Köln\n", dos), new() { Encoding = Encoding.UTF8 });
        Assert.Contains("-Encoding", Assert.Single(Warnings));
    }
}
