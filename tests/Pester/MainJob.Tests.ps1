BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'The main job on real data, without GDAL' -Tag Data -Skip:$NoData {
    BeforeAll {
        Enter-Scratch
        $chosen, $env:GEOGRID_GDAL = $env:GEOGRID_GDAL, 'none'
        $meuse = Import-PointLayer "$Data/points/meuse.csv" -ValueField zinc -Crs EPSG:28992
        $grid = $meuse | New-IdwGrid -CellSize 10
    }
    AfterAll { $env:GEOGRID_GDAL = $chosen; Pop-Location }

    It 'writes a GeoTIFF that gdalinfo places and identifies, with no warning' -Tag Gdal -Skip:$NoGdal {
        $grid | Export-GeoTiff zinc.tif | Should -BeNullOrEmpty
        $info = gdalinfo zinc.tif 2>&1 | Out-String
        $info | Should -Match 'Upper Left  \(  178600.000,  333620.000\)'
        $info | Should -Match 'Lower Right \(  181390.000,  329710.000\)'
        $info | Should -Match '\n    ID\["EPSG",28992\]\]'
        $info | Should -Not -Match 'Warning|ERROR'
    }

    It 'writes valid bands whose areas add up to the grid' -Tag Gdal -Skip:$NoGdal {
        $grid | ConvertTo-Isoband -Interval 100 | Export-Isoband zinc.shp
        ogrinfo -so -al zinc.shp 2>&1 | Out-String | Should -Match '(?s)^(?!.*Warning).*\(178600.000000, 329710.000000\) - \(181390.000000, 333620.000000\).*\n    ID\["EPSG",28992\]\]'
        $sums = ogr2ogr -f CSV /vsistdout/ zinc.shp -dialect SQLite -sql 'SELECT MIN(ST_IsValid(geometry)) AS valid, SUM(ST_Area(geometry)) AS area FROM zinc' | ConvertFrom-Csv
        $sums.valid | Should -Be 1
        Get-Difference $sums.area (2790 * 3910) -Relative | Should -BeLessThan 1e-12
    }

    It 'counts lightning strokes whose amplitude is stored as text, with one warning about degrees' -Tag Gdal -Skip:$NoGdal {
        Import-PointLayer "$Data/points/lightnings.shp" -ValueField amplitude | New-MetricGrid -Metric Count -Radius 0.5 -WarningVariable said -WarningAction SilentlyContinue | Export-GeoTiff strokes.tif
        $said | Should -HaveCount 1
        gdalinfo strokes.tif 2>&1 | Out-String | Should -Match '(?s)^(?!.*Warning).*\n    ID\["EPSG",4326\]\].*Upper Left  \(  -1.154580\d,  42.4022520\)'
    }

    It 'contours a raster' -Tag Gdal -Skip:$NoGdal {
        Import-Grid "$Data/rasters/montserrat.tif" -Band 1 | ConvertTo-Isoband -Interval 50 -Offset 25 | Export-Isoband bands.shp -LowerField h
        (ogr2ogr -f CSV /vsistdout/ bands.shp | ConvertFrom-Csv).h.ForEach([double]) | Should -Be (0..14).ForEach{ 425 + 50 * $_ }
    }

    It 'matches gstat on <Column>' -ForEach @(
        @{ Column = 'power2'; Options = @{} }
        @{ Column = 'power1_5'; Options = @{ Power = 1.5 } }
        @{ Column = 'nearest12'; Options = @{ MaxPoints = 12 } }
        @{ Column = 'radius400_min3'; Options = @{ Radius = 400; MinPoints = 3 } }
    ) {
        $expected = (Import-Csv "$Data/expected/meuse-zinc-gstat.csv").$Column -replace 'NA', 'NaN'
        $cells = ($meuse | New-IdwGrid -Extent 178600, 329700, 181400, 333700 -CellSize 100 @Options).ToArray()
        Get-Difference $cells $expected -Relative | Should -BeLessThan 1e-9
    }

    It 'matches the leave-one-out errors of gstat, and picks power 3' {
        $scores = $meuse | Measure-Interpolation -Power 1, 2, 3, 4
        Get-Difference $scores.Rmse (332.6504042, 278.2733789, 257.545975, 260.4233302) -Relative | Should -BeLessThan 1e-8
        ($scores | Sort-Object Rmse | Select-Object -First 1).Power | Should -Be 3
    }

    It 'gives back a lattice that has no header' {
        $lattice = Import-PointLayer "$Data/points/gdal-grid.csv" | New-LinearGrid -Like "$Data/rasters/byte.tif"
        Get-Difference $lattice.ToArray() (Import-Grid "$Data/rasters/byte.tif").ToArray() | Should -Be 0
    }

    It 'says what needs GDAL and how to get it' {
        { $grid | Export-Grid zinc.nc -ErrorAction Stop } | Should -Throw '*zinc.nc needs GDAL*Install*' -ErrorId 'GdalNotFound,*'
        Get-ErrorId { Import-PointLayer wells.csv -Sql 'SELECT * FROM wells' } | Should -Be GdalNotFound
        (Get-GdalRuntime).Found | Should -BeFalse
    }
}
