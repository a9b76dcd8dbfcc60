#Requires -Modules GeoGrid
# Finds the power with the least leave-one-out error, grids with it, and maps where it predicts worst. Emits its score.
param(
    [string] $Path = "$PSScriptRoot/wells.csv",
    [string] $OutputFolder = '.'
)

$wells = Import-PointLayer $Path -ValueField nitrate -Crs EPSG:25832
$best = $wells | Measure-Interpolation -Power 1, 1.5, 2, 3, 4, 5, 6 | Sort-Object Rmse | Select-Object -First 1

$wells | New-IdwGrid -CellSize 25 -Power $best.Power | Export-GeoTiff "$OutputFolder/best.tif"
$best.Residuals | New-MetricGrid -Metric Nearest -CellSize 25 |
    Export-GridImage "$OutputFolder/residuals.png" -ColorMap Balance -Range -15, 15 -Title "Residuals at power $($best.Power)"
$best
