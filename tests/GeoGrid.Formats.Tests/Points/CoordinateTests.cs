namespace GeoGrid.Tests.Points;

public class CoordinateTests : FileTest
{
    /// <summary>33°30'36" is 33 + 30/60 + 36/3600 = 33.51, and 70°15'18" is 70.255.</summary>
    private const double South = -33.51, West = -70.255;

    [Theory]
    [InlineData("33°30'36\"S", "70°15'18\"W")]
    [InlineData("33° 30' 36.0\" S", "070° 15' 18.0\" W")]
    [InlineData("S33°30'36\"", "W 70°15'18\"")]
    [InlineData("-33°30'36\"", "\u221270°15'18\"")]
    [InlineData("33º30′36″s", "70˚15’18”w")]
    [InlineData("33°30'36''S", "70°15´18´´W")]
    [InlineData("33:30:36S", "-70:15:18")]
    [InlineData("-33 30 36", "-70 15 18")]
    [InlineData("33 30 36 S", "W70 15 18")]
    [InlineData("33-30-36S", "070-15-18.00W")]
    [InlineData("33.30.36S", "70.15.18.0W")]
    [InlineData("33d30m36sS", "70d15m18s W")]
    [InlineData("-33d30m36s", "-70D15M18S")]
    [InlineData("33d30m36S", "70d15'18\"W")]
    [InlineData("33 deg 30' 36.00\" S", "70 deg 15 min 18 sec West")]
    [InlineData("33°30.6'S", "70°15,3'W")]
    [InlineData("S 33 30.6", "W 070 15.300")]
    [InlineData("-33:30.6", "-70 15.3")]
    [InlineData("-33.51°", "-70,255 °")]
    [InlineData("33.51S", "70.255 W")]
    [InlineData("33.51° South", "W70.255°")]
    [InlineData("-33.51 S", "-70.255°E")]
    [InlineData("333036S", "0701518W")]
    [InlineData("3330.600S", "07015.300W")]
    public void Every_spelling_of_an_angle_gives_the_same_place(string latitude, string longitude)
    {
        foreach (string delimiter in (string[])[";", "\t", "|"])
        {
            AssertPlace(string.Join(delimiter, "site", "lat", "lon", "v\nA", latitude, longitude, "7\n"));
        }

        AssertPlace($"lat,lon,v\n\"{latitude.Replace("\"", "\"\"")}\",\"{longitude.Replace("\"", "\"\"")}\",7\n");
        AssertPlace(ReadPoints(Workbook("a.xlsx", ("one", [["lat", "lon", "v"], [latitude, longitude, 7]]))));
    }

    [Theory]
    [InlineData("Lat (S),Long (W),v\n33.51,70.255,7")]
    [InlineData("Lat (S),Long (W),v\n-33.51,-70.255,7")]
    [InlineData("Latitude [°S],Longitude [deg W],v\n33 30 36,70 15 18,7")]
    [InlineData("lat_s,lon_w,v\n33.51,70.255,7")]
    [InlineData("LatS,LONW,v\n33.51,70.255,7")]
    [InlineData("South latitude,West longitude,v\n33.51,70.255,7")]
    [InlineData("Latitude °S,Longitude °W,v\n33.51,70.255,7")]
    [InlineData("Lat (deg S) Long (deg W) v\n33.51 70.255 7")]
    [InlineData("latitude,longitude,v\ndegrees_south,degrees_west,mm\n33.51,70.255,7")]
    [InlineData("lat,NS,lon,EW,v\n33.51,S,70.255,W,7")]
    [InlineData("lat,NS,lon,EW,v\n3.351E+01,S,7.0255E+01,W,7")]
    [InlineData("lat,a,lon,b,v\n33.51,South,70.255,west,7")]
    [InlineData("N/S,lat,E/W,lon,v\nS,33.51,W,70.255,7")]
    [InlineData("lat,lon,v,lon_hem,lat_hem\n33.51,70.255,7,W,S")]
    [InlineData("lat,lon,hemisphere,v\n33.51,70.255,SW,7")]
    [InlineData("lat,lon,Hemisphere,v\n33.51,-70.255,S,7")]
    [InlineData("GPSLatitude,GPSLatitudeRef,GPSLongitude,GPSLongitudeRef,v\n33.51,S,70.255,W,7")]
    [InlineData("Lat,Lat (N/S),Lon,Lon (E/W),v\n3330.600,S,07015.300,W,7")]
    [InlineData("lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec,v\n-33,30,36,-70,15,18,7")]
    [InlineData("lat_d,lat_m,lat_s,NS,lon_d,lon_m,lon_s,EW,v\n33,30,36,S,70,15,18,W,7")]
    [InlineData("Lat (deg),Lat (min),Lon (deg),Lon (min),v\n-33,30.6,-70,15.3,7")]
    [InlineData("Lat,Min,Sec,Long,Min,Sec,v\n-33,30,36,-70,15,18,7")]
    [InlineData("Latitude,,,,Longitude,,,,v\n33,30,36,S,70,15,18,W,7")]
    [InlineData("name,lat,lon,v\nA,-33 30 36,-70 15 18,7")]
    [InlineData("Site name, lat, lon, v\nOak tree, -33 30 36, -70 15 18, 7")]
    [InlineData("lat lon v\n-33 30 36 -70 15 18 7")]
    [InlineData("lat lon v\n33° 30' 36\" S  70° 15' 18\" W  7")]
    [InlineData("lat lon v note\nS 33.51 W 70.255 7 by the road")]
    [InlineData("Breite,Länge,v\n33°30'36\"S,70°15'18\"W,7")]
    [InlineData("33°30'36\"S,70°15'18\"W,7")]
    [InlineData("33.51,S,70.255,W,7")]
    [InlineData("A 33 30 36 S 70 15 18 W 7")]
    [InlineData("W 70 15.3 S 33 30.6 7")]
    [InlineData("x,y,v\n-70.255°,-33.51°,7")]
    [InlineData("site_no\tlat_va\tlong_va\tdec_lat_va\tdec_long_va\tvalue\n15s\t16s\t16s\t16n\t16n\t8d\n0123\t333036\t701518\t-33.51\t-70.255\t7")]
    [InlineData("Name,LatitudeMeasure,LongitudeMeasure,v\nA,-33.51,-70.255,7")]
    [InlineData("ActivityLocation/LatitudeMeasure,ActivityLocation/LongitudeMeasure,ResultMeasureValue\n-33.51,-70.255,7")]
    [InlineData("@id,@lat,@lon,value\n1,-33.51,-70.255,7")]
    public void The_hemisphere_and_the_parts_count_wherever_they_stand(string table) => AssertPlace(table);

    [Theory]
    [InlineData("Lat (N),Long (E),v\n33.5,70.5,7")]
    [InlineData("Lat (N/S),Long (+E/-W),v\n33.5,70.5,7")]
    [InlineData("Lat (-S),Long (west is negative),v\n33.5,70.5,7")]
    [InlineData("Lat (d m s),Lon (WGS84),v\n33 30 00,70.5,7")]
    [InlineData("lats,lons,v\n33.5,70.5,7", "lons", "lats")]
    [InlineData("south_lat,north_lat,west_lon,east_lon,v\n33.5,34,70.5,71,7", "west_lon", "south_lat")]
    [InlineData("lat,lon,wind,v\n33.5,70.5,S,7")]
    [InlineData("lat,lon,v,direction\n33.5,70.5,7,W")]
    [InlineData("Easting,Northing (S),v\n70.5,33.5,7")]
    [InlineData("lat,lon,lat_min,lat_max,lon_min,lon_max,v\n33.5,70.5,33,34,50,71,7")]
    public void What_only_looks_like_a_hemisphere_changes_nothing(string table, string? x = null, string? y = null)
    {
        Assert.Equal([new(70.5, 33.5, 7)], ReadPoints(Save("a.csv", table), new() { XField = x, YField = y, ValueField = "v" }).GetPoints());
        Assert.Empty(Warnings);
    }

    [Fact]
    public void Less_than_a_degree_keeps_its_sign() =>
        Assert.Equal([new(-0.5, -0.25, 1)], ReadPoints(Save("a.csv", "lon,lat,v\n-0 30 00,-00:15,1\n")).GetPoints());

    [Theory]
    [InlineData("lat,Long (W),v\n1,2,3\n1,-2,3\n", "both signs")]
    [InlineData("lat,side,lon,v\n1,S,2,3\n1,N,2,3\n", "name it NS")]
    [InlineData("lat,NS,lon,EW,v\n1,S,2,W,3\n1,,2,W,3\n", "dropped 1 of 2")]
    [InlineData("dec_lat_va,dec_long_va,dec_coord_datum_cd,v\n1,2,NAD83,3\n1,2,NAD27,3\n", "line 3 is in the datum NAD27")]
    [InlineData("x,y,v\n1,2,3\n2,3,-9999\n3,4,5\n", "-MissingValue -9999")]
    public void A_reading_that_could_be_wrong_gets_a_warning(string table, string words)
    {
        ReadPoints(Save("a.csv", table), new() { Duplicate = DuplicateRule.Keep });
        Assert.Contains(words, Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("lat,lon,v\n48°75'N,9°E,1\n", "NotANumber", "line 2", "below 60")]
    [InlineData("lat,lon,v\n48°N,9°O,1\n", "NotANumber", "'9°O'", "70.5 W")]
    [InlineData("lat,lon,v\n48.5°30'N,9°E,1\n", "NotANumber", "line 2", "lat is")]
    [InlineData("lat,lon,v\n9°E,48°N,1\n", "CoordinatesOutOfRange", "line 2", "-SwapAxes")]
    [InlineData("x,y,v\n500,600,1\n510,610,1\n12 30,620,2\n", "NotANumber", "line 4", "'12 30'")]
    [InlineData("48°30',9°15',1\n", "FieldNotFound", "48°30' | 9°15' | 1", "-XField")]
    [InlineData("1 N 48.5 E 9.25 7\n", "FieldNotFound", "no header", "-Delimiter")]
    [InlineData("start_lat,start_lon,end_lat,end_lon,z\n1,2,3,4,5\n", "AmbiguousField", "start_lon, end_lon", "-XField")]
    [InlineData("x y z note\n1 2 3 a\n4 5 6 b\n4 5 oak\n", "MalformedRow", "line 4", "NA")]
    [InlineData("id x y z note\nA 1 2 3 a\nB 1 2 3 a\nBM 1 4 5 6 b\n", "MalformedRow", "line 4", "quotes")]
    public void What_is_no_certain_coordinate_is_refused(string table, string id, string place, string cure) =>
        Expect.Error(id, () => ReadPoints(Save("a.csv", table)), place, cure);

    [Theory]
    [InlineData("Site,Breite,Länge,v\nOak tree,-33 30 36,-70 15 18,7", "Länge", "Breite", "v")]
    [InlineData("A,-33 30 36,-70 15 18,7", "3", "2", "4")]
    [InlineData("-33 30 36,-70 15 18,7", "2", "1", "3")]
    [InlineData("1 S 33.51 W 70.255 7", "5", "3", "6")]
    [InlineData("-33 30 36 -70 15 18 7", "4", "1", "7")]
    public void Following_the_advice_to_name_the_fields_gives_the_right_place(string table, string x, string y, string value)
    {
        Expect.Error("FieldNotFound", () => ReadPoints(Save("a.csv", table)), "-XField");
        var layer = ReadPoints(Folder["a.csv"], new() { XField = x, YField = y, ValueField = value });
        Expect.Close([West, South, 7], [layer.X[0], layer.Y[0], layer.Values[0]], 1e-12);
    }

    [Theory]
    [InlineData("WKT,v\nPOINT (-17 139),1\n")]
    [InlineData("lon,lat,v\n-17,139,1\n")]
    [InlineData("-17 139 1\n")]
    [InlineData("x,y,v\n17S,139E,1\n")]
    public void Axes_can_be_swapped_as_the_error_advises(string table)
    {
        PointReadOptions options = new() { Crs = Crs.Wgs84 };
        Expect.Error("CoordinatesOutOfRange", () => ReadPoints(Save("a.csv", table), options), "-SwapAxes");
        Assert.Equal([new(139, -17, 1)], ReadPoints(Folder["a.csv"], options with { SwapAxes = true }).GetPoints());
    }

    [Fact]
    public void A_filter_sees_an_angle_as_a_number()
    {
        List<object?> seen = [];
        ReadPoints(Save("a.csv", "lat,lon,v\n9°15'S,1,2\n"), new() { Filter = Where(values => { seen.AddRange(values); return true; }) });
        Assert.Equal(-9.25, seen[0]);
    }

    private void AssertPlace(string table) => AssertPlace(ReadPoints(Save("a.csv", table)));

    private void AssertPlace(PointLayer layer)
    {
        Expect.Close([West, South, 7], [.. layer.X, .. layer.Y, .. layer.Values], 1e-12);
        Assert.Equal(4326, layer.Crs?.Epsg);
        Assert.Empty(Warnings);
    }
}
