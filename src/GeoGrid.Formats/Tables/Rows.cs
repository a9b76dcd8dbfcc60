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

    /// <summary>For a column below <see cref="Count"/>.</summary>
    public abstract Cell this[int column] { get; }

    public abstract bool Read();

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
