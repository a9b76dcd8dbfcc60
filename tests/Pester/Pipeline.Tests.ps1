BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'At the prompt' {
    BeforeEach {
        Enter-Scratch
        $wells = Import-PointLayer wells.csv -ValueField nitrate -Crs EPSG:25832
        $grid = $wells | New-IdwGrid -CellSize 100
    }
    AfterEach { Pop-Location }

    It 'gives <Id> and no output file for <Script>' -ForEach @(
        @{ Id = 'FileNotFound'; Script = { Import-PointLayer none.csv | New-IdwGrid } }
        @{ Id = 'FileNotFound'; Script = { Import-PointLayer *.none | New-IdwGrid } }
        @{ Id = 'InvalidPath'; Script = { Import-PointLayer Env:/PATH | New-IdwGrid } }
        @{ Id = 'FieldNotFound'; Script = { Import-PointLayer wells.csv -ValueField nitrat | New-IdwGrid } }
        @{ Id = 'FieldNotFound'; Script = { Import-PointLayer wells.csv -ValueField nitrate -Filter { $_.dept -gt 1 } | New-IdwGrid } }
        @{ Id = 'FilterFailed'; Script = { Import-PointLayer wells.csv -ValueField nitrate -Filter { throw 'no' } | New-IdwGrid } }
        @{ Id = 'NoPoints'; Script = { Import-PointLayer wells.csv -ValueField nitrate -Filter { $false } | New-IdwGrid } }
        @{ Id = 'NoPoints'; Script = { @() | ConvertTo-PointLayer | New-IdwGrid } }
        @{ Id = 'UnknownCrs'; Script = { Import-PointLayer wells.csv -ValueField nitrate -Crs nonsense | New-IdwGrid } }
        @{ Id = 'InvalidOption'; Script = { $wells | New-IdwGrid -CellSize 0 } }
        @{ Id = 'InvalidOption'; Script = { $wells | New-MetricGrid -Radius -1 } }
        @{ Id = 'InvalidOption'; Script = { $wells | New-LinearGrid -Mask 'POINT (1 2)' } }
        @{ Id = 'GridTooLarge'; Script = { $wells | New-IdwGrid -CellSize 0.001 } }
        @{ Id = 'ConflictingOptions'; Script = { $wells | New-IdwGrid -Like $grid -CellSize 5 } }
        @{ Id = 'CrsMismatch'; Script = { Import-PointLayer wells.csv -ValueField depth -Crs 28992 | New-IdwGrid -Like $grid } }
    ) {
        Get-ErrorId { & $Script | Export-GeoTiff out.tif } | Should -Be $Id
        (Get-ChildItem -Force).Name | Should -Be wells.csv
    }

    It 'averages around a missing value, with one warning' {
        $corners = @{ x = 1; y = 1; z = 10 }, @{ x = -1; y = 1; z = 20 }, @{ x = 0; y = 0; z = $null }, @{ x = 1; y = -1; z = '30' }, @{ x = -1; y = -1; z = 40 }
        ($corners | ConvertTo-PointLayer -WarningVariable said -WarningAction SilentlyContinue | New-MetricGrid -Radius 2 -Size 1, 1)[0, 0] | Should -Be 25
        $said | Should -HaveCount 1
    }

    It 'counts the closing vertex of a polygon once' {
        ([pscustomobject] @{ wkt = 'POLYGON Z ((-1 -1 100, 1 -1 0, 1 1 0, -1 1 0, -1 -1 100))' } | ConvertTo-PointLayer | New-IdwGrid -Size 1, 1)[0, 0] | Should -Be 25
    }

    It 'gives the same layer from objects, whole arrays and data tables as from the file' {
        $rows = Import-Csv wells.csv
        $table = [Data.DataTable]::new()
        'easting', 'northing', 'nitrate' | ForEach-Object { $null = $table.Columns.Add($_, [double]) }
        $rows | ForEach-Object { $null = $table.Rows.Add([double] $_.easting, [double] $_.northing, [double] $_.nitrate) }
        foreach ($layer in ($rows | ConvertTo-PointLayer -ValueField nitrate), (, $rows | ConvertTo-PointLayer -ValueField nitrate), ($table | ConvertTo-PointLayer), ($wells.GetPoints() | ConvertTo-PointLayer)) {
            "$($layer.GetPoints())" | Should -Be "$($wells.GetPoints())"
        }
    }

    It 'takes the SRID of WKT from objects as from a table, and refuses a mix' {
        $rows = 28992, 28992, 25832 | ForEach-Object { [pscustomobject] @{ wkt = "SRID=$_;POINT (1 2)"; z = 3 } }
        $rows[0, 1] | Export-Csv same.csv
        $rows | Export-Csv mixed.csv
        ($rows[0, 1] | ConvertTo-PointLayer).Crs.Epsg, (Import-PointLayer same.csv).Crs.Epsg | Should -Be 28992, 28992
        (Get-ErrorId { $rows | ConvertTo-PointLayer }), (Get-ErrorId { Import-PointLayer mixed.csv }) | Should -Be CrsMismatch, CrsMismatch
    }

    It 'filters on numbers as numbers' {
        $expected = @(Import-Csv wells.csv | Where-Object { [int] $_.depth -gt 9 -and $_.'land use' -eq 'field' }).Count
        (Import-PointLayer wells.csv -ValueField nitrate -Filter { $_.depth -gt 9 -and $_.'land use' -eq 'field' -and $_.Value -eq $_.nitrate }).Count | Should -Be $expected
    }

    It 'resolves paths through the session, drives and brackets included' {
        $null = New-PSDrive -Name Survey -PSProvider FileSystem -Root $PWD.ProviderPath
        Copy-Item wells.csv 'w[1].csv'
        (Import-PointLayer 'Survey:/w[1].csv' -ValueField depth).Name | Should -Be 'w[1]'
        (Get-Item -LiteralPath 'w[1].csv' | Import-PointLayer -ValueField depth).Count | Should -Be 240
        ($grid | Export-GeoTiff 'Survey:/o[1].tif' -PassThru).FullName | Should -Be (Join-Path $PWD.ProviderPath 'o[1].tif')
    }

    It 'goes on past a bad file, and writes one file for each of the rest' {
        Set-Content bad.csv 'nothing'
        Copy-Item wells.csv zone.csv
        Get-ChildItem *.csv | Import-PointLayer -ValueField depth -ErrorVariable failed -ErrorAction SilentlyContinue | New-IdwGrid -CellSize 500 | Export-GeoTiff { "$($_.Name).tif" }
        $failed | Should -HaveCount 1
        (Get-ChildItem *.tif).Name | Should -Be 'wells.tif', 'zone.tif'
    }

    It 'stacks grids as bands, and refuses to come back to a finished file' {
        $counts = $wells | New-MetricGrid -Metric Count -Like $grid -Name counts
        $grid, $counts | Export-GeoTiff both.tif
        (Import-Grid both.tif -Band 2).Mean * $grid.Columns * $grid.Rows | Should -Be 240
        Get-ErrorId { $grid, $counts, $grid | Export-GeoTiff { "$($_.Name).tif" } } | Should -Be OutputPathRepeated
    }

    It 'writes nothing with -WhatIf, and keeps a file with -NoClobber' {
        $grid | Export-GeoTiff a.tif -WhatIf
        $grid | Export-GridImage deep/a.png -WhatIf -Force
        $grid | ConvertTo-Isoline | Export-Isoline a.shp -WhatIf
        (Get-ChildItem -Force).Name | Should -Be wells.csv
        Get-ErrorId { $grid | Export-GeoTiff wells.csv -NoClobber } | Should -Be FileExists
    }

    It 'explains the name <_> where the system cannot take it' -ForEach 'a?.tif', 'NUL.tif', 'a.tif.' {
        $name = $_
        Get-ErrorId { $grid | Export-GeoTiff $name } | Should -Be ($IsWindows ? 'InvalidPath' : 'no error')
        Get-ChildItem -Force | Should -HaveCount ($IsWindows ? 1 : 2)
    }

    It 'writes nothing when a warning is made to stop it' {
        { $grid | Export-GeoTiff a.tif -DataType Int16 -WarningAction Stop 3>$null } | Should -Throw '*whole numbers*'
        (Get-ChildItem -Force).Name | Should -Be wells.csv
    }

    It 'takes a mask as a file, WKT, a geometry or bands' {
        $band = $grid | ConvertTo-Isoband -Level 40 -Extend Above
        $band | Export-Isoband mask.shp
        foreach ($mask in 'mask.shp', (Get-Item mask.shp), $band.Geometry.AsText(), $band.Geometry, $band) {
            $masked = $wells | New-IdwGrid -Like $grid -Mask $mask
            $masked.EmptyCells | Should -Be @($grid.ToArray() -lt 40).Count
        }
    }

    It 'reprojects a mask in another CRS' -Tag Gdal -Skip:$NoGdal {
        $grid | ConvertTo-Isoband -Level 40 -Extend Above | Export-Isoband mask.geojson -TargetCrs EPSG:4326
        ($wells | New-IdwGrid -Like $grid -Mask mask.geojson).EmptyCells | Should -Be @($grid.ToArray() -lt 40).Count
    }

    It 'reprojects a mask over the date line' -Tag Gdal -Skip:$NoGdal {
        $layer = 178, -178 | ForEach-Object { @{ lon = $_; lat = -19; z = 1 }, @{ lon = $_; lat = -15; z = 2 } } | ConvertTo-PointLayer
        # In Mercator around 150 E, a degree is 111,319.49 m: from 179 E to 179 W, and from about 18 S to 16 S.
        $mask = 'SRID=3832;POLYGON ((3228265 -2025000, 3450904 -2025000, 3450904 -1793000, 3228265 -1793000, 3228265 -2025000))'
        $cells = ($layer | New-IdwGrid -Distance GreatCircle -CellSize 1 -Mask $mask).ToArray()
        -join @($cells | ForEach-Object { [double]::IsNaN($_) ? '.' : '#' }) | Should -Be '.....##..##.....'
    }

    It 'gives a place the value of the cell centred on it' {
        $value = $wells | Get-IdwValue -X ($grid.Extent.XMin + 250) -Y ($grid.Extent.YMax - 150)
        Get-Difference $value.Value $grid[1, 2] | Should -BeLessThan 1e-10
    }

    It 'tells what it detected and chose' {
        $said = & { Import-PointLayer wells.csv -ValueField nitrate -Verbose | New-IdwGrid -Size 9, 9 -Verbose } 4>&1 | Out-String -Width 999
        $said | Should -Match "(?s)',' between fields.*X from easting.*9 x 9 cells.*direct sum"
    }

    It 'shows each object in 80 columns' {
        foreach ($item in $wells, $grid, ($grid | ConvertTo-Isoband)[0], ($grid | ConvertTo-Isoline)[0], $grid.Extent, $grid.Crs, $wells.GetPoints()[0], ($wells | Measure-Interpolation)) {
            $lines = @($item | Out-String -Stream -Width 200 | Where-Object { $_ }) -replace '\e\[[\d;]*m'
            $lines | Should -HaveCount 3
            ($lines.ForEach('Length') | Measure-Object -Maximum).Maximum | Should -BeLessThan 80
        }
    }

    It 'lists the geometry of a contour by its kind' {
        foreach ($contour in ($grid | ConvertTo-Isoband)[1], ($grid | ConvertTo-Isoline)[0]) {
            $contour | Format-List | Out-String | Should -Match "Multi\w+ \(parts: $($contour.Geometry.NumGeometries), vertices: $($contour.Geometry.NumPoints)\)"
            $contour | Format-List * | Out-String | Should -Match '\{(Multi)?(Polygon|LineString)'
        }
    }

    It 'completes <Line>' -ForEach @(
        @{ Line = 'Import-PointLayer wells.csv -ValueField n'; Expected = 'northing', 'nitrate' }
        @{ Line = 'Import-PointLayer -Path ./wells.csv -XField ea'; Expected = 'easting' }
        @{ Line = 'Import-PointLayer odd.csv -YField a'; Expected = "'a''b `$(c)'" }
        @{ Line = 'Import-PointLayer both.zip -Layer '; Expected = 'odd', 'wells' }
        @{ Line = 'Import-PointLayer wells.csv -Crs EPSG:28992'; Expected = 'EPSG:28992' }
        @{ Line = "Import-PointLayer wells.csv -Crs 'RD Old"; Expected = 'EPSG:28991' }
        @{ Line = 'Export-Isoband a.x -Format ES'; Expected = "'ESRI Shapefile'" }
        @{ Line = 'Export-Grid a.x -Format GTi'; Expected = 'GTiff' }
        @{ Line = 'Export-GridImage a.png -ColorMap R'; Expected = 'Rainbow' }
    ) {
        Set-Content odd.csv "x,y,a'b `$(c)`n1,2,3"
        Compress-Archive odd.csv, wells.csv both.zip -ProgressAction SilentlyContinue
        (TabExpansion2 $Line $Line.Length).CompletionMatches.CompletionText | Should -Be $Expected
    }
}
