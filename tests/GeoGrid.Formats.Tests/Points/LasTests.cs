using System.Text;

namespace GeoGrid.Tests.Points;

/// <summary>The generated files follow the byte tables of the LAS 1.4 specification. The figures of the public ones are from their headers.</summary>
public class LasTests : FileTest
{
    public static TheoryData<int> PointFormats => [.. Enumerable.Range(0, 11)];

    [Theory]
    [MemberData(nameof(PointFormats))]
    public void Every_point_format_gives_its_places_classes_returns_and_extra_bytes(int format)
    {
        string path = Generate(format, "a.dat");
        var all = ReadPoints(path);
        Assert.Equal(Enumerable.Range(0, 11).Select(i => new PointValue(1000 + i * 0.25, 2000 - i * 0.5, 10 + i * 0.125)), all.GetPoints());
        Assert.Contains("1 points as withheld", Assert.Single(Warnings));
        Assert.Equal(25832, all.Crs!.Epsg);
        Assert.Equal([2, 6, 10], ReadPoints(path, new() { Classes = [2], ValueField = "intensity" }).Values);
        Assert.Equal([2, 5, 8], ReadPoints(path, new() { Returns = ["last"], ValueField = "Intensity" }).Values);
        Assert.Equal([0, 1, 4, 9], ReadPoints(path, new() { Returns = ["First", "2"], Classes = [0, 1], ValueField = "Intensity" }).Values);
        Assert.Equal([100, 99.5, 98.5], ReadPoints(path, new() { ValueField = "depth" }).Values[..3]);
        Expect.Error("NoPoints", () => ReadPoints(path, new() { Classes = [9] }), "0, 1, 2, 3");
    }

    [Fact]
    public void A_file_that_is_cut_anywhere_or_compressed_is_an_error()
    {
        byte[] bytes = File.ReadAllBytes(Generate(6, "a.las"));
        foreach (int length in Enumerable.Range(0, bytes.Length).Where(length => length % 13 == 0).Append(bytes.Length - 1))
        {
            File.WriteAllBytes(Folder["cut.las"], bytes[..length]);
            Expect.Error("CorruptFile", () => ReadPoints(Folder["cut.las"]), "cut.las");
        }

        bytes[104] |= 128;
        File.WriteAllBytes(Folder["packed.csv"], bytes);
        Expect.Error("UnsupportedFormat", () => ReadPoints(Folder["packed.csv"]), "LAZ", "laszip");
    }

    [FactThat(Needs.Data)]
    public void Public_files_have_the_counts_and_bounds_that_their_headers_state()
    {
        foreach (string name in (string[])["autzen_trim", "1_4_w_evlr", "extrabytes", "point10"])
        {
            string path = Machine.Data($"las/{name}.las");
            var (layer, head) = (ReadPoints(path, new() { Duplicate = DuplicateRule.Keep }), File.ReadAllBytes(path));
            Assert.Equal(head[25] >= 4 ? BitConverter.ToInt64(head, 247) : BitConverter.ToInt32(head, 107), layer.Count);
            Expect.Close([.. Enumerable.Range(0, 6).Select(i => BitConverter.ToDouble(head, 179 + 8 * i))],
                [layer.Extent.XMax, layer.Extent.XMin, layer.Extent.YMax, layer.Extent.YMin, layer.Maximum, layer.Minimum], 0.011, name);
            Assert.Equal(head.AsSpan().IndexOf("LASF_Projection"u8) >= 0, layer.Crs is { IsGeographic: false });
        }

        Expect.Error("UnsupportedFormat", () => ReadPoints(Machine.Data("las/point10.las.laz")), "LAZ");
    }

    /// <summary>Twelve points: class i % 4, return i % 3 + 1 of 3, intensity i. The last is withheld, and the third has no depth.</summary>
    private string Generate(int format, string name)
    {
        int standard = ((int[])[20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67])[format], minor = format > 5 ? 4 : format > 3 ? 3 : format;
        byte[] head = new byte[minor == 4 ? 375 : minor == 3 ? 235 : 227], extra = new byte[192];
        static void Put(byte[] bytes, int at, byte[] value) => value.CopyTo(bytes, at);
        static byte[] Record(string user, ushort id, byte[] data) =>
            [0, 0, .. Encoding.ASCII.GetBytes(user.PadRight(16, '\0')), .. BitConverter.GetBytes(id), .. BitConverter.GetBytes((ushort)data.Length), .. new byte[32], .. data];
        Put(extra, 2, [4, 1 + 8 + 16, .. "depth"u8]);
        Put(extra, 40, BitConverter.GetBytes(-2L));
        Put(extra, 112, BitConverter.GetBytes(0.5));
        Put(extra, 136, BitConverter.GetBytes(100.0));
        byte[] records =
        [
            .. Record("LASF_Spec", 4, extra),
            .. format > 5 ? Record("LASF_Projection", 2112, Encoding.UTF8.GetBytes(Crs.FromEpsg(25832).Wkt + "\0"))
                : Record("LASF_Projection", 34735, [.. ((ushort[])[1, 1, 0, 2, 1024, 0, 1, 1, 3072, 0, 1, 25832]).SelectMany(BitConverter.GetBytes)]),
        ];
        Put(head, 0, [.. "LASF"u8]);
        Put(head, 24, [1, (byte)minor]);
        Put(head, 94, [.. BitConverter.GetBytes((ushort)head.Length), .. BitConverter.GetBytes(head.Length + records.Length), 2, 0, 0, 0, (byte)format, (byte)(standard + 2)]);
        Put(head, minor == 4 ? 247 : 107, [12]);
        Put(head, 131, [.. ((double[])[0.25, 0.5, 0.125, 1000, 2000, 10]).SelectMany(BitConverter.GetBytes)]);
        byte[] Point(int i)
        {
            byte[] point = [.. ((int[])[i, -i, i]).SelectMany(BitConverter.GetBytes), (byte)i, 0, .. new byte[standard - 14], .. BitConverter.GetBytes((short)-i)];
            Put(point, 14, format > 5 ? [(byte)(i % 3 + 1 | 3 << 4), (byte)(i == 11 ? 4 : 0), (byte)(i % 4)] : [(byte)(i % 3 + 1 | 3 << 3), (byte)(i % 4 | (i == 11 ? 128 : 32))]);
            return point;
        }

        File.WriteAllBytes(Folder[name], [.. head, .. records, .. Enumerable.Range(0, 12).SelectMany(Point)]);
        return Folder[name];
    }
}
