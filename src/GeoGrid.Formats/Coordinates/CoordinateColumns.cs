namespace GeoGrid.Formats;

/// <summary>Where a table keeps one coordinate.</summary>
/// <param name="Parts">The fields that spell it when they are joined: mostly one, or degrees, minutes and seconds.</param>
internal sealed record CoordinateColumns(Axis Axis, int[] Parts)
{
    /// <summary>A field that holds only its hemisphere.</summary>
    public int? Letters { get; init; }

    /// <summary>As its header or its unit names it.</summary>
    public Hemisphere Hemisphere { get; init; }

    public int First => Parts[0];

    public IEnumerable<int> All => Letters is { } letters ? Parts.Append(letters) : Parts;

    /// <summary>Whether a plain number in <see cref="First"/> is the coordinate as it stands.</summary>
    public bool IsPlain => Parts.Length == 1 && Letters is null && !Hemisphere.IsNegative();
}

/// <param name="IsInDegrees">Whether the names or the spelling show longitude and latitude.</param>
internal sealed record PlaceColumns(CoordinateColumns X, CoordinateColumns Y, bool IsInDegrees)
{
    public IEnumerable<int> All => X.All.Concat(Y.All);
}
