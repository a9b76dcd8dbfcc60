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
[string] $log = Join-Path ([IO.Path]::GetTempPath()) update.log
filter Write-Log { Add-Content -LiteralPath $log "$(Get-Date -Format s) $_" }

try {
    # Until the output folder has taken a line, the log is in the folder for temporary files.
    [string] $folder = [IO.Directory]::CreateDirectory($ExecutionContext.SessionState.Path.GetUnresolvedProviderPathFromPSPath($OutputFolder)).FullName
    Add-Content -LiteralPath "$folder/update.log" "$(Get-Date -Format s) Started."
    $log = "$folder/update.log"

    Import-Module $Module
    & {
        Import-PointLayer $Path -ValueField nitrate -Crs EPSG:25832 -Verbose |
            New-IdwGrid -CellSize 25 -Verbose |
            Export-GeoTiff "$folder/nitrate.tif" -Verbose
    } *>&1 | Write-Log
}
catch {
    [string] $failure = "Failed ($($_.FullyQualifiedErrorId)): $_"
    [Console]::Error.WriteLine("$failure See $log.")
    $failure | Write-Log
    exit 1
}
