BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'What release 1.0.0 wrote' -Tag Data -Skip:$NoData {
    BeforeAll {
        # It wrote them from the sample, with these options.
        $grid = Import-PointLayer "$Root/examples/wells.csv" -ValueField nitrate -Crs EPSG:25832 | New-IdwGrid -CellSize 200 -MaxPoints 12 -ClipToHull
        $bands = $grid | ConvertTo-Isoband -Interval 20

        function Test-Grid([string] $Name, [double] $Rounding) {
            $read = Import-Grid "$Data/released/$Name" -WarningAction Stop
            $read.Extent, $read.Crs.Epsg | Should -Be $grid.Extent, 25832
            Get-Difference $read.ToArray() $grid.ToArray() | Should -BeLessOrEqual $Rounding
        }

        function Test-Bands([string] $Name) {
            foreach ($band in $bands) {
                $read = Import-PointLayer "$Data/released/$Name" -ValueField upper -Filter { $_.lower -eq $band.Lower } -Duplicate First -WarningAction Stop
                $read.Minimum, $read.Maximum, $read.Crs.Epsg | Should -Be $band.Upper, $band.Upper, 25832
                $place = { '{0:F4} {1:F4}' -f $_.X, $_.Y }
                $read.GetPoints().ForEach($place) | Sort-Object -Unique | Should -Be ($band.Geometry.Coordinates.ForEach($place) | Sort-Object -Unique)
            }
            (Import-PointLayer "$Data/released/$Name" -ValueField lower).GetPoints().Value | Sort-Object -Unique | Should -Be $bands.Lower
        }
    }

    It 'is all among the files of these tests' {
        (Get-ChildItem "$Data/released").Name -notmatch '\.(cpg|dbf|prj|shx|aux\.xml)$' | Sort-Object |
            Should -Be ('bands.geojson', 'bands.gpkg', 'bands.shp', 'grid-int16.tif', 'grid.asc', 'grid.gpkg', 'grid.tif' | Sort-Object)
    }

    It 'opens whole in the built-in formats' {
        Test-Grid grid.tif 1e-5
        Test-Grid grid-int16.tif 0.5
        'bands.shp', 'bands.geojson' | ForEach-Object { Test-Bands $_ }
    }

    It 'opens whole in the formats of GDAL' -Tag Gdal -Skip:$NoGdal {
        'grid.asc', 'grid.gpkg' | ForEach-Object { Test-Grid $_ 1e-5 }
        Test-Bands bands.gpkg
    }
}

Describe 'The awkward files' -Tag Data -Skip:$NoData {
    BeforeAll {
        Enter-Scratch
        Copy-Item "$Data/awkward/*" .
        $ErrorActionPreference = 'Stop'
    }
    AfterAll { Pop-Location }

    It 'places the points of <File> over <Extent>' -ForEach @(
        @{ File = 'west-header.csv'; Extent = '-105.9, 39.9, -104.2, 40.5' }
        @{ File = 'hemisphere-columns.csv'; Extent = '-70.9, -33.9, -70.2, -33.1' }
        @{ File = 'degree-sign.csv'; Extent = '-70.9, -33.9, -70.2, -33.1' }
        @{ File = 'dms.csv'; Extent = '9.25, 48.25, 9.75, 48.75' }
        @{ File = 'dms-spaces.csv'; Extent = '9.25, 48.25, 9.75, 48.75' }
        @{ File = 'nez.csv'; Extent = '1000.2, 5000.1, 1020.4, 5030.5' }
        @{ File = 'horizon.xyz'; Extent = '500000.5, 6699990.5, 500010.5, 6700008.5'; Options = @{ XField = 3; YField = 4; ValueField = 5 } }
        @{ File = 'pnezd.txt'; Extent = '1000.2, 5000.1, 1020.4, 5040.5'; Points = 4; Options = @{ XField = 3; YField = 2; ValueField = 4 } }
        @{ File = 'latitude-first-wkt.csv'; Extent = '138.5, -17.9, 139.2, -17.2'; Options = @{ Crs = 'EPSG:4326'; SwapAxes = $true } }
        @{ File = 'dates.csv'; Extent = '4.9, 51.5, 6.1, 52'; Options = @{ Filter = { $_.date -ge [datetime] '2024-03-01' } } }
    ) {
        $given = $Options ?? @{}
        $layer = Import-PointLayer $File @given -WarningAction Stop
        "$($layer.Extent)", $layer.Count | Should -Be $Extent, ($Points ?? 3)
    }

    It 'finds <Empty> empty cells in <File>' -ForEach @(
        @{ File = 'nodata-in-aux.tif'; Empty = 4 }, @{ File = 'nodata-rounded.tif'; Empty = 4 }, @{ File = 'band-mask.tif'; Empty = 8 }
    ) {
        (Import-Grid $File -WarningAction Stop).EmptyCells | Should -Be $Empty
    }

    It 'finds <Crs> in <File>, and in what it writes from it' -ForEach @(
        @{ File = 'mollweide.tif'; Crs = 'World_Mollweide' }
        @{ File = 'esri-web-mercator.tif'; Crs = 'EPSG:3857' }
        @{ File = 'vertical-crs.tif'; Crs = 'EPSG:26915+5703' }
        @{ File = 'arcgis-aux.tif'; Crs = 'EPSG:25832' }
        @{ File = 'local-crs.tif'; Crs = 'Mine grid' }
    ) {
        $grid = Import-Grid $File
        "$($grid.Crs)", "$(($grid | Export-GeoTiff back.tif -PassThru | Import-Grid).Crs)" | Should -Be $Crs, $Crs
    }

    It 'gives the rest their right results' {
        (Import-PointLayer geosoft.xyz -WarningVariable said -WarningAction SilentlyContinue).Count | Should -Be 5
        "$said" | Should -BeLike '*dropped 1 of 6 points*'
        { Import-PointLayer latitude-first-wkt.csv -Crs EPSG:4326 } | Should -Throw '*-SwapAxes*'
        (Import-PointLayer codepage-850.shp -Filter { $_.n -eq 'Köln' }).Count | Should -Be 1

        $grid = Import-PointLayer dateline.csv | New-IdwGrid -Distance GreatCircle -CellSize 0.5 -ClipToHull
        $grid.Columns, $grid.Rows, $grid.Extent.XMin, $grid.Extent.XMax | Should -Be 8, 4, 178, 182
        (Import-PointLayer lon360.csv | New-IdwGrid -CellSize 1 -Distance GreatCircle -Mask mask180.geojson).EmptyCells | Should -Be (25 - 9)

        (Import-Grid undeclared-nodata.tif 3>&1)[0] | Should -BeLike '*-NoData*'
        (Import-Grid undeclared-nodata.tif -NoData -3.4e38 -WarningAction Stop).Minimum | Should -BeGreaterOrEqual 0

        $shifted = Import-PointLayer nez.csv -Crs own-shift.prj | New-IdwGrid -Size 2, 2
        ($shifted | Export-GeoTiff back.tif -PassThru | Import-Grid).Crs.Wkt | Should -Match 'TOWGS84\[-187,-98,-121'
    }

    It 'reads the decimals of an ASCII grid' -Tag Gdal -Skip:$NoGdal {
        (Import-Grid decimals.asc | ConvertTo-Isoband -Level 0.7, 1).Area | Should -Be 600
    }
}

Describe 'What was stored in version 1 of the formats' -Tag Data -Skip:$NoData {
    BeforeAll {
        # It was made from the sample, with these options.
        $released = "$Data/released-d8be523"
        $wells = Import-PointLayer "$Root/examples/wells.csv" -ValueField nitrate -Crs EPSG:25832
        $grid = $wells | New-IdwGrid -CellSize 200 -MaxPoints 12 -ClipToHull
        $objects = Import-Clixml "$released/objects.clixml"
    }

    It 'opens whole from Clixml' {
        $objects.layer.GetPoints() | Should -Be $wells.GetPoints()
        Get-Difference $objects.grid.ToArray() $grid.ToArray() | Should -BeLessThan 1e-9
        Get-Difference $objects.bands.Area ($grid | ConvertTo-Isoband -Interval 20).Area -Relative | Should -BeLessThan 1e-9
        $objects.lines.ForEach{ $_.Level } | Should -Be ($grid | ConvertTo-Isoline -Interval 20).ForEach{ $_.Level }
        $objects.extent, $objects.crs.Epsg | Should -Be $grid.Extent, 25832
    }

    It 'kriges with its variogram as it did' {
        $objects.variogram.Structures.Model | Should -Be Gaussian
        Get-Difference $objects.variogram.Lags.Semivariance ($wells | Get-Variogram).Lags.Semivariance | Should -BeLessThan 1e-9
        $kriged = $wells | New-KrigingGrid -Variogram $objects.variogram -Like $grid
        Get-Difference $kriged.ToArray() (Import-Grid "$released/kriged.tif").ToArray() | Should -BeLessThan 1e-5
    }

    It 'opens its store, and joins its parts' {
        (Import-PointLayer "$released/wells.points").GetPoints() | Should -Be $wells.GetPoints()
        Get-ChildItem $released -Filter parted.tif.part-* | ForEach-Object { [IO.File]::WriteAllBytes("$TestDrive/$($_.Name)", [IO.File]::ReadAllBytes($_)) }
        $null = Join-Grid "$TestDrive/parted.tif"
        Get-Difference (Import-Grid "$TestDrive/parted.tif").ToArray() $grid.ToArray() | Should -BeLessThan 1e-5
    }
}
