using GeoGrid.Formats;

namespace GeoGrid.Tests.Rasters;

public class GeoTiffReadTests : FileTest
{
    [FactThat(Needs.Gdal | Needs.Data)]
    public void Every_public_raster_reads_as_GDAL_reads_it_or_is_refused_with_its_cause()
    {
        string[] files = [.. Directory.GetFiles(Machine.Data("rasters")), .. Directory.GetFiles(Machine.Data("tiff-encodings"), "*.tif*")];
        Assert.True(files.Length >= 24);
        foreach (string file in files.Where(file => !file.EndsWith("rotated.tif", StringComparison.Ordinal)))
        {
            int band = file.Contains("tz850") || file.Contains("seq-3c") ? 2 : 1;
            GdalPeer.AssertSame(
                file, band, file.Contains("zstd") || file.EndsWith(".asc", StringComparison.Ordinal) ? ReadGrid(file, new(band)) : ReadBuiltIn(file, band));
        }

        Expect.Error("RotatedRaster", () => ReadGrid(Machine.Data("rasters/rotated.tif")), "rotated.tif", "gdalwarp");
        Expect.Error("BandNotFound", () => ReadGrid(Machine.Data("rasters/tz850.tif"), new(3)), "1 to 2");
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("-ot Int16 -co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2 -co BLOCKYSIZE=7")]
    [InlineData("-ot Float64 -co COMPRESS=DEFLATE -co PREDICTOR=2 -co BIGTIFF=YES -co ENDIANNESS=BIG")]
    [InlineData("-ot Float64 -co COMPRESS=LZW -co PREDICTOR=3 -b 1 -b 1 -b 1 -scale_3 0 1 0 -2")]
    [InlineData("-ot Int32 -co COMPRESS=PACKBITS -co INTERLEAVE=BAND -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=32 -b 1 -b 1 -scale_2 0 1 5 3")]
    [InlineData("-ot UInt16 -co NBITS=11 -a_nodata 0")]
    [InlineData("-ot Float32 -co NBITS=16 -a_nodata 14")]
    [InlineData("-ot Int16 -a_scale 0.25 -a_offset -100")]
    [InlineData("-ot Int16 -a_scale 0.25 -a_offset -100 -co PROFILE=BASELINE")]
    [InlineData("-mo AREA_OR_POINT=Point")]
    [InlineData("-a_ullr 0 10 40 70")]
    [InlineData("-ot Byte -a_nodata none -mask 1 --config GDAL_TIFF_INTERNAL_MASK YES")]
    [InlineData("-ot Byte -a_nodata none -mask 1 --config GDAL_TIFF_INTERNAL_MASK NO")]
    [InlineData("-co SPARSE_OK=YES -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -srcwin -40 -40 80 80")]
    [InlineData("-co COMPRESS=ZSTD")]
    [InlineData("-of COG -co BLOCKSIZE=16 -co COMPRESS=ZSTD -co PREDICTOR=YES")]
    public void Encodings_and_placements_read_without_GDAL(string options)
    {
        string path = Translate(options);
        int band = Math.Max(1, Words(options).Count(word => word == "-b"));
        GdalPeer.AssertSame(path, band, ReadBuiltIn(path, band));
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("-co COMPRESS=LERC")]
    [InlineData("-ot Byte -a_nodata none -co COMPRESS=JPEG")]
    public void Other_encodings_go_to_GDAL(string options)
    {
        string path = Translate(options);
        Assert.Throws<NeedsGdalException>(() => ReadBuiltIn(path, 1));
        GdalPeer.AssertSame(path, 1, ReadGrid(path));
    }

    [FactThat(Needs.Gdal)]
    public void A_world_file_places_a_plain_TIFF()
    {
        string path = Translate("-co PROFILE=BASELINE -co TFW=YES --config GDAL_PAM_ENABLED NO");
        Assert.Equal(new(1000, 2000, 1400, 2185), ReadGrid(path).Extent);
    }

    [TheoryThat(Needs.Gdal)]
    [InlineData("+proj=tmerc +lat_0=1 +lon_0=9.5 +k=0.9997 +x_0=1000 +y_0=2000 +ellps=bessel +towgs84=1,2,3,0,0,0,0")]
    [InlineData("+proj=utm +zone=33 +south +ellps=intl")]
    [InlineData("+proj=lcc +lat_0=40 +lon_0=-96 +lat_1=33 +lat_2=45 +x_0=304.8 +datum=NAD83 +units=ft")]
    [InlineData("+proj=aea +lat_0=23 +lon_0=-95 +lat_1=29.5 +lat_2=45.5 +datum=WGS84")]
    [InlineData("+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 +ellps=GRS80")]
    [InlineData("+proj=stere +lat_0=90 +lat_ts=71 +lon_0=-39 +datum=WGS84")]
    [InlineData("+proj=sterea +lat_0=52 +lon_0=5 +k=0.9999 +ellps=bessel")]
    [InlineData("+proj=merc +lat_ts=10 +lon_0=5 +datum=WGS84")]
    [InlineData("+proj=aeqd +lat_0=10 +lon_0=5 +datum=WGS84")]
    [InlineData("+proj=sinu +lon_0=0 +R=6371007.181")]
    [InlineData("+proj=longlat +R=6371229")]
    public void A_custom_CRS_in_the_keys_means_what_it_means_to_GDAL(string definition)
    {
        string path = Translate("", "-a_srs", definition);
        static string AsProj(string source) => Machine.Run("gdalsrsinfo", "-o", "proj4", source).Output.Trim();
        Assert.Equal(AsProj(path), AsProj(ReadBuiltIn(path, 1).Crs!.Wkt));
    }

    [Fact]
    public void A_cut_file_or_an_absurd_size_is_refused()
    {
        string path = WriteGrid("a.tif", Ramp(300, 300));
        byte[] whole = File.ReadAllBytes(path);
        foreach (int length in (int[])[0, 7, 100, whole.Length / 2, whole.Length - 20])
        {
            File.WriteAllBytes(path, whole[..length]);
            Expect.Error("CorruptFile", () => ReadGrid(path), "a.tif");
        }

        // The first entry of the directory is the width; it becomes two thousand million, as a 32-bit number.
        int entry = BitConverter.ToInt32(whole, 4) + 2;
        ((byte[])[4, 0, 1, 0, 0, 0, .. BitConverter.GetBytes(2_000_000_000)]).CopyTo(whole, entry + 2);
        File.WriteAllBytes(path, whole);
        Expect.Error("CorruptFile", () => ReadGrid(path), "2000000000 x 300");
    }

    [Fact]
    public void An_undeclared_no_data_value_can_be_named() =>
        Assert.Equal(2, ReadGrid(WriteGrid("a.tif", Ramp(3, 3, factor: 0.1)), new(NoData: 0.3)).EmptyCells);

    /// <summary>Fails where the built-in reader would hand the file to GDAL.</summary>
    private Grid ReadBuiltIn(string path, int band)
    {
        using (var source = new GeoTiffSource(new(path)))
        {
            source.ReadCrs();
            source.ReadBand(band, new double[source.Size.Columns * source.Size.Rows], Work);
        }

        return ReadGrid(path, new(band));
    }

    private string Translate(string options, params string[] more)
    {
        Machine.Run("gdal_translate", ["-q", .. Words(options), .. more, WriteGrid("source.tif", Ramp(40, 37)), Folder["a.tif"]]);
        return Folder["a.tif"];
    }
}
