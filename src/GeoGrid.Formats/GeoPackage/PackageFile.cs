using System.Buffers.Binary;
using Microsoft.Data.Sqlite;

namespace GeoGrid.Formats;

/// <summary>A connection to a GeoPackage. It is never pooled, so that the file is let go with it.</summary>
internal sealed class PackageFile : IDisposable
{
    private const int HeaderBytes = 100;
    private readonly SqliteConnection connection;

    private PackageFile(string source, SqliteOpenMode mode)
    {
        connection = new(new SqliteConnectionStringBuilder { DataSource = source, Mode = mode, Pooling = false, DefaultTimeout = 5 }.ToString());
        connection.Open();
    }

    public static PackageFile OpenToRead(InputFile file)
    {
        byte[] header = RequireWhole(file);

        // A reader of a file in write-ahead mode would leave a log beside it, and fail in a read-only folder. With no log, nobody has it open.
        bool isAtRest = header[18] == 2 && !File.Exists(file.Path + "-wal");
        string path = string.Concat(Path.GetFullPath(file.Path).Select(c => c is '%' or '?' or '#' ? $"%{(int)c:X2}" : c == Path.DirectorySeparatorChar ? "/" : $"{c}"));
        return new(isAtRest ? $"file://{(path[0] == '/' ? "" : "/")}{path}?immutable=1" : file.Path, SqliteOpenMode.ReadOnly);
    }

    /// <summary>For a file in a staging folder, which needs no journal.</summary>
    public static PackageFile OpenToWrite(string path)
    {
        var package = new PackageFile(path, SqliteOpenMode.ReadWriteCreate);
        try
        {
            package.Run("PRAGMA journal_mode = MEMORY; PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF");
            return package;
        }
        catch
        {
            package.Dispose();
            throw;
        }
    }

    /// <summary>A user's name for a table or column, as SQL.</summary>
    public static string Quoted(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <param name="values">For $1, $2 and so on.</param>
    public SqliteCommand Command(string sql, params object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (index, value) in values.Index())
        {
            command.Parameters.AddWithValue($"${index + 1}", value ?? DBNull.Value);
        }

        return command;
    }

    public void Run(string sql, params object?[] values)
    {
        using var command = Command(sql, values);
        command.ExecuteNonQuery();
    }

    /// <summary>All rows of a small result.</summary>
    public List<object[]> Rows(string sql, params object?[] values)
    {
        using var command = Command(sql, values);
        using var reader = command.ExecuteReader();
        List<object[]> rows = [];
        while (reader.Read())
        {
            rows.Add(new object[reader.FieldCount]);
            reader.GetValues(rows[^1]);
        }

        return rows;
    }

    public bool HasTable(string name) => Rows("SELECT 1 FROM sqlite_master WHERE type IN ('table', 'view') AND name = $1 COLLATE NOCASE", name).Count > 0;

    public bool HasColumn(string table, string name) => Rows("SELECT 1 FROM pragma_table_info($1) WHERE name = $2", table, name).Count > 0;

    public void Dispose() => connection.Dispose();

    /// <summary>SQLite reads the missing end of a cut file as zeros.</summary>
    private static byte[] RequireWhole(InputFile file)
    {
        using var stream = file.Open();
        byte[] header = new byte[HeaderBytes];
        if (stream.ReadAtLeast(header, HeaderBytes, throwOnEndOfStream: false) < HeaderBytes || !header.AsSpan().StartsWith("SQLite format 3\0"u8))
        {
            throw Errors.ReadFailed.Error($"{file.Label} is not a GeoPackage: it does not start as an SQLite database does. Check that it is whole, and of that kind.");
        }

        long pageBytes = BinaryPrimitives.ReadUInt16BigEndian(header.AsSpan(16)) is var size && size == 1 ? 65536 : size;
        long claimed = pageBytes * BinaryPrimitives.ReadUInt32BigEndian(header.AsSpan(28));
        bool isBeingWritten = File.Exists(file.Path + "-wal") || File.Exists(file.Path + "-journal");
        return stream.Length >= claimed || isBeingWritten
            ? header
            : throw Errors.ReadFailed.Error($"{file.Label} is damaged or cut short: it has {stream.Length} of its {claimed} bytes. Copy or export it again.");
    }
}
