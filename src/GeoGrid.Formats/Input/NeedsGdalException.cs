namespace GeoGrid.Formats;

/// <summary>A built-in reader has met something that it cannot read exactly. <see cref="FormatTable"/> then turns to GDAL.</summary>
/// <param name="feature">What the file uses.</param>
internal sealed class NeedsGdalException(string feature) : Exception(feature);
