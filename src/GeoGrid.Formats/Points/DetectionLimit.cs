namespace GeoGrid;

/// <summary>What a result such as &lt;0.5 becomes. One such as &gt;100 becomes 100, unless it is dropped.</summary>
public enum DetectionLimit
{
    Half,
    Limit,
    Zero,
    Drop,
}
