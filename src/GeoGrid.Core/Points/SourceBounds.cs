namespace GeoGrid;

/// <summary>The bounds of all the points of a source that was split into layers. Their grids cover these, so that they stack.</summary>
/// <param name="ShortWay">The same with longitudes in their shortest run. Null if they lie all round the globe.</param>
internal sealed record SourceBounds(Extent Plain, Extent? ShortWay)
{
    public static SourceBounds Of(PointLayer layer) =>
        layer.Source ?? new(layer.Extent, layer.Extent.Magnitude <= 360 && layer.LongCount <= PointStore.MostInMemory ? Longitudes.ShortWay(layer)?.Extent : null);
}
