namespace GeoGrid.Formats;

/// <summary>Takes the points of a source in batches, so that they are never all in memory.</summary>
internal interface IPointSink
{
    /// <summary>That of the batches so far.</summary>
    Crs? Crs { get; }

    /// <summary>Forgets the batches of the current source, which is read again from its start.</summary>
    void Restart();

    /// <summary>The batch's arrays may be used again afterwards.</summary>
    void Add(PointLayer batch);
}
