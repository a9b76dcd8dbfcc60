#Requires -Modules GeoGrid
# Maps the same points by every method, with one colour scale and each method's leave-one-out error. Emits the pictures.
param(
    [string] $Path = "$PSScriptRoot/wells.csv",
    [string] $OutputFolder = '.'
)

$wells = Import-PointLayer $Path -ValueField nitrate -Crs EPSG:25832
$grids = @{
    Kriging = $wells | New-KrigingGrid
    Spline = $wells | New-SplineGrid
    NaturalNeighbor = $wells | New-NaturalNeighborGrid
    Linear = $wells | New-LinearGrid
    Idw = $wells | New-IdwGrid
    Nearest = $wells | New-MetricGrid -Metric Nearest
}

foreach ($score in $wells | Measure-Interpolation -Method All | Sort-Object Rmse) {
    $look = @{ Title = '{0}: RMSE {1:F1}' -f $score.Method, $score.Rmse; Range = $wells.Minimum, $wells.Maximum; ColorMap = 'Turbo'; Width = 600 }
    $grids["$($score.Method)"] | Export-GridImage "$OutputFolder/$($score.Method).png" @look -Force -PassThru
}
