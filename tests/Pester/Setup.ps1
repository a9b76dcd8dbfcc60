# Dot-source this in BeforeDiscovery, for -Skip:$NoGdal and -Skip:$NoData, and again in BeforeAll.
$Root = Convert-Path "$PSScriptRoot/../.."
$Manifest = Join-Path $Root 'GeoGrid.psd1'
$Data = $env:GEOGRID_TEST_DATA
$NoData = -not ($Data -and (Test-Path -LiteralPath $Data))
$NoGdal = -not (Get-Command gdalinfo -ErrorAction Ignore)
Import-Module $Manifest

# Runs a script block in a new shell that has imported the module, and returns the lines that it printed.
function Invoke-Shell([scriptblock] $Script, [hashtable] $Environment = @{}) {
    $lines = @(
        '$ErrorActionPreference = "Stop"'
        $Environment.GetEnumerator() | ForEach-Object { "`$env:$($_.Key) = '$("$($_.Value)" -replace "'", "''")'" }
        "Import-Module '$($Manifest -replace "'", "''")'"
        $Script
    )
    $encoded = [Convert]::ToBase64String([Text.Encoding]::Unicode.GetBytes($lines -join "`n"))
    dotnet (Join-Path $PSHOME 'pwsh.dll') -NoProfile -NonInteractive -OutputFormat Text -EncodedCommand $encoded 2>&1 | ForEach-Object { "$_" }
}
