using System.Runtime.InteropServices;
using System.Text.Json;

namespace GeoGrid.Tests.Rasters;

/// <summary>What GDAL's own programs make of a raster.</summary>
internal static class GdalPeer
{
    public static JsonElement Info(string path)
    {
        var (output, errors) = Machine.Run("gdalinfo", "-json", path);
        Assert.Equal("", errors);
        return JsonSerializer.Deserialize<JsonElement>(output);
    }

    /// <summary>Every cell, at the place where GDAL puts it, has the value that GDAL gives, or is empty where GDAL masks it.</summary>
    public static void AssertSame(string path, int band, Grid grid)
    {
        using var folder = new ScratchFolder();
        byte[] Raw(params string[] options)
        {
            Machine.Run("gdal_translate", ["-q", "-of", "ENVI", .. options, path, folder["raw"]]);
            return File.ReadAllBytes(folder["raw"]);
        }

        var info = JsonSerializer.Deserialize<JsonElement>(Machine.Run("gdalinfo", "-json", path).Output);
        double[] t = info.TryGetProperty("geoTransform", out var own) ? own.Deserialize<double[]>()! : [0, 1, 0, 0, 0, 1];
        double[] values = MemoryMarshal.Cast<byte, double>(Raw("-b", $"{band}", "-ot", "Float64", "-unscale")).ToArray();
        byte[] shown = Raw("-b", $"mask,{band}", "-ot", "Byte");
        bool isSignedByte = info.ToString().Contains("SIGNEDBYTE");
        Assert.Equal([grid.Columns, grid.Rows], info.GetProperty("size").Deserialize<int[]>()!);
        Expect.Close([Math.Min(t[0], t[0] + t[1] * grid.Columns), Math.Max(t[3], t[3] + t[5] * grid.Rows), Math.Abs(t[1]), Math.Abs(t[5])],
            [grid.Extent.XMin, grid.Extent.YMax, grid.CellWidth, grid.CellHeight], 1e-8);
        Expect.Close(
            [.. values.Select((value, cell) => shown[cell] == 0 ? double.NaN : isSignedByte ? (sbyte)(int)value : value)],
            [.. values.Select((_, cell) => grid.Sample(t[0] + (cell % grid.Columns + 0.5) * t[1], t[3] + (cell / grid.Columns + 0.5) * t[5]))],
            1e-12,
            path);
    }
}
