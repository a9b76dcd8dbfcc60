using System.Globalization;
using System.Text.Json;
using GeoGrid.Formats;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using NetTopologySuite.IO.Esri;

namespace GeoGrid.Tests.Contours;

public class ContourFileTests : FileTest
{
    [TheoryThat(Needs.Gdal)]
    [InlineData("a.shp")]
    [InlineData("a.geojson")]
    [InlineData("a.gpkg")]
    public void Awkward_bands_come_back_whole_and_valid_by_GEOS_and_NetTopologySuite(string name)
    {
        var bands = Enum.GetValues<Terrain>().SelectMany(terrain => Enumerable.Range(0, 300).Select(seed => AwkwardGrids.Make(terrain, seed)))
            .SelectMany(sample => Contourer.Bands(sample.Grid, sample.Options)).ToList();
        string path = WriteBands(name, bands), layer = name == "a.shp" ? "a" : "bands", geometry = name == "a.gpkg" ? "geom" : "geometry";
        string sql = $"SELECT ST_IsValid({geometry}) AS valid, Hex(ST_AsBinary({geometry})) AS wkb, printf('%!.17g', lower) AS low FROM {layer}";
        string[][] rows = [.. Machine.Run("ogr2ogr", "-f", "CSV", "/vsistdout/", path, "-dialect", "SQLite", "-sql", sql).Output
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries).Skip(1).Select(line => line.Replace("\"", "").Split(','))];
        Assert.Equal(bands.Count, rows.Length);
        foreach (var (band, row) in bands.Zip(rows))
        {
            var back = new WKBReader().Read(Convert.FromHexString(row[1]));
            Assert.True(row[0] == "1" && back.IsValid, $"{band.Name}, {band}: {band.Geometry}");
            Assert.Equal((band.Geometry.NumGeometries, band.Geometry.NumPoints), (back.NumGeometries, back.NumPoints));
            Assert.Equal(
                band.Lower, Math.Clamp(double.Parse(row[2], CultureInfo.InvariantCulture), double.MinValue, double.MaxValue), Math.Abs(band.Lower) * 1e-15);
        }
    }

    [Fact]
    public void Each_format_has_its_own_ring_direction()
    {
        var bands = Contourer.Bands(new("pit", new double[,] { { 2, 2, 2 }, { 2, 0, 2 }, { 2, 2, 2 } }, new(0, 0, 3, 3)), new() { Levels = [1, 3] });
        var stored = (Polygon)Shapefile.ReadAllGeometries(WriteBands("a.shp", bands))[0].GetGeometryN(0);
        Assert.True(!stored.Shell.IsCCW && stored.Holes[0].IsCCW);
        var rings = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(WriteBands("a.geojson", bands))).GetProperty("features")[0].GetProperty("geometry")
            .GetProperty("coordinates")[0];
        Assert.Equal(
            [true, false], rings.Deserialize<double[][][]>()!.Select(ring => new LinearRing([.. ring.Select(at => new Coordinate(at[0], at[1]))]).IsCCW));
    }

    [Fact]
    public void Several_grids_are_told_apart_by_name_and_text_stays_text()
    {
        var (first, second) = (Ramp(3, 3), new Grid("Ünï \"q\", </b>", Ramp(3, 3).ToArray(), new(0, 0, 3, 3)));
        Isoband[] bands = [.. ((Grid[])[first, Ramp(3, 3), second]).SelectMany(grid => Contourer.Bands(grid, new() { Interval = 1000 }))];
        string[] names = ["ramp", "ramp (2)", second.Name];
        Assert.Equal(names, Shapefile.ReadAllFeatures(WriteBands("a.shp", bands)).Select(feature => feature.Attributes["name"]));
        var features = JsonSerializer.Deserialize<JsonElement>(File.ReadAllText(WriteBands("a.geojson", bands, new(NameField: "grid\""))))
            .GetProperty("features");
        Assert.Equal(names, features.EnumerateArray().Select(feature => feature.GetProperty("properties").GetProperty("grid\"").GetString()));
    }

    [Fact]
    public void Replacing_a_Shapefile_leaves_no_stale_side_file()
    {
        WriteBands("a.shp", Contourer.Bands(Ramp(3, 3, Crs.FromEpsg(28992))));
        Array.ForEach(["a.qix", "a.SBN", "a.shp.xml", "a.tif", "ab.prj"], name => Save(name, ""));
        WriteBands("a.shp", Contourer.Bands(Ramp(3, 3)));
        Assert.Equal(["a.cpg", "a.dbf", "a.shp", "a.shx", "a.tif", "ab.prj"], Directory.GetFileSystemEntries(Folder.Root).Select(Path.GetFileName).Order());
    }

    [Fact]
    public void What_a_format_cannot_hold_is_refused()
    {
        var bands = Contourer.Bands(Ramp(3, 3));
        Expect.Error("InvalidOption", () => WriteBands("a.shp", bands, new(NameField: "far_too_long")), "far_too_long");
        Expect.Error("ConflictingOptions", () => WriteBands("a.shp", bands, new(LayerName: "other")), "-LayerName");
        Expect.Error("ConflictingOptions", () => WriteBands("a.geojson", bands, new(NameField: "Lower")), "different names");
        Expect.Error("CrsMismatch", () => WriteBands("a.geojson", [.. bands, .. Contourer.Bands(Ramp(3, 3, Crs.FromEpsg(28992)))]), "-TargetCrs");
    }

    [FactThat(Needs.Gdal)]
    public void A_GeoPackage_keeps_its_other_layers()
    {
        string path = Features("a.gpkg", ["POINT (1 2)"], "-nln wells");
        WriteBands("a.gpkg", Contourer.Bands(Ramp(9, 9), new() { Interval = 10 }));
        WriteBands("a.gpkg", Contourer.Bands(Ramp(9, 9), new() { Interval = 1000 }));
        Assert.Matches(
            @"(?s)Layer name: wells.*Feature Count: 1\r?\n.*Layer name: bands.*Feature Count: 1\r?\n", Machine.Run("ogrinfo", "-so", "-al", path).Output);
        Expect.Error("FileExists",
            () => FormatTable.Write(FeatureTable.Of(Contourer.Bands(Ramp(3, 3)), "a", "b", new()), null, new(path, NoClobber: true), Work), "'bands'");
    }

    [FactThat(Needs.Gdal)]
    public void Reprojected_lines_match_ogr2ogr()
    {
        var lines = Contourer.Lines(Ramp(9, 9, Crs.FromEpsg(28992)));
        FormatTable.Write(FeatureTable.Of(lines, "level", new()), null, new(Folder["a.shp"]), Work);
        FormatTable.Write(FeatureTable.Of(lines, "level", new(TargetCrs: Crs.FromEpsg(4326))), null, new(Folder["ours.geojson"]), Work);
        Machine.Run("ogr2ogr", "-t_srs", "EPSG:4326", Folder["theirs.shp"], Folder["a.shp"]);
        PointLayer ours = ReadPoints(Folder["ours.geojson"]), theirs = ReadPoints(Folder["theirs.shp"]);
        Expect.Close([.. theirs.X, .. theirs.Y, .. theirs.Values], [.. ours.X, .. ours.Y, .. ours.Values], 1e-8);
    }
}
