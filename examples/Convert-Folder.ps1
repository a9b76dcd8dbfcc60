#Requires -Modules GeoGrid
# Grids every CSV file of a folder, several at a time. A bad file is reported, and the rest go on.
param(
    [string] $Folder = $PSScriptRoot,
    [string] $ValueField = 'nitrate',
    [string] $OutputFolder = '.'
)

$module = (Get-Module GeoGrid).Path | Split-Path | Split-Path | Join-Path -ChildPath GeoGrid.psd1
$target = Convert-Path $OutputFolder
Get-ChildItem $Folder -Filter *.csv | ForEach-Object -ThrottleLimit ([Environment]::ProcessorCount) -Parallel {
    Import-Module $using:module

    # The files share the cores, so each takes one thread.
    $_ | Import-PointLayer -ValueField $using:ValueField |
        New-IdwGrid -CellSize 25 -ThrottleLimit 1 |
        Export-GeoTiff (Join-Path $using:target "$($_.BaseName).tif") -PassThru
}
