#Requires -Modules GeoGrid
# From stations in degrees to a grid in metres inside a boundary, and on to files for GIS, Google Earth and a web map.
# It needs no GDAL. Both samples are synthetic. Emits the files that it wrote.
param(
    [string] $Path = "$PSScriptRoot/stations.csv",
    [string] $Boundary = "$PSScriptRoot/border.geojson",
    [string] $OutputFolder = '.'
)

$grid = Import-PointLayer $Path -ValueField rain -TargetCrs EPSG:28992 |
    New-IdwGrid -CellSize 1000 -Extent $Boundary -Mask $Boundary -Power 3 -Smoothing 10000
$bands = $grid | ConvertTo-Isoband -Interval 10

$grid | Export-GeoTiff "$OutputFolder/rain.tif" -CloudOptimized -Force -PassThru
$bands | Export-Isoband "$OutputFolder/rain.gpkg" -LayerName rain -PassThru
$bands | Export-Isoband "$OutputFolder/rain.kmz" -ColorMap Blues -PassThru
$bands | Export-Isoband "$OutputFolder/rain.geojson" -TargetCrs EPSG:4326 -ColorMap Blues -Precision 5 -PassThru
