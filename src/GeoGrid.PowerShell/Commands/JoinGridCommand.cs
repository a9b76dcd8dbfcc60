using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsCommon.Join, "Grid", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class JoinGridCommand : GeoGridCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ValidateNotNullOrEmpty]
    public string[] Path { get; set; } = [];

    [Parameter]
    public SwitchParameter KeepParts { get; set; }

    [Parameter]
    public SwitchParameter NoClobber { get; set; }

    [Parameter]
    public SwitchParameter Force { get; set; }

    private protected override void Process() => Array.ForEach(Path, path => Attempt(path, () => Join(SessionState.ResolveLiteral(path))));

    private void Join(string path)
    {
        if (ShouldProcess(path, "Join"))
        {
            Detached.Run(Work, work => PartJoiner.Join(new(path, NoClobber, Force), KeepParts, work));
            WriteFile(path);
        }
    }
}
