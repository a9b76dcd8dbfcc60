# For a scheduled task: pwsh -NoProfile -NonInteractive -File Update-Grid.ps1 -Path wells.csv -OutputFolder out
# It logs what happened, never prompts, and exits with 1 on failure, which leaves the previous GeoTIFF whole.
param(
    [string] $Path = "$PSScriptRoot/wells.csv",
    [string] $OutputFolder = '.',
    [string] $Module = 'GeoGrid'
)

$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$ConfirmPreference = 'None'
filter Write-Log { Add-Content "$OutputFolder/update.log" "$(Get-Date -Format s) $_" }

try {
    Import-Module $Module
    & {
        Import-PointLayer $Path -ValueField nitrate -Crs EPSG:25832 -Verbose |
            New-IdwGrid -CellSize 25 -Verbose |
            Export-GeoTiff "$OutputFolder/nitrate.tif" -Verbose
    } *>&1 | Write-Log
}
catch {
    "Failed ($($_.FullyQualifiedErrorId)): $_" | Write-Log
    exit 1
}
