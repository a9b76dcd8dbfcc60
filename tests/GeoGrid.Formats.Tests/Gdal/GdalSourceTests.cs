using GeoGrid.Formats;
using GeoGrid.Gdal;

namespace GeoGrid.Tests.Gdal;

public class GdalSourceTests : FileTest
{
    private static readonly string[] Places = [.. Enumerable.Range(0, 30).Select(i => $"POINT ({181_000 + i * 37 % 101}.25 {333_000 + i * 53 % 97}.5)")];

    [TheoryThat(Needs.Gdal)]
    [InlineData("a.csv", "-lco GEOMETRY=AS_XY")]
    [InlineData("a.xlsx", "-dialect SQLite -sql @")]
    [InlineData("a.shp", "")]
    [InlineData("a.geojson", "")]
    [InlineData("a.gpkg", "")]
    [InlineData("a.fgb", "")]
    [InlineData("a.gdb", "-f OpenFileGDB -nlt POINT")]
    public void The_same_points_give_the_same_grid_in_every_format(string name, string options)
    {
        options = options.Replace("@", "@" + Save("query.sql", "SELECT X(geometry) AS x, Y(geometry) AS y, v FROM features"));
        var layer = ReadPoints(Features(name, Places, $"-a_srs EPSG:28992 {options}"));
        var expected = new PointLayer("a", Enumerable.Range(0, 30).Select(i => 181_000.25 + i * 37 % 101),
            Enumerable.Range(0, 30).Select(i => 333_000.5 + i * 53 % 97), Enumerable.Range(1, 30).Select(v => (double)v));
        Expect.Close(
            Gridder.Idw(expected, new() { Size = (20, 20) }).Cells, Gridder.Idw(layer, new() { Size = (20, 20) }).Cells, name == "a.gdb" ? 1e-6 : 1e-12);
        Assert.Equal(name is "a.csv" or "a.xlsx" ? null : 28992, layer.Crs?.Epsg);
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("EPSG:4326", 1e-8)]
    [InlineData("EPSG:3035", 1e-3)]
    [InlineData("+proj=utm +zone=31 +datum=WGS84", 1e-3)]
    public void Reprojected_points_match_ogr2ogr_within_a_millimetre(string target, double tolerance)
    {
        string source = Features("a.shp", Places, "-a_srs EPSG:28992");
        Machine.Run("ogr2ogr", "-t_srs", target, Folder["b.shp"], source);
        PointLayer ours = ReadPoints(source, new() { TargetCrs = CrsChoice.Parse(target) }), theirs = ReadPoints(Folder["b.shp"]);
        Expect.Close([.. theirs.X, .. theirs.Y], [.. ours.X, .. ours.Y], tolerance);
    }

    [FactThat(Needs.Gdal)]
    public void Layers_and_SQL_pick_the_records()
    {
        Features("a.gpkg", Places, "-nln first");
        string path = Features("a.gpkg", Places[..3], "-nln second -update");
        Expect.Error("AmbiguousLayer", () => ReadPoints(path), "first, second");
        Assert.Equal(("second", 3), ReadPoints(path, new() { Layer = "second" }) is var layer ? (layer.Name, layer.Count) : default);
        Assert.Equal([58, 60], ReadPoints(path, new() { Sql = "SELECT geom, 2 * v AS w FROM first WHERE v > 28" }).Values);
        Expect.Error("InvalidOption", () => ReadPoints(path, new() { Sql = "SELECT nothing FROM first" }), "-Sql", "nothing");
        Expect.Error("CrsMissing", () => ReadPoints(path, new() { Layer = "first", TargetCrs = Crs.FromEpsg(4326) }), "-Crs");
    }

    [FactThat(Needs.Gdal)]
    public void KML_and_VRT_are_read()
    {
        Assert.Equal([new(5, 52, 7)], ReadPoints(Features("a.kml", ["POINT Z (5 52 7)"], "-a_srs EPSG:4326")).GetPoints());
        Save("t.csv", "a,b,c\n1,2,3\n");
        string vrt = Save("a.vrt", """
            <OGRVRTDataSource><OGRVRTLayer name="t"><SrcDataSource relativeToVRT="1">t.csv</SrcDataSource>
            <GeometryField encoding="PointFromColumns" x="a" y="b" z="c"/></OGRVRTLayer></OGRVRTDataSource>
            """);
        Assert.Equal([new(1, 2, 3)], ReadPoints(vrt).GetPoints());
    }

    [FactThat(Needs.Gdal)]
    public void A_cut_file_is_an_error_and_not_a_shorter_layer()
    {
        string path = Features("a.fgb", Places);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^50]);
        Expect.Error("CorruptFile", () => ReadPoints(path), "a.fgb");
    }

    [Theory]
    [InlineData("PG:dbname=gis user=me password=hunter2 port=1")]
    [InlineData("PG:dbname=gis PASSWORD = 'hunter2 and\\' more'")]
    [InlineData("postgresql://me:hunter2@localhost/gis")]
    [InlineData("MSSQL:server=s;uid=me;pwd={hunter2;x};database=d")]
    [InlineData("OCI:me/hunter2@gis")]
    public void A_password_is_hidden_wherever_it_is_quoted(string connection)
    {
        Assert.DoesNotContain("hunter2", Secrets.Hide($"Cannot open `{connection}'.", connection));
        Assert.DoesNotContain("hunter2", new InputFile(connection).Label);
    }

    [FactThat(Needs.Gdal)]
    public void A_failed_connection_does_not_show_its_password() =>
        Assert.DoesNotContain(
            "hunter2", Expect.Error("ReadFailed", () => ReadPoints($"PG:host={Folder.Root} dbname=gis password=hunter2"), "dbname=gis").ToString());

    [Fact]
    public void The_search_leaves_out_relative_folders_and_the_current_one()
    {
        string planted = Folder.Root, other = Folder["other"], path = string.Join(Path.PathSeparator, ".", "", "lib", planted, other);
        var folders = GdalLocations.Folders(name => name switch { "PATH" or "LD_LIBRARY_PATH" => path, "CONDA_PREFIX" => ".", _ => null }, planted).ToList();
        Assert.All(folders, folder => Assert.True(Path.IsPathFullyQualified(folder) && folder != planted));
        Assert.Equal(!OperatingSystem.IsMacOS(), folders.Contains(other));
    }

    [Fact]
    public void An_installation_shows_its_newest_library_and_its_own_PROJ_data()
    {
        Directory.CreateDirectory(Folder["bin"]);
        Directory.CreateDirectory(Folder["share/proj"]);
        Array.ForEach(["bin/gdal309.dll", "bin/gdal3011.dll", "bin/gdal_HDF5.dll", "bin/gdalinfo.exe", "share/proj/proj.db"], name => Save(name, ""));
        Assert.Equal(["gdal3011.dll", "gdal309.dll"], GdalLocations.Libraries(Folder["bin"]).Select(Path.GetFileName));
        Assert.Equal(Path.GetFullPath(Folder["share/proj"]), GdalLocations.ProjData(Folder["bin/gdal309.dll"]));
    }
}
