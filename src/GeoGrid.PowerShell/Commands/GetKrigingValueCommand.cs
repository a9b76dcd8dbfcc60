using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "KrigingValue", DefaultParameterSetName = "Coordinates")]
[OutputType(typeof(KrigingValue))]
public sealed partial class GetKrigingValueCommand : SearchCmdlet
{
    private PointLayer? places;

    /// <summary>On unless it is turned off.</summary>
    [Parameter]
    public SwitchParameter StandardError { get; set; } = true;

    private protected override void Begin()
    {
        Interpolation.ValidateForPlaces(Kriging(StandardError));
        places = Places();
    }

    private protected override void Process(PointLayer layer)
    {
        var (values, errors) = Interpolation.At(layer, places!, Kriging(StandardError), Work);
        var rows = values.Select((value, i) => new KrigingValue(places!.Labels?[i], places.X[i], places.Y[i], value, errors?[i] ?? double.NaN));
        WriteObject(rows, enumerateCollection: true);
    }
}
