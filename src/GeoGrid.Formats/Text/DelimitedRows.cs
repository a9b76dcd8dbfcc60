using System.Text;
using nietras.SeparatedValues;

namespace GeoGrid.Formats;

/// <summary>
/// The rows of a text table. Sep finds the lines and splits the plain ones. Quotes are left to <see cref="LineSplitter"/>,
/// because Sep takes one anywhere in a field, as in 5" pipe, to swallow the lines after it.
/// </summary>
internal sealed class DelimitedRows(InputFile file, Encoding encoding, char delimiter, Work work) : Rows
{
    private readonly LineSplitter splitter = new(delimiter);
    private readonly bool sepCanSplit = delimiter is '\t' or ',' or ';' or '|';
    private FileStream? stream;
    private SepReader? reader;
    private long lines, lastWarned;
    private bool isSplitHere;

    public override string Unit => "line";

    public override double Progress => stream is { Length: > 0 } ? (double)stream.Position / stream.Length : 0;

    public override char? Delimiter => delimiter;

    public override Cell this[int column]
    {
        [MethodImpl(Inline)]
        get => Cell.Of(isSplitHere ? splitter[column] : reader!.Current[column].Span);
    }

    [MethodImpl(Hot)]
    public override bool Read()
    {
        if (!NextLine())
        {
            return false;
        }

        Number = lines;
        var line = reader!.Current.Span;
        Initial = line.IsEmpty ? '\0' : line[0];
        isSplitHere = !sepCanSplit || line.Contains('"');
        if (isSplitHere && !splitter.Start(line))
        {
            ReadOnInQuotes();
        }

        Count = isSplitHere ? splitter.Count : reader.Current.ColCount;
        return true;
    }

    [MethodImpl(Hot)]
    public override bool TryGetPlain(ReadOnlySpan<PlainField> fields, Span<double> numbers)
    {
        for (int i = 0; i < fields.Length; i++)
        {
            if (fields[i].Index >= Count || !PlainNumber.TryParse(this[fields[i].Index].Text, fields[i].Mark, out numbers[i]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Counting line ends costs far less than growing the columns of points as they come.</summary>
    public override long CountAll()
    {
        using var bytes = file.Open();
        byte[] buffer = new byte[1 << 16];
        long count = 0;
        bool endsOpen = false;
        for (int read; (read = bytes.Read(buffer)) > 0; endsOpen = buffer[read - 1] is not ((byte)'\n' or 0))
        {
            work.ThrowIfCancelled();
            count += buffer.AsSpan(0, read).Count((byte)'\n');
        }

        return Math.Min(count + (endsOpen ? 1 : 0), bytes.Length / 4);
    }

    public override void Restart()
    {
        reader?.Dispose();
        stream?.Dispose();
        (reader, stream, lines) = (null, null, 0);
    }

    public override void Dispose() => Restart();

    [MethodImpl(Inline)]
    private bool NextLine()
    {
        lines++;
        return (reader ?? Open()).MoveNext();
    }

    [MethodImpl(Apart)]
    private SepReader Open()
    {
        stream = file.Open();
        var options = new SepReaderOptions(
            new Sep(sepCanSplit ? delimiter : '\t'))
        { HasHeader = false, DisableQuotesParsing = true, DisableColCountCheck = true };
        return reader = options.From(new LineGuard(new StreamReader(stream, encoding, detectEncodingFromByteOrderMarks: true, 1 << 16), file.Label, delimiter));
    }

    [MethodImpl(Apart)]
    private void ReadOnInQuotes()
    {
        for (bool isClosed = false; !isClosed;)
        {
            if (!NextLine() || splitter.Length > LineGuard.LongestLine || (isClosed = splitter.Continue(reader!.Current.Span)) && splitter.HasStrayQuote)
            {
                throw PointErrors.MalformedRow.Error(
                    $"{file.Label}, line {Number}: a quote opens a field and is never properly closed. Close it, or remove it.");
            }

            if (Number > lastWarned && reader.Current.Span.ToString().Split('"')[0].Split(delimiter).Count(cell => NumberText.Parse(cell) is not null) >= 3)
            {
                lastWarned = Number;
                work.Warn($"{file.Label}, line {Number}: a quoted field runs on over line {lines}, which looks like a row of its own. If it is one, remove the stray quotes.");
            }
        }
    }
}
