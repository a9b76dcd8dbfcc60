# Runs one job in this shell, which must be new: once cold, then up to ten times more. Prints the measurements as JSON.
param([string] $JobFile, [string] $Source, [string] $Result)

$ErrorActionPreference = 'Stop'
$ProgressPreference = $WarningPreference = 'SilentlyContinue'
Import-Module "$PSScriptRoot/../../GeoGrid.psd1"
$job = [Management.Automation.PSSerializer]::Deserialize([IO.File]::ReadAllText($JobFile))
$options = ($job.Options ?? @{}) + ($job.IsGlobal ? @{ Extent = -180, -90, 180, 90; Size = 1440, 720 } : @{ Extent = 500000, 5000000, 510000, 5010000; Size = $job.Size, $job.Size })
if ($model = $job.Variogram) { $options.Variogram = New-Variogram @model }
$reading = ($job.Kind -eq 'Table' -and $job.Options ? $job.Options : @{}) + ($job.Filter ? @{ Filter = [scriptblock]::Create($job.Filter) } : @{})
$held = switch ($job.Kind) {
    Memory { Import-PointLayer $Source }
    { $_ -in 'Contour', 'Warp' } { Import-Grid $Source }
    Formula { $ground = Import-Grid $Source; $water = $ground * $ground / 12 }
    Reproject { Import-PointLayer $Source -Crs 4326 }
    Sep { Add-Type -Path "$PSScriptRoot/../../artifacts/bin/GeoGrid.Benchmarks/release/GeoGrid.Benchmarks.dll" }
}

# The clip is a flower of 23 petals and 2,000 corners, which covers half of the grid.
function Get-Flower([double] $Side) {
    $corners = foreach ($turn in 0..2000 | ForEach-Object { $_ % 2000 / 1000 }) {
        $reach = 0.415 + 0.06 * [double]::SinPi(23 * $turn)
        "$($Side * (0.5 + $reach * [double]::CosPi($turn))) $($Side * (0.5 + $reach * [double]::SinPi($turn)))"
    }
    "POLYGON (($($corners -join ', ')))"
}
$finishing = ($job.Options ?? @{}) + ($job.Clips ? @{ Clip = Get-Flower $held.Columns } : @{})

# No cmdlet only reprojects, so that job calls what they call.
function Get-Inner($Object, [string] $Name) { , $Object.GetType().GetProperty($Name, [Reflection.BindingFlags] 'Instance, NonPublic').GetValue($Object) }
function Convert-ToUtm($Layer) {
    $formats = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext($Layer.GetType().Assembly).LoadFromAssemblyName('GeoGrid.Formats')
    $apply = $formats.GetType('GeoGrid.Formats.Reprojection').GetMethods() | Where-Object { $_.Name -eq 'Apply' -and $_.GetParameters().Count -eq 6 }
    [double[]] $x = (Get-Inner $Layer X).Clone()
    [double[]] $y = (Get-Inner $Layer Y).Clone()
    $apply.Invoke($null, @($x, $y, $Layer.Crs, [GeoGrid.Crs]::FromEpsg(32632), 'the points', [GeoGrid.Work]::Default)) | Out-Null
    @{ X = $x; Y = $y }
}

if ($job.Kind -eq 'Store') {
    $storing = (Measure-Command { $store = New-PointStore "$Result.points" $Source -Class 2 }).TotalSeconds
    $gridding = (Measure-Command { $store | & $job.Command @options -OutFile "$Result-large.tif" }).TotalSeconds
    $note = '{0:N0} s for {1:N1} GB of store, {2:N0} s for {3:N1} GB of grid' -f $storing, ((Get-Item "$Result.points/store.blocks").Length / 1e9), $gridding, ((Get-Item "$Result-large.tif").Length / 1e9)
    Remove-Item "$Result.points" -Recurse
    return @{ Seconds = $storing + $gridding; Megabytes = [Diagnostics.Process]::GetCurrentProcess().PeakWorkingSet64 / 1MB; Note = $note } | ConvertTo-Json -Compress
}

$run = switch ($job.Kind) {
    File { { Import-PointLayer $Source | & $job.Command @options | Export-GeoTiff $Result -Compression None } }
    Memory { { $held | & $job.Command @options } }
    Contour { { $held | ConvertTo-Isoband -Interval 1 -Boundary Center @finishing } }
    Table { { Import-PointLayer $Source @reading } }
    Formula { { Invoke-GridMath { $ground - $water -lt 2 ? $ground : $null } } }
    Warp { { $held | Convert-Grid -TargetCrs 4326 -Extent 9.02, 45.16, 9.08, 45.2 -Size $job.Size, $job.Size } }
    Year { { Import-PointLayer $Source -GroupBy date | New-MetricGrid -Metric Nearest @options | Export-GeoTiff { "$Result-year/$($_.Name).tif" } -Force } }
    Reproject { { Convert-ToUtm $held } }
    Sep { { [GeoGrid.Benchmarks.SepLoop]::Read($Source) } }
}

$output = & $run
$process = [Diagnostics.Process]::GetCurrentProcess()
$measured = @{ ColdSeconds = ([datetime]::Now - $process.StartTime).TotalSeconds; Megabytes = $process.PeakWorkingSet64 / 1MB; Seconds = [double]::MaxValue }
$total = [Diagnostics.Stopwatch]::StartNew()
for ($repeat = 0; $repeat -lt 10 -and ($repeat -lt 2 -or $total.Elapsed.TotalSeconds -lt 6); $repeat++) {
    $output = $null
    [GC]::Collect()
    $clock = [Diagnostics.Stopwatch]::StartNew()
    $output = & $run
    $measured.Seconds = [Math]::Min($measured.Seconds, $clock.Elapsed.TotalSeconds)
}

switch ($job.Kind) {
    { $_ -in 'Memory', 'Warp' } { $output | Export-GeoTiff $Result -Compression None }
    Formula { $output | Export-GeoTiff $Result -Compression None -DataType Float64 }
    Contour {
        $output.Area.ForEach{ "$_" } | Set-Content $Result
        $measured.Note = '{0:N0} polygons' -f ($output | ForEach-Object { $_.Geometry.NumGeometries } | Measure-Object -Sum).Sum
    }
    Table { Set-Content $Result ($measured.Summary = $output.Count, $output.Maximum) }
    Reproject {
        $bytes = [byte[]]::new(16 * $held.Count)
        [Buffer]::BlockCopy($output.X, 0, $bytes, 0, 8 * $held.Count)
        [Buffer]::BlockCopy($output.Y, 0, $bytes, 8 * $held.Count, 8 * $held.Count)
        [IO.File]::WriteAllBytes($Result, $bytes)
    }
    Sep { $measured.Summary = $output }
}
$measured | ConvertTo-Json -Compress
