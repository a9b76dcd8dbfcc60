using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class PlaceSet
{
    [Parameter(Mandatory = true, ParameterSetName = "Coordinates")]
    [InvariantNumber]
    public double[] X { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = "Coordinates")]
    [InvariantNumber]
    public double[] Y { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = "Layer")]
    [Restored]
    public PointLayer? At { get; set; }

    private PointLayer Places()
    {
        Require.NoConflict(X.Length != Y.Length, $"-X has {X.Length} numbers and -Y has {Y.Length}. Give one of each for every place.");
        Array.ForEach(X, x => Require.Finite(x, nameof(X)));
        Array.ForEach(Y, y => Require.Finite(y, nameof(Y)));
        return At ?? new("-X and -Y", X, Y, new double[X.Length]);
    }
}
