using System.IO.Compression;
using System.IO.Hashing;

namespace GeoGrid.Formats;

/// <summary>The runtime's reader checks neither what an archive unpacks to nor its checksums.</summary>
internal static class ZipCheck
{
    private const long MostUnpacked = 16L << 30, AlwaysAllowed = 64 << 20;
    private const int MostGrowth = 300;

    public static ZipArchive Open(InputFile file)
    {
        var stream = file.Open();
        try
        {
            var archive = new ZipArchive(stream, ZipArchiveMode.Read);
            _ = archive.Entries;
            return archive;
        }
        catch (Exception cause) when (cause is InvalidDataException or IOException)
        {
            stream.Dispose();
            throw file.Corrupt("it does not read as a zip archive", cause);
        }
    }

    public static void RequireSoundIfZip(InputFile file, Work work)
    {
        using (var stream = file.Open())
        {
            if (stream.ReadByte() != 'P' || stream.ReadByte() != 'K')
            {
                return;
            }
        }

        using var archive = Open(file);
        Unpack(file, archive.Entries, _ => Stream.Null, work);
    }

    public static void Unpack(InputFile file, IReadOnlyList<ZipArchiveEntry> entries, Func<ZipArchiveEntry, Stream> open, Work work)
    {
        double total = entries.Sum(entry => (double)entry.Length), done = 0;
        if (total > Math.Clamp((double)MostGrowth * new FileInfo(file.Path).Length, AlwaysAllowed, MostUnpacked))
        {
            throw Errors.LimitExceeded.Error(Invariant(
                $"{file.Label} would unpack to {total / (1 << 20):N0} MB; the limit is {MostGrowth} times its size and {MostUnpacked >> 30} GB. If you trust it, unpack it or save it as CSV."));
        }

        byte[] buffer = new byte[1 << 16];
        foreach (var entry in entries)
        {
            using var target = open(entry);
            var checksum = new Crc32();
            long length = 0;
            try
            {
                using var source = entry.IsEncrypted
                    ? throw Errors.AccessDenied.Error($"{file.Label} is protected by a password. Unpack it first.")
                    : entry.Open();
                for (int read; length <= entry.Length && (read = source.Read(buffer)) > 0; length += read)
                {
                    work.Report("Unpacking", (done += read) / total);
                    checksum.Append(buffer.AsSpan(0, read));
                    target.Write(buffer, 0, read);
                }
            }
            catch (Exception cause) when (cause is InvalidDataException or NotSupportedException or ArgumentException)
            {
                throw file.Corrupt($"{Excerpt(entry.FullName)} cannot be unpacked", cause);
            }

            if (length != entry.Length || checksum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw file.Corrupt($"{Excerpt(entry.FullName)} fails its checksum");
            }
        }
    }
}
