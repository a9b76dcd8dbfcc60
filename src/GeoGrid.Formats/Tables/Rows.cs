namespace GeoGrid.Formats;

/// <summary>The rows of a text file or a sheet, titles and all.</summary>
internal abstract class Rows : IDisposable
{
    /// <summary>The number that an editor shows for the current row.</summary>
    public long Number { get; protected set; }

    /// <summary>The cells of the current row.</summary>
    public int Count { get; protected set; }

    public abstract string Unit { get; }

    public abstract double Progress { get; }

    public virtual char? Delimiter => null;

    /// <summary>About how many rows there are in all.</summary>
    public abstract long CountAll();

    /// <summary>For a column below <see cref="Count"/>.</summary>
    public abstract Cell this[int column] { get; }

    public abstract bool Read();

    /// <summary>The character that the current row starts with, or 0 if it is not text.</summary>
    public char Initial { get; protected set; }

    /// <inheritdoc cref="FeatureSource.TryGetPlain"/>
    public virtual bool TryGetPlain(ReadOnlySpan<PlainField> fields, Span<double> numbers) => false;

    public abstract void Restart();

    public abstract void Dispose();

    /// <summary>The current row as text, without the blank cells at its end.</summary>
    public string[] ToText()
    {
        string[] cells = new string[Count];
        for (int column = 0; column < Count; column++)
        {
            cells[column] = this[column].ToString();
        }

        return cells[..(Array.FindLastIndex(cells, cell => cell.Length > 0) + 1)];
    }
}
