namespace GeoGrid.Tests;

/// <summary>What a test needs beside the .NET SDK. Without it, the test is skipped and says why.</summary>
[Flags]
public enum Needs
{
    Gdal = 1,
    Data = 2,

    /// <summary>With GDAL's bindings.</summary>
    Python = 4,
}

public sealed class FactThatAttribute : FactAttribute
{
    public FactThatAttribute(Needs needs) => Skip = Machine.Lacks(needs);
}

public sealed class TheoryThatAttribute : TheoryAttribute
{
    public TheoryThatAttribute(Needs needs) => Skip = Machine.Lacks(needs);
}
