using GeoGrid.Formats;

namespace GeoGrid.Tests.Points;

public class ShapefileTests : FileTest
{
    [TheoryThat(Needs.Gdal)]
    [InlineData("POINT Z (1 2 7)", null, new[] { 7.0 })]
    [InlineData("POINT M (1 2 8)", "M", new[] { 8.0 })]
    [InlineData("POINT ZM (1 2 7 8)", "m", new[] { 8.0 })]
    [InlineData("MULTIPOINT ZM ((1 2 7 8), (1 2 9 10))", "M", new[] { 8.0, 10 })]
    [InlineData("MULTIPOINT ((1 2), (3 4))", null, new[] { 1.0, 1 })]
    [InlineData("MULTILINESTRING Z ((1 2 7, 3 4 8), (0 0 1, 5 0 2, 0 5 3, 0 0 1))", null, new[] { 7.0, 8, 1, 2, 3 })]
    [InlineData("LINESTRING M (1 2 7, 3 4 8)", "M", new[] { 7.0, 8 })]
    [InlineData("POLYGON Z ((1 2 100, 1 3 0, 2 3 0, 2 2 0, 1 2 100))", null, new[] { 100.0, 0, 0, 0 })]
    public void Every_type_of_shape_gives_its_vertices_as_GDAL_formats_do(string wkt, string? field, double[] values)
    {
        foreach (string name in (string[])["a.shp", "a.gpkg"])
        {
            string[] words = Words(wkt);
            var layer = ReadPoints(Features(name, [wkt], $"-nlt {words[0]}{(words[1].StartsWith('(') ? "" : words[1])}"), new() { ValueField = field });
            Assert.Equal(values, layer.Values);
            Assert.Equal((1, 2), (layer.X[0], layer.Y[0]));
        }
    }

    [FactThat(Needs.Gdal)]
    public void Null_shapes_are_dropped_and_deleted_records_are_gone()
    {
        string path = Features("a.shp", ["POINT (1 1)", "", "POINT (3 3)", "POINT (4 4)"]);
        byte[] table = File.ReadAllBytes(Folder["a.dbf"]);
        table[BitConverter.ToUInt16(table, 8) + 2 * BitConverter.ToUInt16(table, 10)] = (byte)'*';
        File.WriteAllBytes(Folder["a.dbf"], table);
        Assert.Equal([1, 4], ReadPoints(path).Values);
        Assert.Contains("1 of 3", Assert.Single(Warnings));
    }

    [FactThat(Needs.Gdal)]
    public void Capital_extensions_missing_side_files_and_archives_read_alike()
    {
        var expected = ReadPoints(Features("a.shp", ["POINT (1 2)", "POINT (3 4)"], "-a_srs EPSG:28992"));
        string[] parts = ["shp", "shx", "dbf", "prj"];
        string zip = Zip(
            "in.zip", [.. parts.Select(part => ($"../deep/a.{part}", File.ReadAllBytes(Folder[$"a.{part}"]))), ("readme.txt", [1]), ("__MACOSX/._a.shp", [2])]);
        Array.ForEach(parts, part => File.Move(Folder[$"a.{part}"], Folder[$"B.{part.ToUpperInvariant()}"]));
        foreach (var layer in (PointLayer[])[ReadPoints(zip), ReadPoints(Folder["B.SHP"])])
        {
            Assert.Equal(expected.GetPoints(), layer.GetPoints());
            Assert.Equal(28992, layer.Crs?.Epsg);
        }

        File.Delete(Folder["B.SHX"]);
        File.Delete(Folder["B.PRJ"]);
        Assert.Equal([new(1, 2, 1), new(3, 4, 2)], ReadPoints(Folder["B.SHP"]).GetPoints());
        Assert.Null(ReadPoints(Folder["B.SHP"]).Crs);
    }

    [FactThat(Needs.Gdal)]
    public void A_cpg_file_names_the_code_page()
    {
        Machine.Run("ogr2ogr",
            [Folder["a.shp"], Save("a.csv", "x,y,цинк\n1,2,3\n"), .. Words("-oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -lco ENCODING=CP1251")]);
        Assert.Equal("цинк", ReadPoints(Folder["a.shp"]).ValueField);
    }

    [FactThat(Needs.Gdal)]
    public void A_cut_Shapefile_is_always_an_error()
    {
        string path = Features("a.shp", ["POINT (1 2)", "POINT (3 4)", "POINT (5 6)"]);
        foreach (string part in (string[])["a.dbf", "a.shx", "a.shp", "no index"])
        {
            if (part == "no index")
            {
                File.Delete(Folder["a.shx"]);
            }

            // The last byte of a .dbf is an end mark that many writers leave out.
            string file = part == "no index" ? path : Folder[part];
            byte[] whole = File.ReadAllBytes(file);
            for (int length = 0; length < whole.Length - (part == "a.dbf" ? 1 : 0); length++)
            {
                File.WriteAllBytes(file, whole[..length]);
                Expect.Error("CorruptFile", () => ReadPoints(path), Path.GetFileName(file));
            }

            File.WriteAllBytes(file, whole);
        }
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("a.shp")]
    [InlineData("a.geojson")]
    [InlineData("a.gpkg")]
    public void A_mask_keeps_its_holes_and_parts(string name)
    {
        string path = Features(name, ["MULTIPOLYGON (((0 0, 6 0, 6 6, 0 6, 0 0), (1 1, 1 5, 5 5, 5 1, 1 1)), ((2 2, 4 2, 4 4, 2 4, 2 2)))",
            "MULTIPOLYGON (((5 0, 8 0, 8 1, 5 1, 5 0)))"]);
        var cells = new GridOptions { Extent = new(0, 0, 8, 8), Size = (8, 8), Mask = OutlineReader.ReadMask(new(path), null, Work).Shapes };
        Assert.Equal(64 - (20 + 4 + 2), Gridder.Idw(new("one", [1], [1], [1]), cells).EmptyCells);
    }
}
