#Requires -Modules GeoGrid
# Grids a store on several machines, a part at a time on each, and joins the parts here. A machine that fails is given no
# more, and its part goes to another. The store and the target must have the same full paths on every machine.
#   ./Invoke-RemoteGrid.ps1 (New-PSSession -HostName gis1, gis2) /data/ground.points /data/dem.tif -Options @{ MaxPoints = 12; CellSize = 0.5 }
param(
    [Parameter(Mandatory)] [Management.Automation.Runspaces.PSSession[]] $Session,
    [Parameter(Mandatory)] [string] $Store,
    [Parameter(Mandatory)] [string] $OutFile,
    [int] $Parts = 4 * $Session.Count,
    [string] $Command = 'New-IdwGrid',
    [hashtable] $Options = @{},

    # The module's name or path on those machines.
    [string] $Module = 'GeoGrid'
)

$ErrorActionPreference = 'Stop'
[string] $source = Convert-Path -LiteralPath $Store
[string] $target = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($OutFile)
[scriptblock] $makePart = {
    param([string] $Module, [string] $Source, [string] $Command, [hashtable] $Options, [string] $Target, [int[]] $Part)
    $ErrorActionPreference = 'Stop'
    Import-Module $Module
    $null = Import-PointLayer -LiteralPath $Source | & $Command @Options -OutFile $Target -Part $Part
}

$waiting = [Collections.Generic.Queue[int]] [int[]] (1..$Parts)
$idle = [Collections.Generic.Queue[object]]::new($Session)
[hashtable] $running = @{}
try {
    while ($waiting.Count -or $running.Count) {
        while ($waiting.Count -and $idle.Count) {
            $machine = $idle.Dequeue()
            if ($machine.State -ne 'Opened') { Write-Warning "$($machine.ComputerName) is not connected."; continue }
            [int] $part = $waiting.Dequeue()
            $job = Invoke-Command $machine $makePart -ArgumentList $Module, $source, $Command, $Options, $target, ($part, $Parts) -AsJob
            $running[$job] = $machine, $part
        }
        if (-not $running.Count) { throw "No machine is left for parts $($waiting -join ', '). Finished parts are kept, so mend the cause and run this again." }

        $ended = Wait-Job @($running.Keys) -Any
        $machine, $part = $running[$ended]
        $running.Remove($ended)
        if ($ended.State -eq 'Completed') { $idle.Enqueue($machine) }
        else {
            Write-Warning "$($machine.ComputerName) failed at part $part, which goes to another machine: $($ended.ChildJobs[0].JobStateInfo.Reason.Message)"
            $waiting.Enqueue($part)
        }
        Remove-Job $ended
    }
}
finally { $running.Keys | Remove-Job -Force }

Join-Grid $target
