BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Kriging and the other methods' {
    BeforeEach {
        Enter-Scratch $Samples
        $ErrorActionPreference = 'Stop'
        $wells = Import-PointLayer wells.csv -ValueField nitrate -Crs EPSG:25832
    }
    AfterEach { Pop-Location }

    It 'kriges with no options, and tells the model' {
        $words, $grids = ($wells | New-KrigingGrid -StandardError -Verbose 4>&1).Where({ $_ -is [Management.Automation.VerboseRecord] }, 'Split')
        "$words" | Should -Match "$(($wells | Get-Variogram).Model)".Substring(0, 3)
        $grids.Name | Should -Be 'wells', 'wells standard error'
        $grids.EmptyCells | Should -Be 0, 0
    }

    It 'gives a place what it gives the cell there' {
        $estimate, $doubt = $wells | New-KrigingGrid -CellSize 100 -Trend Linear -StandardError
        $place = $wells | Get-KrigingValue -X 502050 -Y 5402050 -Trend Linear
        Get-Difference ($place.Value, $place.StandardError) ($estimate.Sample(502050, 5402050), $doubt.Sample(502050, 5402050)) | Should -BeLessThan 1e-8
    }

    It 'ranks all methods on the same points, with kriging ahead of IDW' {
        $scores = $wells | Measure-Interpolation -Method All | Sort-Object Rmse
        $scores | Should -HaveCount 6
        $scores.ForEach{ $_.Count } | Select-Object -Unique | Should -HaveCount 1
        $order = $scores.Method.ForEach{ "$_" }
        $order.IndexOf('Kriging') | Should -BeLessThan $order.IndexOf('Idw')
    }

    It 'keeps a variogram whole in Clixml' {
        $fitted = $wells | Get-Variogram -Logarithmic
        $fitted | Export-Clixml variogram.xml
        $back = Import-Clixml variogram.xml
        $back.Lags.Semivariance | Should -Be $fitted.Lags.Semivariance
        $given, $own = @{ Variogram = $back }, @{} | ForEach-Object { $wells | New-KrigingGrid -Size 20, 20 -Logarithmic @_ }
        Get-Difference $given.ToArray() $own.ToArray() | Should -Be 0
    }

    It 'takes a barrier from a file in another CRS' {
        $wall = 503000, 5390000, 503000, 5410000
        $ends = 0, 2 | ForEach-Object { [pscustomobject] @{ x = $wall[$_]; y = $wall[$_ + 1] } } |
            ConvertTo-PointLayer -NoValue -Crs EPSG:25832 -TargetCrs EPSG:4326 | ForEach-Object GetPoints
        @{ type = 'LineString'; coordinates = @($ends.ForEach{ , @($_.X, $_.Y) }) } | ConvertTo-Json | Set-Content wall.geojson
        $west = Import-PointLayer wells.csv -ValueField nitrate -Crs EPSG:25832 -Filter { $_.X -lt 503000 }
        $place = @{ X = 502900; Y = 5402000; MaxPoints = 12 }
        Get-Difference ($wells | Get-IdwValue @place -Barrier wall.geojson).Value ($west | Get-IdwValue @place).Value | Should -BeLessThan 1e-9
        ($wells | Get-IdwValue @place).Value | Should -Not -Be ($west | Get-IdwValue @place).Value
    }

    It 'takes a table in degrees to a map for each day without GDAL' {
        Invoke-Shell {
            Import-PointLayer weather.csv -ValueField temp -GroupBy date -Crs 4326 -TargetCrs Local |
                New-KrigingGrid -CellSize 2000 -Extent border.geojson -Mask border.geojson -WarningAction Ignore |
                Export-GridImage { "$($_.Name).png" } -PassThru | ForEach-Object BaseName
        } @{ GEOGRID_GDAL = 'none' } | Should -Be (Import-Csv weather.csv | ForEach-Object date | Select-Object -Unique)
    }

    It 'spreads a density that adds up to the points, on the globe too' {
        Get-Difference ($wells | New-DensityGrid | Measure-Grid).Fill $wells.Count -Relative | Should -BeLessThan 1e-4
        $stations = Import-PointLayer stations.csv -ValueField rain -Crs 4326
        $perSquareKilometre = $stations | New-DensityGrid -Distance GreatCircle -Radius 20000
        Get-Difference (($perSquareKilometre | Measure-Grid).Fill / 1e6) $stations.Count -Relative | Should -BeLessThan 0.01
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'the logarithm of a negative value'; Id = 'ValueNotPositive'; Run = { Import-PointLayer wells.csv -ValueField nitrate -Offset -50 | New-SplineGrid -Logarithmic } }
        @{ Why = 'a Gaussian model with no nugget'; Id = 'UnstableVariogram'; Run = { $wells | New-KrigingGrid -Variogram (New-Variogram Gaussian -PartialSill 300 -Range 3000) } }
        @{ Why = 'an option that no method takes'; Id = 'ConflictingOptions'; Run = { $wells | Measure-Interpolation -Method Spline -Power 3 } }
        @{ Why = 'a smoothness for a spherical model'; Id = 'ConflictingOptions'; Run = { New-Variogram Spherical -PartialSill 1 -Range 1 -Smoothness 1.5 } }
    ) {
        Get-ErrorId $Run | Should -Be $Id
    }

    It 'compares the methods in the example' {
        (& "$Root/examples/Compare-Methods.ps1").BaseName | Sort-Object | Should -Be 'Idw', 'Kriging', 'Linear', 'NaturalNeighbor', 'Nearest', 'Spline'
    }
}
