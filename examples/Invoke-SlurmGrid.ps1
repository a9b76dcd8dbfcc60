#Requires -Modules GeoGrid
# Grids a store as a Slurm job array, and joins the parts in a job that waits for it. Emits the id of that job.
# The store, the target and the module must have the same paths on every node.
#   ./Invoke-SlurmGrid.ps1 ground.points dem.tif -Parts 50 -Options @{ MaxPoints = 12; CellSize = 0.5 } -SbatchArgument '--mem=2G', '--cpus-per-task=8'
param(
    [Parameter(Mandatory)] [string] $Store,
    [Parameter(Mandatory)] [string] $OutFile,
    [int] $Parts = 16,
    [string] $Command = 'New-IdwGrid',
    [hashtable] $Options = @{},
    [string[]] $SbatchArgument = @(),

    # How a node starts PowerShell.
    [string] $Shell = 'pwsh'
)

$ErrorActionPreference = 'Stop'
[string] $target = $ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($OutFile)
[string] $folder = (New-Item "$target.slurm" -ItemType Directory -Force).FullName
[string] $module = Join-Path (Get-Module GeoGrid).ModuleBase GeoGrid.psd1
$module | Set-Content -LiteralPath "$folder/module.txt"
@{ Store = Convert-Path -LiteralPath $Store; Target = $target; Parts = $Parts; Command = $Command; Options = $Options; Folder = "$PWD" } |
    Export-Clixml -LiteralPath "$folder/job.xml"

# The last job asks for every part once more. Finished ones are only checked, so it makes just those of tasks that failed.
Set-Content -LiteralPath "$folder/run.ps1" -Value {
    $ErrorActionPreference = 'Stop'
    Import-Module (Get-Content -LiteralPath "$PSScriptRoot/module.txt")
    $job = Import-Clixml -LiteralPath "$PSScriptRoot/job.xml"
    Set-Location -LiteralPath $job.Folder
    [hashtable] $options = $job.Options
    [bool] $joins = $args[0] -eq 'join'
    $points = Import-PointLayer -LiteralPath $job.Store
    foreach ($part in $joins ? 1..$job.Parts : $env:SLURM_ARRAY_TASK_ID) {
        $points | & $job.Command @options -OutFile $job.Target -Part $part, $job.Parts
    }
    if ($joins) { Join-Grid $job.Target }
}

function Submit-Job([string] $Step, [string[]] $Arguments) {
    [string] $answer = sbatch --parsable "--job-name=geogrid-$Step" "--chdir=$folder" @SbatchArgument @Arguments "--wrap=exec $Shell -NoProfile -NonInteractive -File run.ps1 $Step"
    if ($LASTEXITCODE) { throw "sbatch refused the $Step job." }
    $answer -replace ';.*'
}

[string] $array = Submit-Job part "--array=1-$Parts"
Submit-Job join "--dependency=afterany:$array"
