namespace GeoGrid.Formats;

internal enum Axis
{
    X,
    Y,
}

internal enum Hemisphere
{
    None,
    North,
    South,
    East,
    West,
}

internal static class Hemispheres
{
    /// <summary>By its letter or its name. O is none, since it is east in German and Dutch, and west in French and Spanish.</summary>
    public static Hemisphere Named(ReadOnlySpan<char> word)
    {
        word = word.Trim().TrimEnd('.');
        Span<char> upper = stackalloc char[5];
        return word.Length > upper.Length ? Hemisphere.None : upper[..word.ToUpperInvariant(upper)] switch
        {
            "N" or "NORTH" or "NORD" or "NORTE" or "NOORD" => Hemisphere.North,
            "S" or "SOUTH" or "SUD" or "SÜD" or "SUR" or "SUL" or "ZUID" => Hemisphere.South,
            "E" or "EAST" or "EST" or "ESTE" or "LESTE" or "OST" or "OOST" => Hemisphere.East,
            "W" or "WEST" or "OUEST" or "OESTE" or "OVEST" => Hemisphere.West,
            _ => Hemisphere.None,
        };
    }

    /// <summary>The one of the axis in a cell that names one hemisphere, or a quarter of the globe such as SW.</summary>
    public static Hemisphere In(ReadOnlySpan<char> cell, Axis axis)
    {
        cell = cell.Trim();
        bool isQuarter = cell.Length == 2 && Named(cell[..1]).IsOn(Axis.Y) && Named(cell[1..]).IsOn(Axis.X);
        var named = Named(!isQuarter ? cell : axis == Axis.Y ? cell[..1] : cell[1..]);
        return named.IsOn(axis) ? named : Hemisphere.None;
    }

    public static bool IsOn(this Hemisphere hemisphere, Axis axis) =>
        axis == Axis.X ? hemisphere is Hemisphere.East or Hemisphere.West : hemisphere is Hemisphere.North or Hemisphere.South;

    public static bool IsNegative(this Hemisphere hemisphere) => hemisphere is Hemisphere.South or Hemisphere.West;

    /// <summary>People write both 70 W and -70 W for one place, so a negative number stays negative.</summary>
    public static double Sign(this Hemisphere hemisphere, double number) => hemisphere.IsNegative() ? 0 - Math.Abs(number) : number;
}
