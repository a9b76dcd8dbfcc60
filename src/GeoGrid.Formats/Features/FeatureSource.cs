using System.Globalization;
using System.Text;

namespace GeoGrid.Formats;

/// <summary>Records with fields and perhaps a geometry, read forward one at a time. Every format of points is one of these.</summary>
/// <param name="label">What messages call it.</param>
internal abstract class FeatureSource(string label, string name) : IDisposable
{
    public const int MostFields = 20_000;

    public string Label { get; protected set; } = label;

    /// <summary>The name for the layer.</summary>
    public string Name { get; protected set; } = name;

    public IReadOnlyList<string> Fields { get; protected set; } = [];

    public bool HasGeometry { get; protected set; }

    /// <summary>Whether the fields are known only by their position.</summary>
    public bool LacksHeader { get; protected set; }

    /// <summary>What divides the fields of a text table, which hints at its decimal mark. A space stands for runs of white space.</summary>
    public virtual char? Delimiter => null;

    /// <summary>The current record's number, as its user would count.</summary>
    public abstract long Position { get; }

    /// <summary>What <see cref="Position"/> counts.</summary>
    public abstract string Unit { get; }

    /// <summary>The likely number of records, or 0 if it is not known.</summary>
    public virtual long Expected => 0;

    public virtual double Progress => Expected > 0 ? (double)Position / Expected : 0;

    /// <summary>Whether <see cref="ReadCrs"/> gives only the format's default.</summary>
    public virtual bool AssumesCrs => false;

    public string Place => $"{Label}, {Unit} {Position}";

    /// <summary>Why its text may be read in the wrong encoding, as a sentence that names -Encoding. Null if there is no reason to think so.</summary>
    public virtual string? EncodingDoubt { get; init; }

    /// <summary>What a column with no header is called.</summary>
    public static string NameOfColumn(int index) => $"Column{index + 1}";

    /// <summary>As a row of units states it, or empty.</summary>
    public virtual string UnitOf(int field) => "";

    public virtual Crs? ReadCrs() => null;

    public abstract bool Read();

    /// <summary>Goes back to before the first record.</summary>
    public abstract void Restart();

    public abstract Cell Get(int field);

    /// <summary>A short cut for fields that hold plain numbers, as nearly all do. If it declines, <see cref="Get"/> tells what they hold.</summary>
    public virtual bool TryGetPlain(ReadOnlySpan<PlainField> fields, Span<double> numbers) => false;

    /// <summary>Adds the current record's vertices, if it has any.</summary>
    /// <param name="traceCurves">Whether arcs become many short lines, and not just the points that define them.</param>
    public virtual void ReadShape(Shape shape, bool traceCurves = false)
    {
    }

    public abstract void Dispose();
}

/// <summary>A field, and its decimal mark as <see cref="PlainNumber"/> takes it.</summary>
internal readonly record struct PlainField(int Index, char Mark);

/// <summary>Which part of a source to read, and how.</summary>
internal record SourceOptions
{
    public string? Layer { get; init; }

    public string? Sql { get; init; }

    public char? Delimiter { get; init; }

    public Encoding? Encoding { get; init; }

    public CultureInfo? Culture { get; init; }

    /// <summary>The classes of lidar points to take. Empty for all.</summary>
    public IReadOnlyList<int> Classes { get; init; } = [];

    /// <summary>The returns of lidar pulses to take: First, Last, Only or their numbers. Empty for all.</summary>
    public IReadOnlyList<string> Returns { get; init; } = [];

    public string? XField { get; init; }

    public string? YField { get; init; }

    /// <summary>Names or patterns. Empty for the usual field.</summary>
    public IReadOnlyList<string> ValueFields { get; init; } = [];

    /// <summary>The one value field, or the first.</summary>
    public string? ValueField { get => ValueFields is [var first, ..] ? first : null; init => ValueFields = value is null ? [] : [value]; }
}
