using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsData.ConvertTo, "Isoband")]
[OutputType(typeof(Isoband))]
public sealed class ConvertToIsobandCommand : ContourCmdlet
{
    private protected override bool MakesBands => true;
}
