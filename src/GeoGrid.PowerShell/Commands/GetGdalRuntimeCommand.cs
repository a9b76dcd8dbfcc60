using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.Get, "GdalRuntime")]
[OutputType(typeof(GdalRuntime))]
public sealed class GetGdalRuntimeCommand : GeoGridCmdlet
{
    private protected override void Process() => WriteObject(Gdal.GdalLibrary.Find());
}
