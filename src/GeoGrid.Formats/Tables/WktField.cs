namespace GeoGrid.Formats;

/// <summary>A source's field of geometries in WKT, and the one SRID that they may state.</summary>
internal sealed class WktField(FeatureSource source, int index)
{
    private int? srid;

    /// <summary>As the records read so far state it.</summary>
    public Crs? Crs => srid is { } code ? CrsChoice.Parse($"EPSG:{code}") : null;

    [MethodImpl(Apart)]
    public void Read(Shape shape)
    {
        var cell = source.Get(index);
        if (WktText.Srid(cell.Text) is { } code && (srid ??= code) != code)
        {
            throw Errors.CrsMismatch.Error($"{source.Place} is in SRID {code} and the rows before it in {srid}, but a layer has one CRS. Split the table.");
        }

        WktText.Read(cell, shape, source);
    }
}
