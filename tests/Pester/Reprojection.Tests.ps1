BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'From degrees to finished files, without GDAL' {
    BeforeAll {
        Enter-Scratch $Samples
        $chosen, $env:GEOGRID_GDAL = $env:GEOGRID_GDAL, 'none'
        $files = & "$Root/examples/New-WebMap.ps1" -OutputFolder out 3>&1
        $stations = Import-PointLayer stations.csv -TargetCrs 28992
        $grid = Import-Grid out/rain.tif
    }
    AfterAll { $env:GEOGRID_GDAL = $chosen; Pop-Location }

    It 'writes four files with no warning, and fills the boundary' {
        $files.Name | Should -Be 'rain.tif', 'rain.gpkg', 'rain.kmz', 'rain.geojson'
        "$($grid.Crs) $($grid.CellWidth)" | Should -Be 'EPSG:28992 1000'
        $filled = $grid.Columns * $grid.Rows - $grid.EmptyCells
        foreach ($mask in 'border.geojson', 'out/rain.gpkg', 'out/rain.geojson') {
            $again = $stations | New-IdwGrid -Like $grid -Mask $mask
            $again.Columns * $again.Rows - $again.EmptyCells | Should -Be $filled
        }
    }

    It 'puts the boundary and the bands where ogr2ogr does' -Tag Gdal -Skip:$NoGdal {
        ogr2ogr -t_srs EPSG:28992 -segmentize 0.002 theirs.shp border.geojson
        $bounds = $stations | New-IdwGrid -Extent theirs.shp -Size 2, 2
        Get-Difference ($grid.Extent.XMin, $grid.Extent.YMax) ($bounds.Extent.XMin, $bounds.Extent.YMax) | Should -BeLessThan 0.01
        foreach ($file in 'rain.gpkg', 'rain.kmz', 'rain.geojson') {
            ogr2ogr -t_srs EPSG:28992 -select lower "$file.shp" "out/$file" 2>&1 | Should -BeNullOrEmpty
            $area = ogr2ogr -f CSV /vsistdout/ "$file.shp" -dialect SQLite -sql "SELECT SUM(ST_Area(geometry)) AS area, MIN(ST_IsValid(geometry)) AS valid FROM `"$file`"" | ConvertFrom-Csv
            $area.valid | Should -Be 1
            Get-Difference $area.area (1e6 * ($grid.Columns * $grid.Rows - $grid.EmptyCells)) -Relative | Should -BeLessThan 1e-5
        }
    }

    It 'takes an extent from <_>' -ForEach 'a raster', 'a grid', 'a geometry', 'WKT', 'bands', 'text', 'a file object' {
        $box = $grid.Extent
        $wkt = "POLYGON (($($box.XMin) $($box.YMin), $($box.XMax) $($box.YMin), $($box.XMax) $($box.YMax), $($box.XMin) $($box.YMin)))"
        $whole = $stations | New-IdwGrid -Like $grid | ConvertTo-Isoband -Interval 1000
        $extent = @{
            'a raster' = 'out/rain.tif'; 'a grid' = $grid; 'a geometry' = $whole.Geometry; WKT = $wkt; bands = @($whole, $whole)
            text = "$($box.XMin)", "$($box.YMin)", "$($box.XMax)", "$($box.YMax)"; 'a file object' = Get-Item out/rain.tif
        }[$_]
        "$(($stations | New-IdwGrid -Extent $extent -Size 3, 3).Extent)" | Should -Be "$box"
    }

    It 'takes an extent from points in another CRS' {
        foreach ($extent in 'stations.csv', (Import-PointLayer stations.csv)) {
            "$(($stations | New-IdwGrid -Extent $extent -Size 3, 3).Extent)" | Should -Be "$($stations.Extent)"
        }
    }

    It 'refuses an extent that is none' {
        Get-ErrorId { $stations | New-IdwGrid -Extent 1, 2, 3 } | Should -Be ParameterArgumentValidationError
        Get-ErrorId { $stations | New-IdwGrid -Extent 1, 2, 3, x } | Should -Be ParameterArgumentTransformationError
        Get-ErrorId { $stations | New-IdwGrid -Extent gone.shp } | Should -Be FileNotFound
        Get-ErrorId { Import-PointLayer wells.csv -ValueField depth | New-IdwGrid -Extent border.geojson } | Should -Be CrsMissing
    }

    It 'chooses a local CRS, and keeps one with no code through every file' {
        (Import-PointLayer stations.csv -TargetCrs local).Crs.Epsg | Should -Be 32631
        $wide = @{ lon = 0; lat = 40; z = 1 }, @{ lon = 20; lat = 60; z = 2 } | ConvertTo-PointLayer -TargetCrs Local | New-IdwGrid -Size 4, 4
        'a.tif', 'a.asc', 'a.grd' | ForEach-Object { $wide | Export-Grid $_ -WarningAction Ignore }
        'b.shp', 'b.gpkg', 'b.geojson' | ForEach-Object { $wide | ConvertTo-Isoband | Export-Isoband $_ }
        $corners = 'a.tif', 'a.asc', 'a.grd', 'b.shp', 'b.gpkg', 'b.geojson' | ForEach-Object {
            (Import-PointLayer stations.csv | New-IdwGrid -Extent $_ -Size 2, 2 -Distance Planar).Extent.YMin.ToString('F3')
        }
        $corners | Select-Object -Unique | Should -HaveCount 1
        Get-Difference $corners[0] 40 | Should -BeLessThan 0.01
    }

    It 'says why a place cannot be reprojected' {
        $mollweide = $grid.Crs.Wkt -replace 'Oblique_Stereographic', 'Mollweide' -replace '155000', '0'
        { Import-PointLayer stations.csv -TargetCrs $mollweide -ErrorAction Stop } | Should -Throw '*Mollweide*not built in*needs GDAL*' -ErrorId 'GdalNotFound,*'
        { Import-PointLayer stations.csv -TargetCrs 21781 -ErrorAction Stop } | Should -Throw '*CH1903*covers*' -ErrorId 'ReprojectionFailed,*'
    }

    It 'loads SQLite only for a GeoPackage' {
        Invoke-Shell {
            function Test-Sqlite { [bool] ([AppDomain]::CurrentDomain.GetAssemblies().FullName -match 'sqlite') }
            $bands = Import-PointLayer stations.csv -TargetCrs Local | New-IdwGrid -Size 9, 9 | ConvertTo-Isoband
            $bands | Export-Isoband c.shp
            Test-Sqlite
            $bands | Export-Isoband c.gpkg
            Test-Sqlite
        } | Should -Be 'False', 'True'
    }
}
