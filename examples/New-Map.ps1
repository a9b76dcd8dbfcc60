#Requires -Modules GeoGrid
# From a CSV file to a GeoTIFF, a Shapefile of bands and a picture. Emits the files that it wrote.
param(
    [string] $Path = "$PSScriptRoot/wells.csv",
    [string] $OutputFolder = '.'
)

$wells = Import-PointLayer $Path -ValueField nitrate -Crs EPSG:25832
$grid = $wells | New-KrigingGrid -Logarithmic -CellSize 10
$bands = $grid | ConvertTo-Isoband -Interval 10 -Smooth 2
$lines = $grid | ConvertTo-Isoline -Interval 10 -Smooth 2
$style = @{ ColorMap = '#f7fcf0', '#a8ddb5', '#2b8cbe', '#6a1b7a'; Title = 'Nitrate in groundwater (synthetic)'; Caption = 'Nitrate, mg/l' }

$grid | Export-GeoTiff "$OutputFolder/nitrate.tif" -Force -PassThru
$bands | Export-Isoband "$OutputFolder/nitrate.shp" -PassThru
$grid | Export-GridImage "$OutputFolder/nitrate.png" -Isoband $bands -Isoline $lines -Points $wells @style -PassThru
