using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "IdwValue", DefaultParameterSetName = "Coordinates")]
[OutputType(typeof(PointValue))]
public sealed class GetIdwValueCommand : SearchCmdlet
{
    [Parameter(Mandatory = true, ParameterSetName = "Coordinates")]
    [InvariantNumber]
    public double[] X { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = "Coordinates")]
    [InvariantNumber]
    public double[] Y { get; set; } = [];

    [Parameter(Mandatory = true, ParameterSetName = "Layer")]
    public PointLayer? At { get; set; }

    [Parameter]
    [InvariantNumber]
    public double Power { get; set; } = 2;

    [Parameter]
    [InvariantNumber]
    public double Smoothing { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? Tolerance { get; set; }

    private IdwOptions Idw => new() { Power = Power, Smoothing = Smoothing, Tolerance = Tolerance };

    private protected override void Prepare()
    {
        Predictor.Validate(Search, Idw);
        Require.NoConflict(X.Length != Y.Length, $"-X has {X.Length} numbers and -Y has {Y.Length}. Give one of each for every place.");
        Array.ForEach(X, x => Require.Finite(x, nameof(X)));
        Array.ForEach(Y, y => Require.Finite(y, nameof(Y)));
        At ??= new("-X and -Y", X, Y, new double[X.Length]);
    }

    private protected override void Process(PointLayer layer) => WriteObject(Predictor.IdwAt(layer, At!, Search, Idw, Work), enumerateCollection: true);
}
