using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.New, "Variogram")]
[OutputType(typeof(Variogram))]
public sealed class NewVariogramCommand : GeoGridCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public VariogramModel Model { get; set; }

    [Parameter(Mandatory = true)]
    [InvariantNumber]
    public double PartialSill { get; set; }

    [Parameter(Mandatory = true)]
    [InvariantNumber]
    public double Range { get; set; }

    [Parameter]
    [InvariantNumber]
    public double Nugget { get; set; }

    [Parameter]
    [InvariantNumber]
    public double? Smoothness { get; set; }

    [Parameter]
    [InvariantNumber]
    public double Angle { get; set; }

    [Parameter]
    [InvariantNumber]
    public double Ratio { get; set; } = 1;

    private protected override void End()
    {
        double? smoothness = Model == VariogramModel.Matern ? Smoothness ?? 1.5 : Smoothness;
        var structure = new VariogramStructure(Model, PartialSill, Range) { Smoothness = smoothness, Angle = Angle, Ratio = Ratio };
        var variogram = new Variogram(structure) { Nugget = Nugget };
        variogram.Validate();
        Require.NoConflict(variogram.Sill == 0, "-PartialSill and -Nugget are both 0, so no two values could differ. Raise one of them.");
        WriteObject(variogram);
    }
}
