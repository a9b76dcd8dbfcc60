BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Contours and maps for a report' {
    BeforeAll {
        Enter-Scratch border.geojson, stations.csv, weather.csv
        $wells = Import-PointLayer wells.csv -ValueField nitrate -Crs EPSG:25832
        $grid = $wells | New-IdwGrid -CellSize 50
        function Read-Map($Grid, $Options = @{}) { $Grid | Export-GridImage map.svg @Options -Force; [xml] (Get-Content map.svg -Raw) }
        function Get-Words($Map) { $Map.GetElementsByTagName('text').InnerText }
    }
    AfterAll { Pop-Location }

    It 'fills a mask in another CRS right up to its outline, for each grid piped in' {
        $grids = Import-PointLayer weather.csv -ValueField temp -GroupBy date -TargetCrs 28992 | Select-Object -First 2 |
            New-IdwGrid -Extent border.geojson -Mask border.geojson -CellSize 4000
        $staircases = $grids | ConvertTo-Isoband | Group-Object Name | ForEach-Object { ($_.Group.Area | Measure-Object -Sum).Sum }
        $areas = $grids | ConvertTo-Isoband -Clip border.geojson -Smooth 3 -Simplify 200 | Group-Object Name | ForEach-Object { ($_.Group.Area | Measure-Object -Sum).Sum }
        $whole = @{ x = 0; y = 0; z = 1 } | ConvertTo-PointLayer -Crs 28992 |
            New-IdwGrid -Extent -1e5, 1e5, 5e5, 8e5 -Size 2, 2 | ConvertTo-Isoband -Clip border.geojson
        $areas | Should -HaveCount 2
        $areas | ForEach-Object { [Math]::Abs($_ / $whole.Area - 1) | Should -BeLessThan 1e-9 }
        [Math]::Abs($staircases[0] / $whole.Area - 1) | Should -BeGreaterThan 1e-5
    }

    It 'names what is wrong with the contour options' {
        Get-ErrorId { $grid | ConvertTo-Isoband -Smooth 1 } | Should -Be InvalidOption
        Get-ErrorId { $grid | ConvertTo-Isoband -Simplify -1 } | Should -Be InvalidOption
        Get-ErrorId { $grid | ConvertTo-Isoline -Clip 'LINESTRING (0 0, 1 1)' } | Should -Be NoPolygons
        $grid | ConvertTo-Isoband -Clip 'POLYGON ((0 0, 1 0, 1 1, 0 0))' 3>&1 | Should -BeLike '*no bands*-Clip*'
    }

    It 'keeps the text of a user as text' {
        $title = '<b>&"Nitrate" كمية 2024 ]]>'
        $map = Read-Map $grid @{ Title = "$title`a"; Caption = '</text><script/>' }
        (Get-Words $map).Trim() | Should -Contain $title
        Get-Words $map | Should -Contain '</text><script/>'
        $map.GetElementsByTagName('script').Count | Should -Be 0
    }

    It 'gives units, a caption, a scale bar and rounded levels, and wraps a long title' {
        $title = ('word ' * 40).Trim()
        $words = Get-Words (Read-Map $grid @{ Title = $title; Isoband = $grid | ConvertTo-Isoband -Level 30, 50 -Extend Both })
        'Northing (m)', 'nitrate', '1 km' | ForEach-Object { $words | Should -Contain $_ }
        $words -match '\d\.\d{3}' | Should -BeNullOrEmpty
        ($words -like 'word*').Count | Should -BeGreaterThan 1
        ($words -like 'word*') -join ' ' | Should -Be $title
    }

    It 'gives a map in degrees its true shape and its ticks' {
        $map = Read-Map ([GeoGrid.Grid]::new('north', [double[, ]]::new(2, 2), [GeoGrid.Extent]::new(-2, 59, 2, 61), [GeoGrid.Crs]::FromEpsg(4326)))
        $image = $map.GetElementsByTagName('image')[0]
        [Math]::Abs($image.width / $image.height - 1) | Should -BeLessThan 0.005
        '60°N', '1°W', '1°E' | ForEach-Object { Get-Words $map | Should -Contain $_ }
    }

    It 'labels isolines upright and apart, and draws every fifth heavier' {
        $map = Read-Map $grid @{ Isoline = $grid | ConvertTo-Isoline -Interval 10 }
        $labels = @($map.GetElementsByTagName('text') | Where-Object { $_.GetAttribute('font-size') -eq '11.5' })
        $labels.Count | Should -BeGreaterThan 5
        $labels | Where-Object transform | ForEach-Object { [Math]::Abs([double] ($_.transform -replace '^rotate\((\S+).*', '$1')) | Should -BeLessOrEqual 90 }
        foreach ($one in $labels) {
            @($labels | Where-Object { [double]::Hypot($_.x - $one.x, $_.y - $one.y) -lt 30 }) | Should -HaveCount 1
        }
        $widths = $map.GetElementsByTagName('path') | Where-Object { $_.GetAttribute('stroke-opacity') } | ForEach-Object { $_.GetAttribute('stroke-width') }
        '0.8', '1.7' | ForEach-Object { $widths | Should -Contain $_ }
    }

    It 'centres a diverging map on 0, but keeps the pixels of -Bare' {
        $cells = [double[, ]]::new(1, 3)
        $cells[0, 0], $cells[0, 2] = -1, 9
        $lopsided = [GeoGrid.Grid]::new('lopsided', $cells, [GeoGrid.Extent]::new(0, 0, 300, 300))
        Get-Words (Read-Map $lopsided @{ ColorMap = 'Balance' }) | Should -Contain '-8'
        $lopsided | Export-GridImage own.png -Bare -ColorMap Balance
        $lopsided | Export-GridImage stated.png -Bare -ColorMap Balance -Range -1, 9
        (Get-FileHash own.png).Hash | Should -Be (Get-FileHash stated.png).Hash
    }

    It 'writes <Extension> by the extension' -ForEach @(@{ Extension = 'pdf'; Start = '25-50-44-46' }, @{ Extension = 'JPG'; Start = 'FF-D8-FF-E0' }) {
        $file = $grid | Export-GridImage "map.$Extension" -Isoband ($grid | ConvertTo-Isoband) -PassThru
        [BitConverter]::ToString([IO.File]::ReadAllBytes($file), 0, 4) | Should -Be $Start
        if ($Extension -eq 'pdf') { Get-Content $file -Raw | Should -Match '/ToUnicode'; Get-Content $file -Raw | Should -Not -Match '/Subtype /Image' }
    }

    It 'warns of a letter that no font has' {
        $grid | Export-GridImage odd.png -Title "a$([char]::ConvertFromUtf32(0x10FFF0))" -Width 200 3>&1 | Should -BeLike '*No font*U+10FFF0*'
    }

    It 'runs the lines of the gallery' {
        foreach ($lines in [regex]::Matches((Get-Content "$Root/docs/gallery.md" -Raw), '(?s)```powershell\n(.+?)```')) {
            & ([scriptblock]::Create($lines.Groups[1].Value)) 3>&1 | Should -BeNullOrEmpty
        }
        'nitrate', 'rain', 'relief', 'difference' | ForEach-Object { "$_.png" | Should -Exist }
    }
}
