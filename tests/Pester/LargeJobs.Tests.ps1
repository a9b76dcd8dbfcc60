BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Stores, tiles and parts' {
    BeforeEach {
        Enter-Scratch stations.csv, weather.csv
        $wells = Import-PointLayer wells.csv -ValueField nitrate -Crs 25832
        $options = @{ MaxPoints = 12; CellSize = 10 }
    }
    AfterEach { Pop-Location }

    It 'makes one store of several files in degrees, and grids it as it does memory' {
        $lines = Get-Content stations.csv
        Set-Content a.csv $lines[0..20]
        Set-Content b.csv (, $lines[0] + $lines[21..($lines.Count - 1)])
        $made = Get-Item a.csv, b.csv | New-PointStore rain.points -TargetCrs Local
        $memory = Import-PointLayer stations.csv -TargetCrs $made.Crs
        $made.Name, $made.LongCount | Should -Be 'rain', $memory.Count
        $file = Get-Item rain.points | Import-PointLayer | New-KrigingGrid -StandardError -Size 300, 20 -OutFile rain.tif -DataType Float64
        $expected = $memory | New-KrigingGrid -StandardError -Size 300, 20
        Get-Difference ($file | Import-Grid -Band 2).ToArray() $expected[1].ToArray() | Should -BeLessThan 1e-9
        ([Management.Automation.PSSerializer]::Deserialize([Management.Automation.PSSerializer]::Serialize($made)) | Measure-Interpolation).Rmse |
            Should -Be ($memory | Measure-Interpolation).Rmse
    }

    It 'makes no store if a source is missing, and replaces no other folder' {
        Get-ErrorId { 'wells.csv', 'lost.csv' | New-PointStore a.points -ValueField nitrate } | Should -Be FileNotFound
        { 'wells.csv', 'lost.csv' | New-PointStore a.points -ValueField nitrate -ErrorAction SilentlyContinue } | Should -Throw '*was not made*'
        'a.points' | Should -Not -Exist
        Get-ErrorId { New-PointStore . wells.csv -ValueField nitrate } | Should -Be InvalidPath
        Get-ErrorId { $wells | New-PointStore a.points | Out-Null; Import-PointLayer a.points -Scale 2 } | Should -Be ConflictingOptions
    }

    It 'keeps finished parts, names missing ones, and leaves the old file whole until the join' {
        $old = (Get-FileHash ($wells | New-IdwGrid -Size 5, 5 -OutFile dem.tif)).Hash
        $first = $wells | New-IdwGrid @options -OutFile dem.tif -Part 1, 3
        $first.LastWriteTime = '2001-01-01'
        ($wells | New-IdwGrid @options -OutFile dem.tif -Part 1, 3).LastWriteTime.Year | Should -Be 2001
        { Join-Grid dem.tif -ErrorAction Stop } | Should -Throw '*of its 3 parts: 2, 3*'
        $null = $wells | New-IdwGrid @options -OutFile dem.tif -Part 2, 3
        $null = $wells | New-IdwGrid @options -Power 3 -OutFile dem.tif -Part 3, 3
        { Join-Grid dem.tif -ErrorAction Stop } | Should -Throw '*part-3-of-3 was made with other options*'
        $null = Import-PointLayer wells.csv -ValueField depth -Crs 25832 | New-IdwGrid @options -OutFile dem.tif -Part 3, 3
        { Join-Grid dem.tif -ErrorAction Stop } | Should -Throw '*other points*'

        $last = $wells | New-IdwGrid @options -OutFile dem.tif -Part 3, 3
        $bytes = [IO.File]::ReadAllBytes($last)
        $bytes[100] = $bytes[100] -bxor 1
        [IO.File]::WriteAllBytes($last, $bytes)
        Get-ErrorId { Join-Grid dem.tif } | Should -Be CorruptFile
        (Get-FileHash dem.tif).Hash | Should -Be $old
        $null = $wells | New-IdwGrid @options -OutFile dem.tif -Part 3, 3 -WarningAction SilentlyContinue
        $wells | New-IdwGrid @options | Export-GeoTiff one.tif
        (Join-Grid dem.tif | Get-FileHash).Hash | Should -Be (Get-FileHash one.tif).Hash
        (Get-ChildItem -Force).Name -like '*dem*' | Should -Be dem.tif
    }

    It 'comes to no harm from several runs of one part at once' {
        $path = Join-Path $PWD dem.tif
        $null = 1, 1, 2, 1 | ForEach-Object -Parallel {
            Import-Module "$using:Root/GeoGrid.psd1"
            $using:wells | New-IdwGrid -MaxPoints 12 -CellSize 10 -OutFile $using:path -Part $_, 2
        }
        $wells | New-IdwGrid @options | Export-GeoTiff one.tif
        (Join-Grid dem.tif | Get-FileHash).Hash | Should -Be (Get-FileHash one.tif).Hash
    }

    It 'gives each of several layers its own file, and refuses one for all' {
        $days = Import-PointLayer weather.csv -ValueField temp -GroupBy date -TargetCrs Local | Select-Object -First 2
        ($days | New-MetricGrid -Size 9, 9 -OutFile { "days/$($_.Name).tif" } -Force).BaseName | Should -Be $days.Name
        Get-ErrorId { $days | New-MetricGrid -Size 9, 9 -OutFile all.tif } | Should -Be OutputPathRepeated
        $wells | New-IdwGrid -OutFile never.tif -WhatIf
        'never.tif' | Should -Not -Exist
    }

    It 'names -OutFile for a grid that is too large for memory, which then takes it' {
        { $wells | New-IdwGrid -Size 300000, 300000 -ErrorAction Stop } | Should -Throw '*-OutFile*'
        $wells | New-MetricGrid -Size 300000, 300000 -OutFile huge.tif -Part 7, 1000000 | Should -Exist
        Get-ErrorId { $wells | New-IdwGrid -Part 1, 2 } | Should -Be ConflictingOptions
        Get-ErrorId { $wells | New-IdwGrid -OutFile a.tif -Part 0, 2 } | Should -Be InvalidOption
    }

    It 'writes overviews that GDAL reads alike, and reads a window of them' -Tag Gdal -Skip:$NoGdal {
        $null = $wells | New-IdwGrid @options -OutFile dem.tif -CloudOptimized -DataType Int16 -WarningAction SilentlyContinue
        gdal_translate -q -oo OVERVIEW_LEVEL=0 -srcwin 30 20 250 100 dem.tif window.tif
        $expected = Import-Grid window.tif
        Get-Difference (Import-Grid dem.tif -Overview 1 -Extent $expected).ToArray() $expected.ToArray() | Should -Be 0
        gdalinfo dem.tif | Should -Contain '  LAYOUT=COG'
    }
}
