namespace GeoGrid;

/// <summary>The outcome of the search for GDAL.</summary>
public sealed class GdalRuntime
{
    internal GdalRuntime(IReadOnlyList<string> searched) => Searched = searched;

    public bool Found => Path is not null;

    /// <summary>The library that is loaded.</summary>
    public string? Path { get; internal init; }

    public Version? Version { get; internal init; }

    /// <summary>The folder of the <c>proj.db</c> that belongs to the library, if it has one beside it.</summary>
    public string? ProjData { get; internal init; }

    /// <summary>Each place that was looked at, in order, with what was there.</summary>
    public IReadOnlyList<string> Searched { get; }
}
