$ErrorActionPreference = 'Stop'
Import-Module "$PSScriptRoot/../GeoGrid.psd1"
[IO.FileInfo[]] $written = & "$PSScriptRoot/../examples/New-Map.ps1" -OutputFolder "$PSScriptRoot/../artifacts/demo"
'From the synthetic sample examples/wells.csv, GeoGrid wrote:'
$written | ForEach-Object { '  {0} ({1:N0} bytes)' -f $_.FullName, $_.Length }
