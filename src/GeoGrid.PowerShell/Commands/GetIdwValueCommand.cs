using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "IdwValue", DefaultParameterSetName = "Coordinates")]
[OutputType(typeof(PointValue))]
public sealed partial class GetIdwValueCommand : SearchCmdlet
{
    private PointLayer? places;

    [Parameter]
    [InvariantNumber]
    public double Power { get; set; } = 2;

    private IdwOptions Idw => IdwWith(Power);

    private protected override void Begin()
    {
        Predictor.Validate(Search, Idw);
        places = Places();
    }

    private protected override void Process(PointLayer layer)
    {
        var values = Predictor.IdwAt(layer, places!, Search, Idw, Work);
        WriteObject(places!.Labels is { } labels ? values.Zip(labels, (at, label) => new LabeledPoint(label, at.X, at.Y, at.Value)) : values, enumerateCollection: true);
    }
}
