namespace GeoGrid;

[System.Diagnostics.CodeAnalysis.SuppressMessage("Naming", "CA1720", Justification = "These are the names that GIS programs give the types.")]
public enum RasterDataType
{
    Float32,
    Float64,
    Byte,
    Int16,
    UInt16,
    Int32,
    UInt32,
}

public enum TiffCompression
{
    None,
    Deflate,
    Lzw,
}

/// <param name="NoData">Null for the default: -9999, or the largest number of a type that has no negative ones.</param>
/// <param name="Format">A built-in format's or a GDAL driver's name, or null to go by the extension.</param>
internal sealed record RasterOptions(
    RasterDataType DataType = RasterDataType.Float32, double? NoData = null, TiffCompression Compression = TiffCompression.Deflate, string? Format = null)
{
    /// <summary>For a GeoTIFF: whether it has overviews, and is laid out to be read in parts over HTTP.</summary>
    public bool IsCloudOptimized { get; init; }

    /// <summary>NAME=value, for a GDAL driver.</summary>
    public IReadOnlyList<string> CreationOptions { get; init; } = [];
}
