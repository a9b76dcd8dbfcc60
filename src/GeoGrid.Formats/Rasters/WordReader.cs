using System.Globalization;
using System.Text;

namespace GeoGrid.Formats;

/// <summary>Reads a grid in text as words between white space. Where its lines break does not matter.</summary>
internal sealed class WordReader : IDisposable
{
    private readonly InputFile file;
    private readonly Stream stream;
    private readonly byte[] buffer = new byte[1 << 16];
    private int start, at, end;
    private long line = 1;

    public WordReader(InputFile file)
    {
        (this.file, stream) = (file, file.Open());
        Length = stream.Length;
        using var probe = new StreamReader(stream, Encoding.UTF8, detectEncodingFromByteOrderMarks: true, leaveOpen: true);
        probe.Peek();
        stream.Position = 0;
        if (probe.CurrentEncoding is not UTF8Encoding)
        {
            stream = Encoding.CreateTranscodingStream(stream, probe.CurrentEncoding, Encoding.UTF8);
        }

        end = stream.ReadAtLeast(buffer, buffer.Length, throwOnEndOfStream: false);
        at = buffer.AsSpan(0, end).StartsWith(Encoding.UTF8.Preamble) ? 3 : 0;
    }

    /// <summary>Of the file, in bytes.</summary>
    public long Length { get; }

    /// <summary>Empty at the end of the file.</summary>
    public string Word => Encoding.Latin1.GetString(Current);

    private ReadOnlySpan<byte> Current => buffer.AsSpan(start, at - start);

    /// <summary>Moves to the next word, if there is one.</summary>
    [MethodImpl(Hot)]
    public bool Read()
    {
        for (start = at; (at < end || Refill()) && buffer[at] <= ' '; start = ++at)
        {
            line += buffer[at] == '\n' ? 1 : 0;
        }

        while ((at < end || Refill()) && buffer[at] > ' ')
        {
            at++;
        }

        return at > start;
    }

    /// <summary>The current word, with a decimal point or comma. The usual words for no number give NaN.</summary>
    [MethodImpl(Inline)]
    public double Number() => PlainNumber.TryParse(Current, '.', out double number) ? number : UnusualNumber();

    public double NextNumber() => Read() ? Number() : throw file.Corrupt("its header ends early");

    /// <summary>Reads one number for each cell, from the current word on, and requires that to be all.</summary>
    [MethodImpl(Hot)]
    public void ReadCells(double[] cells, Work work)
    {
        for (int i = 0; i < cells.Length; i++, Read())
        {
            if (i % 65536 == 0)
            {
                work.Report("Reading", (double)i / cells.Length);
            }

            cells[i] = at > start ? Number() : throw file.Corrupt($"it ends after {i} of its {cells.Length} cells");
        }

        if (at > start)
        {
            throw file.Corrupt($"it has more than the {cells.Length} cells that its header tells of, from line {line} on");
        }
    }

    public void Dispose() => stream.Dispose();

    private double UnusualNumber()
    {
        string word = Word.ToUpperInvariant();
        bool isMissing = word.TrimStart('+', '-') is "NAN" or "NAN(IND)" or "NA" or "NULL" or "INF" or "*" || word.Contains(".#", StringComparison.Ordinal);
        string plain = word.Replace(',', '.').Replace('D', 'E');
        return isMissing ? double.NaN
            : double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number
            : throw file.Corrupt($"'{Excerpt(Word)}' stands in line {line}, where a number should");
    }

    /// <summary>Keeps the word that has begun. One that fills the buffer ends there.</summary>
    private bool Refill()
    {
        Current.CopyTo(buffer);
        (start, at) = (0, at - start);
        end = at + stream.Read(buffer.AsSpan(at));
        return at < end;
    }
}
