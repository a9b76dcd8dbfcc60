using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsLifecycle.Invoke, "GridMath")]
[OutputType(typeof(Grid))]
public sealed partial class InvokeGridMathCommand : GeoGridCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public ScriptBlock? Formula { get; set; }

    [Parameter(ValueFromPipeline = true)]
    [ValidateNotNullOrEmpty]
    [Restored]
    public Grid[]? InputObject { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    private protected override void Process() => Array.ForEach(InputObject ?? [], grid => Attempt(grid, () => Compute(grid)));

    private protected override void End()
    {
        if (InputObject is null && !MyInvocation.ExpectingInput)
        {
            Compute(null);
        }
    }

    private void Compute(Grid? piped) => WriteObject(new GridFormula(new(Formula!, SessionState, piped)).Run(Name, Work));
}
