using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "Interpolation")]
[OutputType(typeof(InterpolationScore))]
public sealed partial class MeasureInterpolationCommand : SearchCmdlet
{
    [Parameter]
    [InvariantNumber]
    [ValidateNotNullOrEmpty]
    public double[] Power { get; set; } = [2];

    private IdwOptions[] Settings => Array.ConvertAll(Power, IdwWith);

    private protected override void Begin() => Array.ForEach(Settings, idw => Predictor.Validate(Search, idw));

    private protected override void Process(PointLayer layer) => WriteObject(Predictor.CrossValidate(layer, Settings, Search, Work), enumerateCollection: true);
}
