namespace GeoGrid.Tests.Points;

public class WorkbookTests : FileTest
{
    private static readonly object?[][] Messy =
    [
        ["Survey", 2024], [], [null, "Easting", "Northing", "zinc"], [null, "m", "m", "ppm"],
        [null, 1.5, 2, 30], [], [null, "3,5", " 4 ", "40"], [null, 5, 6, "#DIV/0!"], [null, 7, 8],
    ];

    [Fact]
    public void A_sheet_follows_the_rules_of_a_table()
    {
        var layer = ReadPoints(Workbook("a.xlsx", ("Notes", [["Read me"]]), ("Data", Messy)));
        Assert.Equal([new(1.5, 2, 30), new(3.5, 4, 40)], layer.GetPoints());
        Assert.Contains("rows 8, 9", Assert.Single(Warnings));
    }

    [Fact]
    public void Several_sheets_of_points_need_a_choice()
    {
        string path = Workbook("a.xlsx", ("Spring", Messy), ("Autumn", [["x", "y", "z"], [1, 2, 3], [1, 2, "high"]]));
        Expect.Error("AmbiguousLayer", () => ReadPoints(path), "Spring, Autumn", "-Layer");
        Expect.Error("LayerNotFound", () => ReadPoints(path, new() { Layer = "Winter" }), "Spring, Autumn");
        Expect.Error("NotANumber", () => ReadPoints(path, new() { Layer = "autumn" }), "sheet 'Autumn', row 3");
        Expect.Error("ConflictingOptions", () => ReadPoints(path, new() { Delimiter = ';' }), "-Delimiter");
    }

    [Fact]
    public void An_archive_that_unpacks_to_far_more_than_its_size_is_refused()
    {
        Expect.Error("LimitExceeded", () => ReadPoints(Zip("a.xlsx", ("xl/workbook.xml", new byte[100 << 20]))), "100 MB");
        Expect.Error("LimitExceeded", () => ReadPoints(Zip("a.zip", ("a.csv", new byte[100 << 20]))), "100 MB");
    }
}
