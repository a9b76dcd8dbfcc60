BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Pictures' {
    BeforeAll {
        Enter-Scratch
        $wells = Import-PointLayer wells.csv -ValueField nitrate -Crs EPSG:25832
        $grid = $wells | New-IdwGrid -Extent 500000, 5400000, 506000, 5404000 -CellSize 50
        $grid | Export-GridImage plain.png
        $bitmap = ([AppDomain]::CurrentDomain.GetAssemblies() | Where-Object FullName -Like 'SkiaSharp,*').GetType('SkiaSharp.SKBitmap')
        function Read-Picture($Name) { $bitmap::Decode([string] (Convert-Path $Name)) }
    }
    AfterAll { Pop-Location }

    It 'draws the grid with its true aspect, north up' {
        $halves = [double[, ]]::new(2, 1)
        $halves[0, 0] = 1
        [GeoGrid.Grid]::new('halves', $halves, [GeoGrid.Extent]::new(0, 0, 300, 100)) | Export-GridImage halves.png -Width 600
        $picture = Read-Picture halves.png
        $column = 0..($picture.Height - 1) | ForEach-Object { "$($picture.GetPixel(250, $_))" }
        $north = $column | Group-Object | Where-Object Name -Like '#fffde7*'
        $south = $column | Group-Object | Where-Object Name -Like '#ff4401*'
        $column.IndexOf($north.Name) | Should -BeLessThan $column.IndexOf($south.Name)
        $row = 0..599 | ForEach-Object { "$($picture.GetPixel($_, $column.IndexOf($north.Name) + 30))" }
        [Math]::Abs(($row -eq $north.Name).Count / ($north.Count + $south.Count) - 3) | Should -BeLessThan 0.1
    }

    It 'shows <Option>' -ForEach @(
        @{ Option = 'Points'; Value = { $wells } }
        @{ Option = 'Isoline'; Value = { $grid | ConvertTo-Isoline } }
        @{ Option = 'Isoband'; Value = { $grid | ConvertTo-Isoband } }
        @{ Option = 'Title'; Value = { 'other' } }
        @{ Option = 'Range'; Value = { 0, 500 } }
        @{ Option = 'ColorMap'; Value = { 'Rainbow' } }
        @{ Option = 'ColorMap'; Value = { 'white', '#08f', 'navy' } }
        @{ Option = 'Reverse'; Value = { $true } }
        @{ Option = 'Hillshade'; Value = { $true } }
        @{ Option = 'ColorScale'; Value = { 'Logarithmic' } }
        @{ Option = 'Outline'; Value = { 'LINESTRING (500000 5400000, 506000 5404000)' } }
    ) {
        $options = @{ $Option = & $Value }
        $grid | Export-GridImage other.png @options
        (Get-FileHash other.png).Hash | Should -Not -Be (Get-FileHash plain.png).Hash
    }

    It 'gives each map its own grid''s <Option>' -ForEach @(
        @{ Option = 'Isoband'; Trace = { $input | ConvertTo-Isoband } }
        @{ Option = 'Isoline'; Trace = { $input | ConvertTo-Isoline } }
        @{ Option = 'Isoline'; Trace = { $input | ForEach-Object { $_ | ConvertTo-Isoline } } }
        @{ Option = 'Isoline'; Trace = { $input | ConvertTo-Isoline -Level 30 -WarningAction SilentlyContinue } }
    ) {
        $grids = ($wells | New-IdwGrid -Size 20, 20 -Name a), (Import-PointLayer wells.csv -ValueField depth -Scale 0.01 -Crs 25832 | New-IdwGrid -Size 20, 20 -Name b)
        $all = @{ $Option = @($grids | & $Trace) }
        $grids | Export-GridImage { "all-$($_.Name).png" } @all -Width 300 -WarningAction SilentlyContinue
        foreach ($one in $grids) {
            $own = @{ $Option = @($one | & $Trace) }
            $one | Export-GridImage own.png @own -Width 300
            (Get-FileHash "all-$($one.Name).png").Hash | Should -Be (Get-FileHash own.png).Hash
        }
    }

    It 'draws the lines of one other grid on every map, and tells of lines that it leaves out' {
        $grids = 'a', 'b' | ForEach-Object { $wells | New-IdwGrid -Size 20, 20 -Name $_ }
        $terrain = $grid | ConvertTo-Isoline
        $grids | Export-GridImage { "over-$($_.Name).png" } -Isoline $terrain -Width 300
        $grids[1] | Export-GridImage own.png -Isoline $terrain -Width 300
        $grids[1] | Export-GridImage none.png -Width 300
        (Get-FileHash over-b.png, own.png, none.png).Hash | Select-Object -Unique | Should -Be (Get-FileHash own.png, none.png).Hash
        $grids | Export-GridImage { "over-$($_.Name).png" } -Isoline ($terrain + ($grids | ConvertTo-Isoline)) -Width 300 3>&1 | Should -BeLike '*those of wells are on none*'
    }

    It 'draws the same labels where there are no fonts' {
        Set-Content fonts.conf '<fontconfig/>'
        Invoke-Shell -Environment @{ FONTCONFIG_FILE = "$PWD/fonts.conf" } {
            Import-PointLayer wells.csv -ValueField nitrate -Crs EPSG:25832 | New-IdwGrid -Extent 500000, 5400000, 506000, 5404000 -CellSize 50 | Export-GridImage server.png
        } | Should -BeNullOrEmpty
        (Get-FileHash server.png).Hash | Should -Be (Get-FileHash plain.png).Hash
        $picture = Read-Picture server.png
        @(30..85 | ForEach-Object { $x = $_; 60..400 | Where-Object { $picture.GetPixel($x, $_).Red -lt 128 } }).Count | Should -BeGreaterThan 100
    }

    It 'writes one pixel for each cell with -Bare, clear where empty, and placed by a world file' {
        $wells | New-IdwGrid -Like $grid -Mask 'POLYGON ((500000 5402000, 503000 5402000, 503000 5404000, 500000 5404000, 500000 5402000))' | Export-GridImage bare.png -Bare
        $picture = Read-Picture bare.png
        $picture.Width, $picture.Height, $picture.GetPixel(59, 39).Alpha, $picture.GetPixel(60, 39).Alpha, $picture.GetPixel(59, 40).Alpha | Should -Be 120, 80, 255, 0, 0
        Get-Content bare.pgw | Should -Be 50, 0, 0, -50, 500025, 5403975
        $grid | Export-GridImage bare.png
        (Get-ChildItem).Name -like 'bare.*' | Should -Be bare.png
    }

    It 'gives a bare picture the code of a CRS that came from a .prj' -Tag Gdal -Skip:$NoGdal {
        $grid | ConvertTo-Isoband | Export-Isoband bands.shp
        Import-PointLayer bands.shp -ValueField lower | New-IdwGrid -Size 5, 5 | Export-GridImage coded.png -Bare
        gdalinfo coded.png | Should -Contain '    ID["EPSG",25832]]'
    }

    It 'draws flat, empty and thin grids' {
        $one = @{ x = 1; y = 1; z = 5 } | ConvertTo-PointLayer
        ($one | New-IdwGrid -Name a), ($one | New-IdwGrid -MinPoints 2 -Name b), ($one | New-IdwGrid -Extent 0, 0, 1e6, 1 -Name c) | Export-GridImage { "odd-$($_.Name).png" } -Width 200
        (Get-ChildItem odd-*).ForEach{ (Read-Picture $_).Width } | Should -Be 200, 200, 200
    }

    It 'refuses what it cannot draw' {
        Get-ErrorId { $grid | Export-GridImage a.png -Bare -Title x } | Should -Be ConflictingOptions
        Get-ErrorId { $grid, $grid | Export-GridImage a.png } | Should -Be ConflictingOptions
        Get-ErrorId { $grid | Export-GridImage a.png -ColorMap Tartan } | Should -Be InvalidOption
        Get-ErrorId { $grid | Export-GridImage a.bmp } | Should -Be UnsupportedFormat
    }
}
