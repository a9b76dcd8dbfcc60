BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Nesting' {
    BeforeAll { Enter-Scratch }
    AfterAll { Pop-Location }

    # In a shell of its own, since an overflow of the stack would end this one.
    It 'is refused with its limit on every way in, and the shell lives on' {
        $said = Invoke-Shell {
            $layer = Import-PointLayer wells.csv -ValueField depth
            $shape = 'GEOMETRYCOLLECTION(' * 50000 + 'POLYGON ((0 0, 1 0, 1 1, 0 0))' + ')' * 50000
            $system = 'PROJCS["a",' * 50000 + 'UNIT["m",1]' + ']' * 50000
            $json = '[' * 50000 + ']' * 50000
            $loop = [Collections.ArrayList]::new()
            $null = $loop.Add($loop)
            $built = ($layer | New-IdwGrid -Size 2, 2 | ConvertTo-Isoband)[0].Geometry
            $factory = $built.Factory
            1..50000 | ForEach-Object { $parts = [Array]::CreateInstance($factory.CreatePoint().GetType().BaseType, 1); $parts.SetValue($built, 0); $built = $factory.CreateGeometryCollection($parts) }
            $layer | New-IdwGrid -Size 2, 2 | Export-GeoTiff deep.tif

            $ways = { $layer | New-IdwGrid -Mask $shape },
            { $layer | New-IdwGrid -Mask $shape, $shape },
            { $layer | New-IdwGrid -Mask $loop },
            { $layer | New-IdwGrid -Mask $built },
            { Set-Content a.csv 'wkt,z', "`"$shape`",1"; $layer | New-IdwGrid -Mask a.csv },
            { @{ wkt = $shape; z = 1 } | ConvertTo-PointLayer },
            { Import-PointLayer wells.csv -Crs $system },
            { Import-PointLayer wells.csv -TargetCrs "$system proj=" },
            { Set-Content b.csv 'x,y,z', '1,2,3'; Set-Content b.prj $system; Import-PointLayer b.csv },
            { Set-Content deep.tif.aux.xml "<PAMDataset><SRS>$system</SRS></PAMDataset>"; Import-Grid deep.tif },
            { Set-Content c.json (@{ crs = @{ properties = @{ name = $system } }; features = @(@{ geometry = @{ type = 'Point'; coordinates = 1, 2, 3 } }) } | ConvertTo-Json -Depth 9); Import-PointLayer c.json },
            { Set-Content deep.tif.aux.xml "<PAMDataset><SRS>$('<a>' * 50000)$('</a>' * 50000)</SRS></PAMDataset>"; Import-Grid deep.tif },
            { Set-Content d.json "{`"type`":`"Polygon`",`"coordinates`":$json}"; Import-PointLayer d.json },
            { $layer | New-IdwGrid -Mask d.json },
            { Set-Content e.json "{`"arcs`":$json}"; Import-PointLayer e.json }
            foreach ($way in $ways) {
                try { $null = & $way; 'no error' } catch { $_.Exception.Message -replace '^.*limit on .* is (\d+) levels.*$', '$1' }
            }
        }
        $said | Should -Be (@('32') * 11 + @('64') * 4)
    }

    It 'is read up to the limit' {
        $mask = 'GEOMETRYCOLLECTION(' * 30 + 'POLYGON ((0 0, 1 0, 1 2, 0 2, 0 0))' + ')' * 30
        (@{ x = 1; y = 1; z = 5 } | ConvertTo-PointLayer | New-IdwGrid -Extent 0, 0, 2, 2 -CellSize 1 -Mask $mask).EmptyCells | Should -Be 2
    }
}
