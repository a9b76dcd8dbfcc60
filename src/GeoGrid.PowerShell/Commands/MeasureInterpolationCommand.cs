using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "Interpolation")]
[OutputType(typeof(InterpolationScore))]
public sealed class MeasureInterpolationCommand : SearchCmdlet
{
    [Parameter]
    [InvariantNumber]
    [ValidateNotNullOrEmpty]
    public double[] Power { get; set; } = [2];

    [Parameter]
    [InvariantNumber]
    public double Smoothing { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? Tolerance { get; set; }

    private IdwOptions[] Settings => Array.ConvertAll(Power, power => new IdwOptions { Power = power, Smoothing = Smoothing, Tolerance = Tolerance });

    private protected override void Prepare() => Array.ForEach(Settings, idw => Predictor.Validate(Search, idw));

    private protected override void Process(PointLayer layer) => WriteObject(Predictor.CrossValidate(layer, Settings, Search, Work), enumerateCollection: true);
}
