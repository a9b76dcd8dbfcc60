using System.Globalization;
using System.Text;
using CsCheck;
using GeoGrid.Formats;

namespace GeoGrid.Tests.Points;

public class TextTableTests : FileTest
{
    private const string Clean = "x,y,z\n181072.5,333611,1022\n181025,333558.25,-7.5\n";
    private static readonly PointValue[] Expected = [new(181072.5, 333611, 1022), new(181025, 333558.25, -7.5)];

    [Theory]
    [InlineData(Clean)]
    [InlineData("x;y;z\r\n181072,5;333611;1022\r\n181025;333558,25;-7,5")]
    [InlineData("x\ty\tz\r181072.5\t333611\t1022\r181025\t333558.25\t-7.5\r")]
    [InlineData("x|y|z\n181072.5|333611|1022\n181025|333558.25|-7.5\n")]
    [InlineData("   X (m)    Y (m)\t Z\n 181072,5  333611 1022\n 181025 333558,25\t -7,5 \n")]
    [InlineData("x, y, z\n181072.5, 333611, 1022\n181025 , 333558.25 , -7.5\n")]
    [InlineData("x;y;z\n181.072,5;333.611;1.022\n181.025;333.558,25;-7,5\n")]
    [InlineData("x,y,z\n\"181,072.5\",\"333,611\",\"1,022\"\n\"181,025\",\"333,558.25\",-7.5\n")]
    [InlineData("x,y,z\n\"181072,5\",333611,1022\n181025,\"333558,25\",\"-7,5\"\n")]
    [InlineData("x;y;z\n181 072,5;333\u00A0611;1\u202F022\n181'025;333 558,25;\u22127,5\n")]
    [InlineData("x;y;z\n1,81,072.5;3,33,611;1.022E+03\n+181025;333558.25;-0.75D1\n")]
    [InlineData("Survey of 2024, sheet 3\n\n# by nobody; \"unchecked\n// x and y in metres\nx,y,z\nm,m,mg/kg\n181072.5,333611,1022\n\n,,\n# a note\n#1,2,3\n181025,333558.25,-7.5\n\u001A")]
    [InlineData("sep=;\nx;y;z\n181072.5;333611;1022\nx;y;z\n181025;333558.25;-7.5\n")]
    [InlineData("#TYPE System.Management.Automation.PSCustomObject\n\"x\",\"y\",\"z\"\n\"181072.5\",\"333611\",\"1022\"\n\"181025\",\"333558.25\",\"-7.5\"\n")]
    [InlineData("181072.5 333611 1022\n181025 333558.25 -7.5\n")]
    [InlineData("2\n181072.5 333611 1022\n181025 333558.25 -7.5\n")]
    [InlineData("x,y,z,side,wind\n181072.5,333611,1022,East,North\n181025,333558.25,-7.5,West,South\n")]
    [InlineData("Made,2024,12,1\nx,y,z\neast,north,m\n181072.5,333611,1022\n181025,333558.25,-7.5\n")]
    [InlineData("Levelling, 2024\n181072.5,333611,1022\n181025,333558.25,-7.5\n")]
    [InlineData("# x y depth\n181072.5 333611 1022\n181025 333558.25 -7.5\n")]
    [InlineData("note,VALUE,Northing,Easting,\n5\" pipe,1022,333611,181072.5,\n\"two\nlines, and \"\"quotes\"\"\",-7.5,333558.25,181025,\n")]
    [InlineData("id,x,y,zinc\n#1,181072.5,333611,1022\n#2,181025,333558.25,-7.5\n")]
    [InlineData("x,y,zinc,note\n181072.5,333611,1022\n181025,333558.25,-7.5,a;1;2;3;4;5;6;7;8;9;10;11;12;13;14;15;16;17\n")]
    [InlineData("WKT,zinc\nSRID=28992;POINT (181072.5 333611),1022\nSRID=28992;POINT(181025 333558.25),-7.5\n")]
    [InlineData("name,shape\na,POINT Z (181072.5 333611 1022)\nb,\"MULTIPOINT Z ((181025 333558.25 -7.5))\"\n")]
    public void However_a_table_is_saved_it_gives_the_same_points(string text)
    {
        var culture = CultureInfo.CurrentCulture;
        foreach (string name in (string[])["en-US", "de-DE", "tr-TR"])
        {
            CultureInfo.CurrentCulture = new(name);
            Assert.Equal(Expected, ReadPoints(Save("a.csv", text)).GetPoints());
        }

        CultureInfo.CurrentCulture = culture;
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-8", false)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Encodings_are_detected(string name, bool hasMark)
    {
        var encoding = TextEncodings.Named(name)!;
        File.WriteAllBytes(Folder["a.TXT"], [.. hasMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(Clean.Replace("z", "Höhe"))]);
        Assert.Equal(Expected, ReadPoints(Folder["a.TXT"], new() { ValueField = "HO\u0308HE" }).GetPoints());
    }

    [Fact]
    public void A_code_page_can_be_named()
    {
        var cyrillic = TextEncodings.Named("1251")!;
        Assert.Equal("цинк", ReadPoints(Save("a.csv", Clean.Replace("z", "цинк"), cyrillic), new() { Encoding = cyrillic }).ValueField);
    }

    [Theory]
    [InlineData("x,y,z\n1,2,3\n4,5,<0.5\n", "NotANumber", "line 3", "'<0.5'")]
    [InlineData("x,y,z\n1,2,3\n4,5,2024-01-02\n", "NotANumber", "line 3", "z is")]
    [InlineData("x,y,z\n1,2,3\n4,5,1.2.3\n", "NotANumber", "line 3", "-MissingValue")]
    [InlineData("x,y,z\n1,2,3\n4,5,6,7\n", "MalformedRow", "line 3", "4 fields")]
    [InlineData("1,2,3,benchmark\n4,5,6\n7,8,9\n", "MalformedRow", "line 1", "4 fields")]
    [InlineData("x y z w\n1 2 3 4\n5 6 7 8\n4 5 6\n", "MalformedRow", "line 4", "NA")]
    [InlineData("x,y,z,note\n1,2,3,\"open\n4,5,6,b\n", "MalformedRow", "line 2", "quote")]
    [InlineData("x,y,z,note\n1,2,3,\"open\n4,5,6,\"b\"\n", "MalformedRow", "line 2", "quote")]
    [InlineData("x;y;z\n1;2;1.022\n4;5;640\n", "AmbiguousNumber", "1.022 or 1022", "-Culture")]
    [InlineData("x,y,z\n1,2,\"1,022\"\n4,5,640\n", "AmbiguousNumber", "line 2", "-Culture")]
    [InlineData("x;y;z\n1;2;1.5\n4;5;2,5\n", "AmbiguousNumber", "line 3", "decimal mark")]
    [InlineData("x,y,id,zinc\n1,2,1,3\n4,5,2,oops\n", "AmbiguousField", "id, zinc", "-ValueField")]
    [InlineData("x,y,z,z\n1,2,3,4\n", "AmbiguousField", "3 or 4", "-ValueField")]
    [InlineData("a,b,c\n1,2,3\n", "FieldNotFound", "a, b, c", "-XField")]
    [InlineData("1,500,600,7\n2,510,610,8\n", "FieldNotFound", "no header", "-XField")]
    [InlineData("lon,lat,z\n35.6,139.7,1\n", "CoordinatesOutOfRange", "line 2", "swapped")]
    [InlineData("lon,lat,z\n181072,333611,1\n", "CoordinatesOutOfRange", "line 2", "-Crs")]
    [InlineData("wkt,z\n\"POLYGON ((1 2, 3\",1\nPOINT (1 2),2\n", "MalformedRow", "line 2", "WKT")]
    [InlineData("x,y,z\n1,2,NA\n", "NoPoints", "a.csv", "-ValueField")]
    [InlineData("x,y,z\n", "NoPoints", "a.csv", "no records")]
    [InlineData("", "NoPoints", "a.csv", "no rows")]
    public void What_cannot_be_read_for_certain_is_refused_with_its_place_and_cure(string text, string id, string place, string cure) =>
        Expect.Error(id, () => ReadPoints(Save("a.csv", text)), place, cure);

    [Theory]
    [InlineData("de-DE", 1022)]
    [InlineData("en-US", 1.022)]
    public void A_culture_settles_an_ambiguous_number(string culture, double value) =>
        Assert.Equal([value, 640], ReadPoints(Save("a.csv", "x;y;z\n1;2;1.022\n4;5;640\n"), new() { Culture = new(culture) }).Values);

    [Fact]
    public void A_decimal_mark_that_shows_only_late_is_not_guessed_at()
    {
        string wholes = "x;y;z\n" + string.Concat(Enumerable.Repeat("1;2;3\n", 3000));
        Assert.Equal(1.234, ReadPoints(Save("a.csv", wholes + "1;2;0,5\n1;2;1,234\n")).Values[^1]);
        Expect.Error("AmbiguousNumber", () => ReadPoints(Save("a.csv", wholes + "1;2;1,234\n")), "line 3002");
    }

    [Fact]
    public void Missing_values_drop_their_points_with_one_warning()
    {
        string[] missing = ["", "NA", "n/a", "NaN", "null", "-Inf", "Infinity", "#N/A", "#DIV/0!", "1e999", "-9999", "-9999.0", "bdl"];
        var layer = ReadPoints(Save("a.csv", $"x,y,z\n1,1,5\n,2,6\n{string.Concat(missing.Select(text => $"2,2,{text}\n"))}"),
            new() { MissingNumbers = [-9999], MissingTexts = ["BDL"], Offset = 1, Scale = 2 });
        Assert.Equal([12], layer.Values);
        Assert.Matches("dropped 14 of 15 .*lines 3, 4, 5, 6, 7", Assert.Single(Warnings));
    }

    [Fact]
    public void A_row_of_totals_is_left_out_with_a_warning()
    {
        Assert.Equal([5, 6], ReadPoints(Save("a.csv", "site,x,y,z\na,1,2,5\nb,3,4,6\nTotal,4,6,11\n")).Values);
        Assert.Contains("line 4", Assert.Single(Warnings));
        Assert.Equal(3, ReadPoints(Save("a.csv", "site,x,y,z\na,1,2,5\nb,3,4,6\nc,4,6,11\n")).Count);
    }

    [Fact]
    public void Two_stray_quotes_that_swallow_a_row_get_a_warning()
    {
        ReadPoints(Save("a.csv", "x,y,z,note\n1,2,3,\"\n4,5,6,\"\n"));
        Assert.Contains("line 3", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData(DuplicateRule.Keep, new[] { 2.0, 9, 7, 1, 6 })]
    [InlineData(DuplicateRule.Average, new[] { 4.0, 9 })]
    [InlineData(DuplicateRule.First, new[] { 2.0, 9 })]
    [InlineData(DuplicateRule.Last, new[] { 6.0, 9 })]
    [InlineData(DuplicateRule.Minimum, new[] { 1.0, 9 })]
    [InlineData(DuplicateRule.Maximum, new[] { 7.0, 9 })]
    public void Repeated_places_follow_the_rule(DuplicateRule rule, double[] values) =>
        Assert.Equal(values, ReadPoints(Save("a.csv", "x,y,z\n0,1,2\n5,5,9\n0,1,7\n-0.0,1,1\n0,1,6\n"), new() { Duplicate = rule }).Values);

    [Fact]
    public void Longitude_and_latitude_imply_WGS_84_and_columns_can_go_by_number()
    {
        var layer = ReadPoints(Save("a.csv", "LATITUDE,Long,z\n52,5,1\n"));
        Assert.Equal((4326, 5, 52), (layer.Crs?.Epsg, layer.X[0], layer.Y[0]));
        Assert.Equal([new(500, 600, 7)], ReadPoints(Save("a.dat", "1 500 600 7\n"), new() { XField = "2", YField = "Column3", ValueField = "4" }).GetPoints());
    }

    [Fact]
    public void A_prj_file_counts_unless_it_is_a_Shapefiles()
    {
        Save("a.prj", Crs.FromEpsg(28992).ToPrj());
        Assert.Equal(28992, ReadPoints(Save("a.csv", Clean)).Crs?.Epsg);
        Save("a.shp", "");
        Assert.Null(ReadPoints(Folder["a.csv"]).Crs);
    }

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them() =>
        Expect.ForAll(Gen.Select(Gen.Double[-1e7, 1e7], Gen.OneOf("F0", "F3", "F7", "F15", "R", "E5")), 20_000, sample =>
        {
            string text = sample.Item1.ToString(sample.Item2, CultureInfo.InvariantCulture);
            Assert.True(PlainNumber.TryParse(
                text.AsSpan(), '.', out double fast) & PlainNumber.TryParse<byte>(Encoding.ASCII.GetBytes(text), '.', out double fromBytes));
            Assert.All([fast, fromBytes, NumberText.Parse(text)!.Value.Value],
                number => Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), number));
        });

    [Fact]
    public void Text_past_the_limits_is_refused()
    {
        Expect.Error("LimitExceeded", () => ReadPoints(Save("a.csv", "x,y,z\n1,2," + new string('3', LineGuard.LongestLine))), "8,000,000");
        Expect.Error("LimitExceeded", () => ReadPoints(Save("a.csv", string.Join(',', Enumerable.Range(0, 30_000)))), "20,000");
        Expect.Error("MalformedRow", () => ReadPoints(
            Save("a.csv", $"wkt,z\n\"{string.Concat(Enumerable.Repeat("GEOMETRYCOLLECTION(", 50_000))}POINT(1 2){new string(')', 50_000)}\",1\n")));
    }
}
