# Runs GeoGrid and its peers on the jobs whose names contain -Only, or one of its parts between bars, and prints Markdown tables. Fails if results disagree.
param([string] $Only, [string] $Python = ($env:GEOGRID_PYTHON ?? '/usr/bin/python3'))

$ErrorActionPreference = 'Stop'
[cultureinfo]::CurrentCulture = [cultureinfo]::InvariantCulture
. "$PSScriptRoot/../../build/Tools.ps1"
$folder = (New-Item "$PSScriptRoot/../../artifacts/benchmark" -ItemType Directory -Force).FullName
$result = Join-Path $folder 'result'
$jobs = (Import-PowerShellDataFile "$PSScriptRoot/Jobs.psd1").Jobs
$measured = @{}

function Invoke-Peers {
    & $Python "$PSScriptRoot/peers.py" @args
    if ($LASTEXITCODE) { throw 'A peer failed. The benchmark needs gdal-bin, python3-gdal, python3-scipy, python3-contourpy, r-cran-gstat, gmt, saga and time.' }
}

function Measure-Process([string] $Script, [string] $Source) {
    Set-Content "$folder/process.ps1" $Script
    $times = 1..10 | ForEach-Object { Measure-Command { Invoke-InNewShell "$folder/process.ps1" "$PSScriptRoot/../../GeoGrid.psd1", $Source, $result } }
    [pscustomobject] @{ Seconds = ($times.TotalSeconds | Measure-Object -Minimum).Minimum }
}

function Measure-GeoGrid([hashtable] $Job, [string] $Source = $Job.Input) {
    $key = "$($Job.Name) $($Job.Kind) $Source"
    if (-not $measured[$key]) {
        Write-Host "  $($Job.Name), $Source" -ForegroundColor DarkGray
        Invoke-Peers make "$folder/$Source"
        [Management.Automation.PSSerializer]::Serialize($Job, 5) | Set-Content "$folder/job.xml"
        $measured[$key] = $Job.Kind -eq 'Process' ? (Measure-Process $Job.Script "$folder/$Source") :
        (Invoke-InNewShell "$PSScriptRoot/Measure-Job.ps1" "$folder/job.xml", "$folder/$Source", $result | ConvertFrom-Json)
    }
    $measured[$key]
}

function Measure-Peer([hashtable] $Job, $Ours) {
    if ($Job.Peer -eq 'Sep') {
        $peer = Measure-GeoGrid @{ Name = $Job.Name; Kind = 'Sep'; Input = $Job.Input }
        return $peer | Add-Member Difference ([int] ("$($peer.Summary)" -ne "$($Ours.Summary)")) -PassThru
    }
    $settings = $Job.Settings + ($Job.Size ? @{ Size = $Job.Size } : @{}) + ($Job.Variogram ? @{ Variogram = $Job.Variogram } : @{})
    Invoke-Peers $Job.Peer "$folder/$($Job.Input)" $result ($settings | ConvertTo-Json -Compress) | ConvertFrom-Json
}

function Test-Chosen([hashtable] $Job) { ($Only -split '\|').Where{ $Job.Name -like "*$_*" }.Count -gt 0 }

function Format-Verdict([bool] $Met, [string] $Target) { $Met ? $Target : "$Target, MISSED" }

if (-not $jobs.Where{ Test-Chosen $_ }) { throw "No job's name contains '$Only'." }

$disagreements = @()
$beside = foreach ($job in $jobs | Where-Object { $_.Peer -and (Test-Chosen $_) }) {
    $ours = Measure-GeoGrid $job
    $peer = Measure-Peer $job $ours
    $ratio = $peer.Seconds / $ours.Seconds

    # Grids are compared as Float32, whose rounding is about 1e-7 of these values' range.
    if (-not ($peer.Difference -le ($job.Within ?? ($job.Size ? 1e-6 : 1e-9)))) { $disagreements += $job.Name }
    '| {0}{1} | {2:N3} | {3:N2} | {4:N0} | {5}{6} | {7:N2} | {8:N0} | {9:N1} | {10} | {11:0e+0} |' -f $job.Name, ($ours.Note ? ", $($ours.Note)" : ''), $ours.Seconds, $ours.ColdSeconds,
    $ours.Megabytes, $job.Peer, ($job.Settings.Rows ? ", scaled from $($job.Settings.Rows) rows" : ''), $peer.Seconds, $peer.Megabytes, $ratio,
    (Format-Verdict ($ratio -ge $job.AtLeast) $job.AtLeast), $peer.Difference
}

$scaling = foreach ($job in $jobs | Where-Object { $_.Against -and (Test-Chosen $_) }) {
    $ours = Measure-GeoGrid $job
    $ratio = $ours.Seconds / (Measure-GeoGrid ($jobs | Where-Object Name -EQ $job.Against)).Seconds / ($job.TimesTheWork ?? 1)
    '| {0}{1} | {2:N2} | {3:N0} | {4:N1} | {5} |' -f $job.Name, ($ours.Note ? ", $($ours.Note)" : ''), $ours.Seconds, $ours.Megabytes, $ratio,
    (Format-Verdict ($ratio -le ($job.AtMost ?? $ratio) -and $ours.Megabytes -lt ($job.MostMegabytes ?? 1e9)) (@($job.AtMost; if ($job.MostMegabytes) { "under $($job.MostMegabytes) MB" }) -ne $null -join ', '))
}

$clustered = foreach ($job in $jobs | Where-Object { $_.Patterns -and (Test-Chosen $_) }) {
    $ratios = 'towns', 'lines', 'outlier' | ForEach-Object { (Measure-GeoGrid $job ($job.Input -replace 'uniform', $_)).Seconds / (Measure-GeoGrid $job).Seconds }
    '| {0} | {1:N1} | {2:N1} | {3:N1} | {4} |' -f (@($job.Name) + $ratios + (Format-Verdict (-not ($ratios -gt 3)) 3))
}

'', '| Job | Open shell, s | Cold process, s | Peak MB | Peer | Peer, s | Peer MB | Times as fast | At least | Difference |', '|---|--:|--:|--:|---|--:|--:|--:|--:|--:|', $beside
'', '| Beside another job | Open shell, s | Peak MB | Times as long | At most |', '|---|--:|--:|--:|--:|', $scaling
'', '| Time beside uniform points | 40 towns | 20 survey lines | One far outlier | At most |', '|---|--:|--:|--:|--:|', $clustered
if ($disagreements) { throw "GeoGrid and its peer disagree on: $($disagreements -join '; ')" }
