#Requires -Modules GeoGrid
# From a CSV file to a GeoTIFF, a Shapefile of bands and a picture. Emits the files that it wrote.
param(
    [string] $Path = "$PSScriptRoot/wells.csv",
    [string] $OutputFolder = '.'
)

$wells = Import-PointLayer $Path -ValueField nitrate -Crs EPSG:25832
$grid = $wells | New-IdwGrid -CellSize 10 -Power 3 -Smoothing 150
$bands = $grid | ConvertTo-Isoband -Interval 10

$grid | Export-GeoTiff "$OutputFolder/nitrate.tif" -Force -PassThru
$bands | Export-Isoband "$OutputFolder/nitrate.shp" -PassThru
$grid | Export-GridImage "$OutputFolder/nitrate.png" -Isoband $bands -Points $wells -Title 'Nitrate in groundwater, mg/l (synthetic)' -PassThru
