namespace GeoGrid.Formats;

internal enum CellKind
{
    Empty,
    Number,

    /// <summary>Text, which may spell a number.</summary>
    Text,

    /// <summary>A date, a truth value or the like, which is never a number.</summary>
    Other,
}

/// <summary>One field of one record. Its text lasts until the next field is read.</summary>
internal readonly ref struct Cell(CellKind kind, double number, ReadOnlySpan<char> text)
{
    public readonly CellKind Kind = kind;
    public readonly double Number = number;
    public readonly ReadOnlySpan<char> Text = text;

    public bool IsBlank => Kind == CellKind.Empty || (Kind == CellKind.Text && Text.IsWhiteSpace());

    public static Cell Of(double number) => new(CellKind.Number, number, default);

    public static Cell Of(ReadOnlySpan<char> text) => new(CellKind.Text, 0, text);

    public static Cell Other(string text) => new(CellKind.Other, 0, text);

    /// <summary>A 32-bit float counts as the decimal that it prints as.</summary>
    public static Cell FromObject(object? value) => value switch
    {
        null or DBNull => default,
        string text => Of(text),
        double number => Of(number),
        float single => Of(double.Parse(Invariant($"{single}"), System.Globalization.CultureInfo.InvariantCulture)),
        decimal or byte or sbyte or short or ushort or int or uint or long or ulong => Of(Convert.ToDouble(value, null)),
        System.Numerics.BigInteger big => Of((double)big),
        DateTime date => Other(Invariant($"{date:s}")),
        _ => Other(Invariant($"{value}")),
    };

    public override string ToString() => Kind == CellKind.Number ? Invariant($"{Number}") : Text.Trim().ToString();
}
