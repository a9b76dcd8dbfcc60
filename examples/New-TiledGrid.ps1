#Requires -Modules GeoGrid
# Makes a grid in tiles, so that only one is in memory at a time, and joins them in a VRT file that a GIS opens as one raster.
# Points outside a tile still count for it, so there are no seams.
param(
    [string] $Path = "$PSScriptRoot/wells.csv",
    [double] $CellSize = 5,
    [int] $TileCells = 500,
    [string] $OutputFolder = '.'
)

$wells = Import-PointLayer $Path -ValueField nitrate -Crs EPSG:25832
$side = $CellSize * $TileCells
$west = [Math]::Floor($wells.Extent.XMin / $CellSize) * $CellSize
$north = [Math]::Ceiling($wells.Extent.YMax / $CellSize) * $CellSize
$across = [Math]::Ceiling(($wells.Extent.XMax - $west) / $side)
$down = [Math]::Ceiling(($north - $wells.Extent.YMin) / $side)

$sources = foreach ($row in 0..($down - 1)) {
    foreach ($column in 0..($across - 1)) {
        $x, $y = ($west + $column * $side), ($north - $row * $side)
        $wells | New-IdwGrid -Extent $x, ($y - $side), ($x + $side), $y -CellSize $CellSize -MaxPoints 12 | Export-GeoTiff "$OutputFolder/tile-$row-$column.tif"
        "<SimpleSource><SourceFilename relativeToVRT='1'>tile-$row-$column.tif</SourceFilename><SrcRect xOff='0' yOff='0' xSize='$TileCells' ySize='$TileCells'/>"
        "<DstRect xOff='$($column * $TileCells)' yOff='$($row * $TileCells)' xSize='$TileCells' ySize='$TileCells'/></SimpleSource>"
    }
}

Set-Content "$OutputFolder/tiles.vrt" @"
<VRTDataset rasterXSize='$($across * $TileCells)' rasterYSize='$($down * $TileCells)'>
  <SRS>$($wells.Crs)</SRS>
  <GeoTransform>$west, $CellSize, 0, $north, 0, -$CellSize</GeoTransform>
  <VRTRasterBand dataType='Float32' band='1'><NoDataValue>-9999</NoDataValue>$sources</VRTRasterBand>
</VRTDataset>
"@
Get-Item "$OutputFolder/tiles.vrt"
