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

    private protected override void Begin()
    {
        Interpolation.ValidateForPlaces(MethodFor(null));
        places = Places();
    }

    private protected override void Process(PointLayer layer)
    {
        var (x, y, labels) = (places!.X, places.Y, places.Labels);
        object Row(double value, int i) => labels is null ? new PointValue(x[i], y[i], value) : new LabeledPoint(labels[i], x[i], y[i], value);
        WriteObject(Interpolation.At(layer, places, MethodFor(layer), Work).Values.Select(Row), enumerateCollection: true);
    }

    private IdwMethod MethodFor(PointLayer? layer) => new(IdwWith(Power)) { Search = SearchIn(layer), Logarithmic = Logarithmic };
}
