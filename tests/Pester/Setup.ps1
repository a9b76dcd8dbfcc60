# Dot-source this in BeforeDiscovery, for -Skip:$NoGdal and -Skip:$NoData, and again in BeforeAll.
# A test that can be skipped has a tag that names what it needs: Gdal, Data, Python, Unix or Jobs.
$Root = Convert-Path "$PSScriptRoot/../.."
$Manifest = Join-Path $Root 'GeoGrid.psd1'
$Data = $env:GEOGRID_TEST_DATA
$NoData = -not ($Data -and (Test-Path -LiteralPath $Data))
$NoGdal = $env:GEOGRID_GDAL -eq 'none' -or -not (Get-Command gdalinfo -ErrorAction Ignore)
$Python = $env:GEOGRID_PYTHON ?? '/usr/bin/python3'
$NoContourpy = -not ((-not $IsWindows -or $env:GEOGRID_PYTHON) -and (Get-Command $Python -ErrorAction Ignore) -and (& $Python -c 'import importlib.util as u; print(bool(u.find_spec("contourpy")))') -eq 'True')
Import-Module $Manifest

# The words that start another shell like this one, to be followed by a script.
$ShellCommand = @(
    $env:GEOGRID_TEST_EMULATOR | Where-Object { $_ }
    [Environment]::ProcessPath
    if ([IO.Path]::GetFileNameWithoutExtension([Environment]::ProcessPath) -eq 'dotnet') { "$PSHOME/pwsh.dll" }
    '-NoProfile', '-NonInteractive', '-File'
)

# Starts a script in a new shell, in the current folder, and returns the process.
function Start-Shell([string[]] $Arguments, [hashtable] $Environment = @{}) {
    $start = [Diagnostics.ProcessStartInfo]::new($ShellCommand[0], [string[]] (@($ShellCommand | Select-Object -Skip 1) + $Arguments))
    $start.WorkingDirectory, $start.RedirectStandardOutput, $start.RedirectStandardError = $PWD.ProviderPath, $true, $true
    $Environment.GetEnumerator() | ForEach-Object { $start.Environment[$_.Key] = $_.Value }
    [Diagnostics.Process]::Start($start)
}

# Runs a script block in a new shell, which has imported the module unless it is -Bare, and returns the lines that it printed.
function Invoke-Shell([scriptblock] $Script, [hashtable] $Environment = @{}, [scriptblock] $Before, [switch] $Bare) {
    $file = Join-Path $TestDrive "$(New-Guid).ps1"
    Set-Content $file '$ErrorActionPreference = "Stop"', "$Before", ($Bare ? '' : "Import-Module '$($Manifest -replace "'", "''")'"), "$Script"
    $process = Start-Shell $file $Environment
    $errors = $process.StandardError.ReadToEndAsync()
    ($process.StandardOutput.ReadToEnd() + $errors.Result) -split '\r?\n' -ne ''
}

# The error id of a script block that must fail.
function Get-ErrorId([scriptblock] $Failing) {
    $ErrorActionPreference = 'Stop'
    try { $null = & $Failing } catch { return $_.FullyQualifiedErrorId.Split(',')[0] }
    'no error'
}

# The largest difference between two lists of numbers, relative to the second if asked. It is infinite unless they are empty in the same places.
function Get-Difference($Actual, $Expected, [switch] $Relative) {
    $ours, $theirs = [double[]] @($Actual | ForEach-Object { $_ }), [double[]] @($Expected | ForEach-Object { $_ })
    $worst = $ours.Count -eq $theirs.Count -and $ours.Count ? 0.0 : [double]::PositiveInfinity
    for ($i = 0; $i -lt $ours.Count; $i++) {
        if ([double]::IsNaN($ours[$i]) -ne [double]::IsNaN($theirs[$i])) { return [double]::PositiveInfinity }
        if (-not [double]::IsNaN($ours[$i])) { $worst = [Math]::Max($worst, [Math]::Abs($ours[$i] - $theirs[$i]) / ($Relative ? [Math]::Abs($theirs[$i]) : 1.0)) }
    }
    $worst
}

$Samples = (Get-ChildItem "$Root/examples" -Exclude *.ps1).Name

# Moves into a new folder that holds wells.csv, and any other samples that are named.
function Enter-Scratch([string[]] $Also = @()) {
    Push-Location (New-Item (Join-Path $TestDrive (New-Guid)) -ItemType Directory)
    Copy-Item ($Also + 'wells.csv').ForEach{ "$Root/examples/$_" } .
}
