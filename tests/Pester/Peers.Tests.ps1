BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Beside gdal_grid, where it follows its own definitions' -Tag Gdal -Skip:$NoGdal {
    BeforeAll {
        Enter-Scratch
        $random = [Random]::new(1)
        @('x,y,z'; 1..400 | ForEach-Object { "$(100 * $random.NextDouble()),$(100 * $random.NextDouble()),$(100 * $random.NextDouble())" }) | Set-Content points.csv
        ogr2ogr points.shp points.csv -oo X_POSSIBLE_NAMES=x -oo Y_POSSIBLE_NAMES=y -oo Z_POSSIBLE_NAMES=z -nlt POINTZ
        $exact = -split '--config GDAL_USE_AVX NO --config GDAL_USE_SSE NO'
    }
    AfterAll { Pop-Location }

    It 'matches <Algorithm>' -ForEach @(
        @{ Algorithm = 'invdist'; Command = 'New-IdwGrid'; Options = @{ Tolerance = 0 } }
        @{ Algorithm = 'invdist:power=1.5:smoothing=4'; Command = 'New-IdwGrid'; Options = @{ Power = 1.5; Smoothing = 4; Tolerance = 0 } }
        @{ Algorithm = 'invdist:radius1=14:radius2=6:angle=30:min_points=5'; Command = 'New-IdwGrid'; Options = @{ Radius = 14, 6; Angle = 30; MinPoints = 5 } }
        @{ Algorithm = 'invdistnn:radius=10:max_points=6:min_points=3:power=3'; Command = 'New-IdwGrid'; Options = @{ Radius = 10; MaxPoints = 6; MinPoints = 3; Power = 3 } }
        @{ Algorithm = 'invdistnn:radius=15:max_points=0:max_points_per_quadrant=2:min_points_per_quadrant=1'; Command = 'New-IdwGrid'; Options = @{ Radius = 15; MaxPointsPerSector = 2; MinPointsPerSector = 1 } }
        @{ Algorithm = 'nearest'; Options = @{ Metric = 'Nearest' } }
        @{ Algorithm = 'nearest:radius1=3:radius2=3'; Options = @{ Metric = 'Nearest'; Radius = 3 }; Unindexed = $true }
        @{ Algorithm = 'average:radius1=9:radius2=9:min_points=8'; Options = @{ Radius = 9; MinPoints = 8 } }
        @{ Algorithm = 'average:radius1=12:radius2=12:max_points_per_quadrant=3'; Options = @{ Radius = 12; MaxPointsPerSector = 3 } }
        @{ Algorithm = 'minimum:radius1=12:radius2=4:angle=-50'; Options = @{ Metric = 'Minimum'; Radius = 12, 4; Angle = -50 } }
        @{ Algorithm = 'maximum:radius1=4:radius2=12'; Options = @{ Metric = 'Maximum'; Radius = 4, 12 } }
        @{ Algorithm = 'range:radius1=7:radius2=7'; Options = @{ Metric = 'Range'; Radius = 7 } }
        @{ Algorithm = 'count:radius1=8:radius2=3:angle=70'; Options = @{ Metric = 'Count'; Radius = 8, 3; Angle = 70 } }
        @{ Algorithm = 'average_distance:radius1=7:radius2=7'; Options = @{ Metric = 'AverageDistance'; Radius = 7 } }
        @{ Algorithm = 'average_distance_pts:radius1=7:radius2=7'; Options = @{ Metric = 'AveragePointDistance'; Radius = 7 }; Unindexed = $true }
        @{ Algorithm = 'linear:radius=0'; Command = 'New-LinearGrid'; Options = @{} }
    ) {
        $settings = $exact + ($Unindexed ? '--config', 'GDAL_GRID_POINT_COUNT_THRESHOLD', 2000000000 : @())
        gdal_grid -q @settings -a "${Algorithm}:nodata=-9999" -ot Float64 -txe -10 110 -tye 110 -10 -outsize 24 30 points.shp peer.tif
        $ours = Import-PointLayer points.shp | & ($Command ?? 'New-MetricGrid') -Extent -10, -10, 110, 110 -Size 24, 30 @Options
        Get-Difference $ours.ToArray() (Import-Grid peer.tif).ToArray() | Should -BeLessThan 1e-9
    }
}

Describe 'Beside contourpy' -Tag Python -Skip:$NoContourpy {
    It 'gives the same band areas between cell centres' {
        $cases = & $Python "$PSScriptRoot/contourpy_areas.py" | ConvertFrom-Json
        $cases | Should -HaveCount 150
        foreach ($case in $cases) {
            $values = [double[, ]]::new(8, 8)
            [Buffer]::BlockCopy([double[]] $case.cells, 0, $values, 0, 8 * 64)
            $bands = [GeoGrid.Grid]::new('case', $values, [GeoGrid.Extent]::new(0, 0, 8, 8)) | ConvertTo-Isoband -Level $case.levels -Boundary Center
            $areas = $case.levels[0..4].ForEach{ [double] ($bands | Where-Object Lower -EQ $_).Area }
            Get-Difference $areas $case.areas | Should -BeLessThan 1e-9
        }
    }
}
