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

    private Method Kriging => Limited(KrigingWith(Search) with { Variogram = Variogram, WithErrors = StandardError });

    private protected override void Begin()
    {
        Interpolation.ValidateForPlaces(Kriging);
        places = Places();
    }

    private protected override void Process(PointLayer layer)
    {
        var (values, errors) = Interpolation.At(layer, places!, Kriging, Work);
        var rows = values.Select((value, i) => new KrigingValue(places!.Labels?[i], places.X[i], places.Y[i], value, errors?[i] ?? double.NaN));
        WriteObject(rows, enumerateCollection: true);
    }
}
