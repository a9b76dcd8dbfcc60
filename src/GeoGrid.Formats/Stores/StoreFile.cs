using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>A point store on disk: a folder with an index, and a file of blocks and summaries. docs/formats.md defines it.</summary>
internal sealed class StoreFile : PointStore
{
    public const string IndexName = "store.index", PointsName = "store.blocks";
    private const int Version = 1;
    private readonly Entry[] entries;
    private readonly string name, valueField, wkt;

    public StoreFile(string folder)
    {
        Path = System.IO.Path.TrimEndingDirectorySeparator(folder);
        byte[] index = File.Exists(PathOf(IndexName)) ? HeldFiles.Open(() => File.ReadAllBytes(PathOf(IndexName))) : throw Damaged($"{IndexName} is missing");
        if (index.Length < Mark.Length + sizeof(int) + sizeof(ulong) || !index.AsSpan().StartsWith(Mark))
        {
            throw Damaged("its index is not one");
        }

        if (BitConverter.ToInt32(index, Mark.Length) is > Version and var version)
        {
            throw Errors.UnsupportedFormat.Error($"{Path} was made by a newer GeoGrid, in version {version} of the store's format. Update GeoGrid here, or make the store again.");
        }

        if (XxHash3.HashToUInt64(index.AsSpan(..^sizeof(ulong))) != BitConverter.ToUInt64(index.AsSpan(^sizeof(ulong))))
        {
            throw Damaged("its index does not match its checksum");
        }

        using var reader = new BinaryReader(new MemoryStream(index) { Position = Mark.Length + sizeof(int) });
        (name, valueField, wkt) = (reader.ReadString(), reader.ReadString(), reader.ReadString());
        if (!File.Exists(PathOf(PointsName)) || new FileInfo(PathOf(PointsName)).Length != reader.ReadInt64())
        {
            throw Damaged($"{PointsName} is missing, or not as long as the index says");
        }

        entries = MemoryMarshal.Cast<byte, Entry>(index.AsSpan((int)reader.BaseStream.Position..^sizeof(ulong))).ToArray();
        Nodes = Array.ConvertAll(entries, entry => entry.Node);
        Fingerprint = XxHash128.HashToUInt128(MemoryMarshal.AsBytes(Array.ConvertAll(entries, entry => entry.Points).AsSpan()));
    }

    public override string Path { get; }

    public override StoreNode[] Nodes { get; }

    public override UInt128 Fingerprint { get; }

    private static ReadOnlySpan<byte> Mark => "GeoGrid points\r\n"u8;

    public static bool IsStore(string path) => File.Exists(System.IO.Path.Combine(path, IndexName)) || File.Exists(System.IO.Path.Combine(path, PointsName));

    public static void WriteIndex(string folder, NodeDraft root, string name, string valueField, Crs? crs, long pointBytes)
    {
        List<NodeDraft> drafts = [root];
        List<Entry> entries = [];
        for (int i = 0; i < drafts.Count; i++)
        {
            int children = drafts[i].Children.Length;
            entries.Add(new(drafts[i].Node with { FirstChild = children > 0 ? drafts.Count : 0, Children = children }, drafts[i].Points, drafts[i].Written));
            drafts.AddRange(drafts[i].Children);
        }

        using var index = new MemoryStream();
        using var writer = new BinaryWriter(index);
        writer.Write(Mark);
        writer.Write(Version);
        Array.ForEach([name, valueField, crs?.Wkt ?? ""], writer.Write);
        writer.Write(pointBytes);
        writer.Write(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(entries)));
        writer.Write(XxHash3.HashToUInt64(index.GetBuffer().AsSpan(0, (int)index.Length)));
        using var file = File.Create(System.IO.Path.Combine(folder, IndexName));
        index.WriteTo(file);
        file.Flush(flushToDisk: true);
    }

    public PointLayer AsLayer(string? otherName = null, Crs? otherCrs = null) => new(otherName ?? name, valueField, otherCrs ?? (wkt.Length > 0 ? Crs.Remembered(wkt) : null), this);

    public override void Read(int block, Span<StoredPoint> points) => Read(entries[block].Points, MemoryMarshal.AsBytes(points), $"the block over {Nodes[block].Bounds}");

    public override double[] SummaryOf(int node, bool ofLogarithms)
    {
        double[] summary = new double[4 * NodeDraft.Plane];
        Read(entries[node].Summary, MemoryMarshal.AsBytes(summary.AsSpan()), $"the summary over {Nodes[node].Bounds}");
        return ofLogarithms ? summary[(2 * NodeDraft.Plane)..] : summary[..(2 * NodeDraft.Plane)];
    }

    /// <summary>The file is not kept open, so that a layer needs no closing and its store can be replaced.</summary>
    private void Read(NodeDraft.Stretch stretch, Span<byte> bytes, string what)
    {
        using var stream = HeldFiles.Open(() => new FileStream(PathOf(PointsName), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0));
        stream.Position = stretch.Offset;
        if (stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length || XxHash3.HashToUInt64(bytes) != stretch.Checksum)
        {
            throw Damaged($"{what}, at byte {stretch.Offset} of {PointsName}, does not match its checksum, unless the store was replaced since it was imported");
        }
    }

    private string PathOf(string file) => System.IO.Path.Combine(Path, file);

    private GeoGridException Damaged(string cause) => Errors.CorruptFile.Error($"The store {Path} is damaged: {cause}. Copy it again, or make it anew with New-PointStore.");

    /// <summary>Its layout in memory is that of the file: 168 bytes.</summary>
    private readonly record struct Entry(StoreNode Node, NodeDraft.Stretch Points, NodeDraft.Stretch Summary);
}
