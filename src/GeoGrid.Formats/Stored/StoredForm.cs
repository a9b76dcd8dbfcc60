using System.IO.Hashing;
using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace GeoGrid.Formats;

/// <summary>An object as bytes, as it travels through jobs, remoting and Clixml. docs/formats.md defines the form.</summary>
internal static class StoredForm
{
    /// <summary>In base 64 this stays under the 200 MB that PowerShell takes from another process.</summary>
    public const int MostBytes = 140_000_000;

    private const byte Version = 2;
    private const int HeaderBytes = 9, ChecksumBytes = 4;

    /// <summary>The numbers are part of the format.</summary>
    private enum Kind : byte
    {
        TooLarge = 0,
        Extent = 1,
        Crs = 2,
        PointLayer = 3,
        Grid = 4,
        Isoband = 5,
        Isoline = 6,
        Variogram = 7,
        PointStore = 8,
    }

    private static ReadOnlySpan<byte> Mark => "GeoGrid"u8;

    /// <summary>Why it cannot travel, or null if it can.</summary>
    public static string? Obstacle(object item)
    {
        double bytes = item switch
        {
            Grid grid => 8.0 * grid.Cells.Length,
            PointLayer { Store: null } layer => 24.0 * layer.Count + (layer.Labels?.Sum(label => 1.0 + System.Text.Encoding.UTF8.GetByteCount(label)) ?? 0),
            Isoband band => 17.0 * band.Geometry.NumPoints,
            Isoline line => 17.0 * line.Geometry.NumPoints,
            _ => 0,
        };
        return bytes <= MostBytes ? null : Invariant(
            $"{item} has {bytes / 1e6:N0} MB, and at most {MostBytes / 1e6:N0} MB travel through a job, remoting or Clixml. Export it to a file, and pass the file's path.");
    }

    public static byte[] Write(object item)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write([.. Mark, Version]);
        WriteBody(writer, Obstacle(item) ?? item);
        writer.Write(Crc32.HashToUInt32(stream.GetBuffer().AsSpan(0, (int)stream.Length)));
        return stream.ToArray();
    }

    public static object Read(byte[] bytes)
    {
        if (bytes.Length >= HeaderBytes && bytes.AsSpan().StartsWith(Mark) && bytes[Mark.Length] > Version)
        {
            throw Errors.UnsupportedFormat.Error($"The object was stored by a newer GeoGrid, in version {bytes[Mark.Length]} of its form. Update GeoGrid here.");
        }

        if (bytes.Length < HeaderBytes + ChecksumBytes || Crc32.HashToUInt32(bytes.AsSpan(..^ChecksumBytes)) != BitConverter.ToUInt32(bytes.AsSpan(^ChecksumBytes)))
        {
            throw Damaged(null);
        }

        try
        {
            using var reader = new BinaryReader(new MemoryStream(bytes, HeaderBytes - 1, bytes.Length - HeaderBytes + 1 - ChecksumBytes));
            return ReadBody(reader, version: bytes[Mark.Length]);
        }
        catch (Exception cause) when (cause is IOException or FormatException or ArgumentException or InvalidCastException or ParseException)
        {
            throw Damaged(cause);
        }
    }

    public static GeoGridException Damaged(Exception? cause) => Errors.CorruptFile.Error("The stored object is damaged or cut short. Export or send it again.", cause);

    private static void WriteBody(BinaryWriter writer, object item)
    {
        switch (item)
        {
            case string obstacle:
                writer.Write((byte)Kind.TooLarge);
                writer.Write(obstacle);
                break;
            case Extent extent:
                writer.Write((byte)Kind.Extent);
                WriteExtent(writer, extent);
                break;
            case Crs crs:
                writer.Write((byte)Kind.Crs);
                writer.Write(crs.Wkt);
                break;
            case PointLayer { Store: { } store } stored:
                WriteHead(writer, Kind.PointStore, stored.Name, stored.Crs);
                writer.Write(store.Path);
                break;
            case PointLayer layer:
                WriteHead(writer, Kind.PointLayer, layer.Name, layer.Crs);
                WriteLayer(writer, layer);
                break;
            case Grid grid:
                WriteHead(writer, Kind.Grid, grid.Name, grid.Crs);
                writer.Write(((Guid)grid.Identity).ToByteArray());
                WriteExtent(writer, grid.Extent);
                Array.ForEach([grid.CellWidth, grid.CellHeight], writer.Write);
                writer.Write(grid.Columns);
                WriteNumbers(writer, grid.Cells);
                writer.Write(grid.Quantity ?? "");
                break;
            case Isoband band:
                WriteHead(writer, Kind.Isoband, band.Name, band.Crs);
                WriteContour(writer, band.Source, [band.Lower, band.Upper], band.Geometry);
                break;
            case Isoline line:
                WriteHead(writer, Kind.Isoline, line.Name, line.Crs);
                WriteContour(writer, line.Source, [line.Level], line.Geometry);
                break;
            case Variogram variogram:
                writer.Write((byte)Kind.Variogram);
                StoredVariogram.Write(writer, variogram);
                break;
        }
    }

    private static object ReadBody(BinaryReader reader, int version)
    {
        Geometry Shapes() => new WKBReader().Read(reader.BaseStream);
        ContourSource Source() => new(reader.ReadString(), ReadCrs(reader), new Guid(reader.ReadBytes(16)));
        return (Kind)reader.ReadByte() switch
        {
            Kind.TooLarge => throw Errors.LimitExceeded.Error(reader.ReadString()),
            Kind.Extent => ReadExtent(reader),
            Kind.Crs => ReadCrs(reader) ?? throw Damaged(null),
            Kind.PointLayer => ReadLayer(reader),
            Kind.PointStore => ReadStore(reader.ReadString(), ReadCrs(reader), reader.ReadString()),
            Kind.Grid => ReadGrid(reader, Source()),
            Kind.Isoband => new Isoband(Source(), reader.ReadDouble(), reader.ReadDouble(), (MultiPolygon)Shapes()),
            Kind.Isoline => new Isoline(Source(), reader.ReadDouble(), (MultiLineString)Shapes()),
            Kind.Variogram => StoredVariogram.Read(reader, version),
            _ => throw Errors.UnsupportedFormat.Error("The object is of a kind that a newer GeoGrid has stored. Update GeoGrid here."),
        };
    }

    private static void WriteHead(BinaryWriter writer, Kind kind, string name, Crs? crs)
    {
        writer.Write((byte)kind);
        writer.Write(name);
        writer.Write(crs?.Wkt ?? "");
    }

    private static Crs? ReadCrs(BinaryReader reader) => reader.ReadString() is { Length: > 0 } wkt ? Crs.Remembered(wkt) : null;

    private static void WriteContour(BinaryWriter writer, object source, double[] levels, Geometry geometry)
    {
        writer.Write(((Guid)source).ToByteArray());
        Array.ForEach(levels, writer.Write);
        writer.Write(geometry.AsBinary());
    }

    private static Grid ReadGrid(BinaryReader reader, ContourSource source)
    {
        var (extent, width, height, columns, cells) = (ReadExtent(reader), reader.ReadDouble(), reader.ReadDouble(), reader.ReadInt32(), ReadNumbers(reader));
        string? quantity = reader.BaseStream.Position < reader.BaseStream.Length && reader.ReadString() is { Length: > 0 } words ? words : null;
        return columns > 0 && cells.Length > 0 && cells.Length % columns == 0
            ? new(source.Name, new(extent, columns, cells.Length / columns, width, height), cells, source.Crs) { Identity = source.Identity, Quantity = quantity }
            : throw Damaged(null);
    }

    private static PointLayer ReadStore(string name, Crs? crs, string path) => new StoreFile(path).AsLayer(name, crs);

    private static void WriteLayer(BinaryWriter writer, PointLayer layer)
    {
        writer.Write(layer.ValueField);
        Array.ForEach([layer.X, layer.Y, layer.Values], column => WriteNumbers(writer, column));
        writer.Write(layer.Labels is not null);
        Array.ForEach(layer.Labels ?? [], writer.Write);
        Extent[] bounds = [.. ((Extent?[])[layer.Source?.Plain, layer.Source?.ShortWay]).OfType<Extent>()];
        writer.Write((byte)bounds.Length);
        Array.ForEach(bounds, extent => WriteExtent(writer, extent));
    }

    private static PointLayer ReadLayer(BinaryReader reader)
    {
        var (name, crs, field, x, y, values) = (reader.ReadString(), ReadCrs(reader), reader.ReadString(), ReadNumbers(reader), ReadNumbers(reader), ReadNumbers(reader));
        string[]? labels = reader.ReadBoolean() ? Array.ConvertAll(x, _ => reader.ReadString()) : null;
        Extent[] bounds = [.. Enumerable.Range(0, reader.ReadByte()).Select(_ => ReadExtent(reader))];
        return new(name, field, crs, x, y, values) { Labels = labels, Source = bounds is [] ? null : new(bounds[0], bounds is [_, var shortWay] ? shortWay : null) };
    }

    private static void WriteExtent(BinaryWriter writer, Extent extent) => Array.ForEach([extent.XMin, extent.YMin, extent.XMax, extent.YMax], writer.Write);

    private static Extent ReadExtent(BinaryReader reader) => new(reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());

    public static void WriteNumbers(BinaryWriter writer, double[] numbers)
    {
        writer.Write(numbers.Length);
        writer.Write(MemoryMarshal.AsBytes(numbers.AsSpan()));
    }

    public static double[] ReadNumbers(BinaryReader reader)
    {
        uint count = reader.ReadUInt32();
        double[] numbers = count <= reader.BaseStream.Length / sizeof(double) ? new double[count] : throw Damaged(null);
        reader.BaseStream.ReadExactly(MemoryMarshal.AsBytes(numbers.AsSpan()));
        return numbers;
    }
}
