using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.ConvertTo, "Isoline")]
[OutputType(typeof(Isoline))]
public sealed class ConvertToIsolineCommand : ContourCmdlet
{
    private protected override bool MakesBands => false;
}
