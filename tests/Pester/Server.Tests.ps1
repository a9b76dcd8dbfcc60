BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'On a server' {
    BeforeEach {
        Enter-Scratch
        $wells = Import-PointLayer wells.csv -ValueField nitrate -Crs EPSG:25832
    }
    AfterEach { Pop-Location }

    It 'loads neither GDAL, Skia nor SQLite on import, and can be imported again' {
        Invoke-Shell {
            $path = Join-Path (Get-Module GeoGrid).ModuleBase GeoGrid.psd1
            @([Diagnostics.Process]::GetCurrentProcess().Modules.ModuleName + [AppDomain]::CurrentDomain.GetAssemblies().FullName -match 'gdal|skia|scottplot|sqlite').Count
            $layer = Import-PointLayer wells.csv -ValueField depth
            Import-Module $path -Force
            Remove-Module GeoGrid
            Import-Module $path
            ($layer | New-IdwGrid -Size 2, 2) -is [GeoGrid.Grid]
        } | Should -Be '0', 'True'
    }

    It 'works beside another NetTopologySuite, and takes its geometries' {
        Invoke-Shell -Before { Add-Type -Path (Join-Path $env:TOOLS 'nettopologysuite/2.5.0/lib/netstandard2.0/NetTopologySuite.dll') } -Environment @{ TOOLS = "$Root/artifacts/tools" } {
            $mask = [NetTopologySuite.IO.WKTReader]::new().Read('POLYGON ((0 0, 2 0, 2 4, 0 4, 0 0))')
            $band = @{ x = 1; y = 1; z = 5 } | ConvertTo-PointLayer | New-IdwGrid -Extent 0, 0, 4, 4 -CellSize 1 -Mask $mask | ConvertTo-Isoband
            $band.Area
            $mask.GetType().Assembly -eq $band.Geometry.GetType().Assembly
        } | Should -Be '8', 'False'
    }

    It 'reads, binds and writes alike under <_>' -ForEach 'de-DE', 'tr-TR' {
        $run = {
            param($Name)
            $grid = Import-PointLayer wells.csv -ValueField NITRATE -Crs 25832 -Scale '0.5' | New-IdwGrid -CellSize '99.5' -Power '1.5' -Radius '900.5', 800
            $grid | Export-GeoTiff "$Name.TIF" -NoData '-0.5'
            $grid | ConvertTo-Isoband -Interval '2.5' | Export-Isoband "$Name.geojson"
            $grid | Export-GridImage "$Name.png" -ColorMap viridis
            (Get-FileHash "$Name.TIF", "$Name.geojson", "$Name.png").Hash
        }
        $culture = [cultureinfo]::CurrentCulture
        try {
            [cultureinfo]::CurrentCulture = $_
            $local = & $run local
            { $wells | New-IdwGrid -CellSize '0,5' } | Should -Throw '*not a number*'
        }
        finally { [cultureinfo]::CurrentCulture = $culture }
        $local | Should -Be (& $run usual)
    }

    It 'gives one result in parallel runspaces that write one file and use GDAL' -Tag Gdal -Skip:$NoGdal {
        $means = Invoke-Shell {
            $path = Join-Path (Get-Module GeoGrid).ModuleBase GeoGrid.psd1
            1..8 | ForEach-Object -ThrottleLimit 4 -Parallel {
                Import-Module $using:path
                $grid = Import-PointLayer wells.csv -ValueField depth -Crs 25832 -TargetCrs 3035 | New-IdwGrid -CellSize 200
                $grid | Export-Grid same.nc
                $grid | Export-GridImage same.png
                $grid | ConvertTo-Isoband | Export-Isoband same.gpkg -LayerName "run$_"
                $grid.Mean
            }
        }
        $means | Should -HaveCount 8
        $means | Select-Object -Unique | Should -HaveCount 1
        Get-Difference (Import-Grid same.nc).Mean $means[0] | Should -BeLessThan 1e-5
        @(ogrinfo -q same.gpkg) -match 'run\d' | Should -HaveCount 8
    }

    It 'finds GDAL by its folder, and says why a wrong setting fails' -Tag Gdal -Skip:$NoGdal {
        Invoke-Shell -Environment @{ WANTED = Split-Path (Get-GdalRuntime).Path; PROJ_LIB = $PWD; PROJ_DATA = $PWD } {
            foreach ($env:GEOGRID_GDAL in '.', $PWD.Path, $env:WANTED) { (Get-GdalRuntime).Searched[-1] -replace '.*(full path|no GDAL library|loaded)$', '$1' }
            (Import-PointLayer wells.csv -ValueField depth -Crs 25832 -TargetCrs 4326).Extent.XMin.ToString('F0')
        } | Should -Be 'full path', 'no GDAL library', 'loaded', '9'
    }

    It 'reports progress, stops when asked, and leaves the previous output whole' {
        Set-Content out.tif old
        $shell = [powershell]::Create().AddScript({
                Import-Module $args[0]
                $args[1] | New-IdwGrid -Size 9000, 9000 -Power 2.1 | Export-GeoTiff $args[2]
            }).AddArgument($Manifest).AddArgument($wells).AddArgument("$PWD/out.tif")
        $running = $shell.BeginInvoke()
        while (-not $running.IsCompleted -and -not ($shell.Streams.Progress.Activity -eq 'New-IdwGrid')) { Start-Sleep -Milliseconds 20 }
        $shell.Stop()
        $shell.InvocationStateInfo.State | Should -Be Stopped
        $shell.Streams.Progress[-1].PercentComplete | Should -BeLessThan 90
        Get-Content out.tif | Should -Be old
    }

    It 'leaves the previous output whole when killed, and clears up on the next run' {
        Set-Content out.tif old
        Set-Content slow.ps1 "Import-Module '$Manifest'; Import-PointLayer wells.csv -ValueField depth | New-IdwGrid -Size 4000, 4000 | Export-GeoTiff out.tif -Compression Lzw -DataType Float64"
        $process = Start-Shell slow.ps1
        while (-not $process.HasExited -and -not (Test-Path .out.tif.geogrid-tmp/new/out.tif)) { Start-Sleep -Milliseconds 10 }
        $process.Kill()
        $process.WaitForExit()
        Get-Content out.tif | Should -Be old
        $wells | New-IdwGrid -Size 5, 5 | Export-GeoTiff out.tif
        (Get-ChildItem -Force).Name | Should -Be 'out.tif', 'slow.ps1', 'wells.csv'
    }

    It 'leaves the previous outputs whole when the system takes no more data' -Tag Unix -Skip:(-not $IsLinux) {
        'out.tif', 'out.shp', 'out.geojson', 'out.png', 'out.kml', 'out.asc' | ForEach-Object { Set-Content $_ old }
        Set-Content full.ps1 @"
Import-Module '$Manifest'
`$grid = Import-PointLayer wells.csv -ValueField depth -Crs 25832 | New-IdwGrid
`$bands = `$grid | ConvertTo-Isoband
{ `$grid | Export-GeoTiff out.tif }, { `$bands | Export-Isoband out.shp }, { `$bands | Export-Isoband out.geojson }, { `$grid | Export-GridImage out.png },
{ `$bands | Export-Isoband out.kml }, { `$grid | Export-Grid out.asc }, { `$bands | Export-Isoband out.gpkg } |
    ForEach-Object { try { & `$_ } catch { `$_.FullyQualifiedErrorId.Split(',')[0] } }
"@
        # A limit on the size of files makes writes fail as on a full disk. The runtime's own mapped code must be kept out of it.
        bash -c 'trap "" XFSZ; ulimit -f 50; DOTNET_EnableWriteXorExecute=0 "$@" full.ps1' bash @ShellCommand | Should -Be (@('WriteFailed') * 7)
        Get-ChildItem -Force -Exclude wells.csv, full.ps1 | Get-Content | Should -Be (@('old') * 6)
    }
}
