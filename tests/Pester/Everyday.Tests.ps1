BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Everyday jobs, without GDAL' {
    BeforeAll {
        Enter-Scratch $Samples
        $chosen, $env:GEOGRID_GDAL = $env:GEOGRID_GDAL, 'none'
        $cells = @{ Extent = 0, 0, 40, 20; CellSize = 10 }
        function New-Plane([scriptblock] $Value) {
            (0, 0), (40, 0), (0, 20), (40, 20) | ForEach-Object { @{ x = $_[0]; y = $_[1]; z = & $Value @_ } } | ConvertTo-PointLayer | New-LinearGrid @cells
        }
    }
    AfterAll { $env:GEOGRID_GDAL = $chosen; Pop-Location }

    It 'writes a band for each date' {
        Import-PointLayer weather.csv -ValueField temp -GroupBy date | New-IdwGrid -CellSize 0.05 -Distance GreatCircle | Export-GeoTiff year.tif
        $days = Import-Csv weather.csv | Group-Object date
        $alone = $days[2].Group | ConvertTo-PointLayer -ValueField temp | New-IdwGrid -Like year.tif -Distance GreatCircle
        Get-Difference (Import-Grid year.tif -Band 3).ToArray() $alone.ToArray() | Should -BeLessThan 1e-5
        [IO.File]::ReadAllText("$PWD/year.tif") | Should -Match "sample=`"2`" role=`"description`">$($days[2].Name)<"
        (Import-Csv weather.csv | ConvertTo-PointLayer -ValueField temp -GroupBy date).Name | Should -Be $days.Name
        $null = Import-PointLayer weather.csv -ValueField temp -WarningVariable said -WarningAction SilentlyContinue
        $said | Should -BeLike '*-GroupBy*-Duplicate*'
    }

    It 'measures fill and cut' {
        $before, $after = (New-Plane { 1 }), (New-Plane { param($x) $x / 10 })
        "$(($after - $before) | Measure-Grid | Select-Object Fill, Cut)" | Should -Be '@{Fill=900; Cut=100}'
        ((2 * $after / $before - 1) | Measure-Grid -Base -1).Net | Should -Be 3200
    }

    It 'grids lab results from a workbook' {
        $grids = Import-PointLayer lab.xlsx -ValueField arsenic, lead -DetectionLimit Half -WarningVariable said -WarningAction SilentlyContinue | New-IdwGrid
        $grids.Name | Should -Be arsenic, lead
        $grids[0].Extent | Should -Be $grids[1].Extent
        $said | Should -HaveCount 1
        (Import-PointLayer lab.xlsx -ValueField arsenic -DetectionLimit Half -WarningAction Ignore).Minimum | Should -Be 0.25
    }

    It 'measures each catchment, which may be in another CRS' {
        $rain = Import-PointLayer stations.csv -TargetCrs 28992 | New-IdwGrid -CellSize 2000 -Extent border.geojson
        $rain | Measure-Grid -Zone catchments.shp -ZoneField name | Export-Csv rain.csv
        $rows = Import-Csv rain.csv
        $rows.Zone | Should -Be 'North', 'East', 'South', 'West'
        $whole = $rain | Convert-Grid -Mask border.geojson | Measure-Grid
        ($rows | Measure-Object Area -Sum).Sum | Should -Be $whole.Area
        Get-Difference ($rows | Measure-Object Sum -Sum).Sum $whole.Sum -Relative | Should -BeLessThan 1e-12
        ($rain | Measure-Grid -Zone ($rain | ConvertTo-Isoband -Level 0, 50, 100)).ForEach{ "$($_.Zone) $($_.Maximum -lt 50)" } | Should -Be '0 to 50 True', '50 to 100 False'
    }

    It 'samples labelled sites' {
        Set-Content places.csv 'site,x,y', 'A,12,7', '007,99,7'
        New-Plane { param($x, $y) $x + $y } | Get-GridValue -At (Import-PointLayer places.csv -NoValue -LabelField site) | Export-Csv sites-out.csv -UseQuotes Never
        Get-Content sites-out.csv | Should -Be 'Label,X,Y,Value,Name', 'A,12,7,19,points', '007,99,7,NaN,points'
        (New-Plane { param($x, $y) $x + $y } | Get-GridValue -X 12 -Y 7 -Resampling Nearest).Value | Should -Be 20
    }

    It 'shows a Label only where there is one' {
        $plain, $labelled = (Import-PointLayer stations.csv -TargetCrs Local), (Import-PointLayer stations.csv -TargetCrs Local -LabelField station)
        foreach ($points in $plain.GetPoints(), ($plain | Get-IdwValue -At $plain)) { $points[0].PSObject.Properties.Name | Should -Be X, Y, Value }
        foreach ($points in $labelled.GetPoints(), ($plain | Get-IdwValue -At $labelled), ($labelled | Measure-Interpolation).Residuals.GetPoints()) {
            $points[1].Label | Should -Be S02
        }
    }

    It 'keeps nitrate where the water is shallow' {
        $ground, $water, $nitrate = (New-Plane { param($x) $x / 10 }), (New-Plane { 0 }), (New-Plane { 50 })
        (Invoke-GridMath { $ground - $water -lt 2 ? $nitrate : $null }).ToArray().ForEach{ "$_" } -join ' ' | Should -Be '50 50 NaN NaN 50 50 NaN NaN'
    }

    It 'subtracts grids that differ once the advice is followed' {
        $degrees = Import-PointLayer stations.csv | New-IdwGrid -CellSize 0.01 -Distance GreatCircle
        $metres = Import-PointLayer stations.csv -TargetCrs Local | New-IdwGrid -CellSize 2000
        { $metres - $degrees } | Should -Throw '*Convert-Grid*-Like*'
        (($metres - ($degrees | Convert-Grid -Like $metres)) | Measure-Grid).StandardDeviation | Should -BeLessThan 0.1
    }

    It 'gives each group its own file in the folder that was named' {
        Set-Content odd.csv 'x,y,z,g', '0,0,1,../up', '1,1,2,..', '2,2,3,a/b'
        Import-PointLayer odd.csv -GroupBy g | Export-PointLayer { "groups/$($_.Name)/points.csv" } -Force
        (Get-ChildItem groups -Force).Name | Sort-Object | Should -Be ('.._up', '__', 'a_b' | Sort-Object)
    }
}

Describe 'Objects that travel' {
    BeforeAll {
        Enter-Scratch
        $layer = Import-PointLayer wells.csv -ValueField nitrate -Crs 25832 -LabelField 1
        $grid = $layer | New-IdwGrid -Size 9, 7 -ClipToHull
        $bands = $grid | ConvertTo-Isoband
    }
    AfterAll { Pop-Location }

    It 'come back whole from Clixml, at any depth' {
        @{ deep = @{ deeper = @($layer, $grid, $grid.Extent, $grid.Crs, ($grid | ConvertTo-Isoline)[0]) + $bands } } | Export-Clixml all.xml
        $back = (Import-Clixml all.xml).deep.deeper
        $back[0..5].ForEach{ $_.GetType().Name } | Should -Be PointLayer, Grid, Extent, Crs, Isoline, Isoband
        Get-Difference ($back[0] | New-IdwGrid -Extent $back[2] -Size 9, 7 -ClipToHull).ToArray() $back[1].ToArray() | Should -Be 0
        $back[5..99] | Export-Isoband back.geojson
        $bands | Export-Isoband own.geojson
        Get-Content back.geojson | Should -BeExactly (Get-Content own.geojson)
    }

    # Start-Job starts pwsh by itself, and so not through an emulator.
    It 'go into a job and come back' -Tag Jobs -Skip:([bool] $env:GEOGRID_TEST_EMULATOR) {
        $doubled = Start-Job { Import-Module $using:Manifest; $given = $using:grid; Invoke-GridMath { 2 * $given } | Convert-Grid -Like $using:grid } | Receive-Job -Wait -AutoRemoveJob
        Get-Difference ($doubled - $grid).ToArray() $grid.ToArray() | Should -Be 0
    }

    # Now and then PowerShell reads such a file on a thread that cannot find the class, and the import fails.
    It 'rely on no types file that names a class' {
        $files = Get-ChildItem "$Root/module" -Filter *.ps1xml
        $files | Should -Not -BeNullOrEmpty
        $files | Select-Xml '/Types//TypeName | /Types//NoteProperty[Name = "TargetTypeForDeserialization"]' | Should -BeNullOrEmpty
    }

    It 'come back in a script that imported the module under -WhatIf' {
        $grid | Export-Clixml grid.xml
        Invoke-Shell -Before { $WhatIfPreference = $true } { (Import-Clixml grid.xml).GetType().Name } | Should -Be Grid
    }

    It 'bind in a shell that read them before it imported the module' {
        $grid | Export-Clixml grid.xml
        Invoke-Shell -Before { $grid = Import-Clixml grid.xml; $grid.Columns } { ($grid | Measure-Grid).Count } | Should -Be 9, (63 - $grid.EmptyCells)
    }

    It 'show nothing of their stored form' {
        foreach ($item in $layer, $grid, $grid.Crs) { "$($item | ConvertTo-Json) $($item | ConvertTo-Csv) $($item | Format-List * | Out-String)" | Should -Not -Match Stored }
    }

    It 'say to pass a file when they are too large' {
        Invoke-Shell {
            Import-Clixml grid.xml | Convert-Grid -Size 4200, 4200 -Resampling Nearest | Export-Clixml large.xml
            try { Import-Clixml large.xml | Measure-Grid } catch { "$_" }
        } | Select-String '141 MB.*140 MB.*file' | Should -HaveCount 2
    }
}
