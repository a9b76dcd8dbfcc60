'Guest', 'Wine', 'Qemu' | ForEach-Object { . "$PSScriptRoot/Platforms/$_.ps1" }

# Each runner returns, for each suite, the number of tests that passed and what each skipped one lacks.

function Get-Lack([string] $Reason) { $Reason -match '^Needs (\w+)' ? $Matches[1] : "an unnamed reason ($Reason)" }

function Invoke-Xunit([string] $Target, [string] $Filter, [hashtable] $Environment = @{}) {
    [string] $results = 'artifacts/test-results'
    remove $results
    [string[]] $options = @(
        if ($Filter) { '--filter', $Filter }
        $Environment.GetEnumerator() | ForEach-Object { '--environment', "$($_.Key)=$($_.Value)" }
    )
    exec { dotnet test $Target --configuration Release --no-build --logger trx --results-directory $results @options } | Out-Host
    foreach ($report in Get-ChildItem $results -Filter *.trx) {
        $run = ([xml] (Get-Content -LiteralPath $report -Raw)).TestRun
        [object[]] $skipped = @($run.Results.UnitTestResult | Where-Object { $_ -and $_.outcome -ne 'Passed' })
        [pscustomobject] @{ Passed = [int] $run.ResultSummary.Counters.passed; Lacks = @($skipped.ForEach{ Get-Lack $_.Output.ErrorInfo.Message }) }
    }
}

function Invoke-GuestXunit([hashtable] $Guest) {
    foreach ($project in (Get-ChildItem tests -Directory -Filter *.Tests).Name) {
        [string] $report = "$BuildRoot/artifacts/$project.xml"
        remove $report

        # The console runner looks for a native library only beside itself.
        Get-ChildItem "artifacts/bin/$project/release/runtimes/$($Guest.Runtime)/native" -ErrorAction Ignore | Copy-Item -Destination "$(Get-GuestFolder $Guest.Runtime)/xunit"
        [string[]] $arguments = @(
            & $Guest.PathOf "$BuildRoot/artifacts/bin/$project/release/$project.dll"
            '-nologo', '-nocolor', '-quiet', '-xml', (& $Guest.PathOf $report)
            if ($Only) { '-method', "*$Only*" } else { '-notrait', 'Kind=Study' }
        )

        # Unless it is told the runtime, it takes every Linux for x64.
        Use-Environment @{ DOTNET_ROLL_FORWARD = 'Major'; DOTNET_RUNTIME_ID = $Guest.Runtime } { exec { & $Guest.Run xunit/xunit.console $arguments } }
        [object[]] $tests = (Select-Xml -LiteralPath $report -XPath //test).Node
        [object[]] $skipped = @($tests | Where-Object { $_ -and $_.result -ne 'Pass' })
        [pscustomobject] @{ Passed = $tests.Count - $skipped.Count; Lacks = @($skipped.ForEach{ Get-Lack $_.reason.InnerText }) }
    }
}

# The report is the proof that Pester ran: a shell that could not start may exit with 0.
# Pester leaves a core idle. Where there is no guest, the work of -Meanwhile takes it.
function Invoke-Scenarios([hashtable] $Guest, [scriptblock] $Meanwhile = {}) {
    [string] $script, [string] $report = "$BuildRoot/tests/Pester/Invoke-Scenarios.ps1", "$BuildRoot/artifacts/pester.json"
    [string[]] $options = @(if ($Only) { '-Only', $Only })
    remove $report
    if ($Guest) {
        # A guest has no SDK to download Pester with.
        $null = Get-BuildTool Pester
        [string[]] $shell = '-NoProfile', '-NonInteractive', '-ExecutionPolicy', 'Bypass', '-File'
        exec { & $Guest.Run pwsh/pwsh @($shell; & $Guest.PathOf $script; $options; '-CountFile'; & $Guest.PathOf $report) }
    }
    else {
        [Management.Automation.Job] $pester = Start-ThreadJob {
            . "$using:BuildRoot/build/Tools.ps1"
            Invoke-InNewShell $using:script @($using:options; '-CountFile', $using:report)
        }
        try { & $Meanwhile }
        finally { Receive-Job $pester -Wait -AutoRemoveJob -ErrorAction Continue | Out-Host }
        assert ($pester.State -eq 'Completed') 'Pester failed.'
    }
    assert (Test-Path -LiteralPath $report) 'Pester did not run.'
    Get-Content -LiteralPath $report | ConvertFrom-Json
}

function Invoke-GuestTests([hashtable] $Guest) {
    [string] $data = $env:GEOGRID_TEST_DATA ? (& $Guest.PathOf ([IO.Path]::GetFullPath($env:GEOGRID_TEST_DATA, $BuildRoot))) : ''
    Use-Environment @{ GEOGRID_TEST_DATA = $data; POWERSHELL_TELEMETRY_OPTOUT = 1; POWERSHELL_UPDATECHECK = 'Off' } {
        Invoke-GuestXunit $Guest
        Invoke-Scenarios $Guest
    }
}

# Null where this machine is the platform that was asked for.
function Get-Guest {
    [bool] $isArm64 = [Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture -eq 'Arm64'
    if (-not $Platform -or ($Platform -eq 'Windows' ? $IsWindows : $isArm64)) { return }
    assert ($IsLinux -and -not $isArm64) "-Platform $Platform runs on that platform, or on Linux x64."
    $Platform -eq 'Windows' ? (Get-WindowsGuest) : (Get-Arm64Guest)
}

# Tests are short and share the cores, so they gain nothing from profiling their own code, recompiling it early or spinning.
function Set-ShortRunTuning {
    $env:DOTNET_TieredPGO = 0
    $env:DOTNET_TC_CallCountThreshold = 400
    $env:DOTNET_ThreadPool_UnfairSemaphoreSpinLimit = 0
}

function Assert-Ran([object[]] $Suites) {
    [string[]] $lacks = @($Suites.ForEach{ $_.Lacks })
    assert (($Suites | Measure-Object Passed -Sum).Sum -gt 0) 'No test ran.'
    assert (-not ($NoSkip -and $lacks)) "Tests were skipped for want of: $($lacks -join ', ')."
}

# Synopsis: Run xunit and Pester, here or on -Platform.
task Test Package, {
    Set-ShortRunTuning
    exec { dotnet build GeoGrid.sln --configuration Release --verbosity quiet }
    [hashtable] $guest = Get-Guest
    [object[]] $suites = $guest ? (Invoke-GuestTests $guest) : (Invoke-Scenarios -Meanwhile { Invoke-Xunit GeoGrid.sln ($Only ? $Only : 'Kind!=Study') })
    assert ($Only -or -not ($suites | Where-Object Passed -EQ 0)) 'A whole suite ran no test.'

    [int] $passed = ($suites | Measure-Object Passed -Sum).Sum
    [string[]] $lacks = @($suites.ForEach{ $_.Lacks })
    $lacks | Group-Object | ForEach-Object { "Skipped for want of $($_.Name): $($_.Count)" }
    "$passed passed, 0 failed, $($lacks.Count) skipped"
    assert ($passed -gt 0) 'No test ran.'

    [string[]] $excused = $guest ? $guest.MayLack : $IsWindows ? @('Unix') : @()
    [string[]] $unexcused = @($lacks | Where-Object { $_ -notin $excused } | Select-Object -Unique)
    assert (-not ($NoSkip -and $unexcused)) "Tests were skipped for want of: $($unexcused -join ', '). Install GDAL's programs and set GEOGRID_TEST_DATA."
}

# Synopsis: Run the long studies that Test leaves out: accuracy on public data, fits to simulated fields, blends beside exact solutions, and every EPSG system.
task TestStudies {
    exec { dotnet build GeoGrid.sln --configuration Release --verbosity quiet }
    Assert-Ran (Invoke-Xunit GeoGrid.sln 'Kind=Study')
}

# Synopsis: Run the gridding tests as other machines would: at the other two vector widths, and on one thread.
task TestNarrow {
    Set-ShortRunTuning
    exec { dotnet build tests/GeoGrid.Core.Tests --configuration Release --verbosity quiet }
    [hashtable[]] $machines = @(
        [Runtime.Intrinsics.X86.Avx512F]::IsSupported ? @{ DOTNET_EnableAVX512 = 0; GEOGRID_TEST_MAX_VECTOR_BITS = 256 } : @{ GEOGRID_TEST_VECTOR_BITS = 512 }
        @{ DOTNET_EnableAVX2 = 0; GEOGRID_TEST_MAX_VECTOR_BITS = 128 }
        @{ DOTNET_PROCESSOR_COUNT = 1 }
    )
    foreach ($machine in $machines) {
        Write-Build Cyan "With $($machine.GetEnumerator() | ForEach-Object { "$($_.Key)=$($_.Value)" })"
        Assert-Ran (Invoke-Xunit tests/GeoGrid.Core.Tests 'FullyQualifiedName~GeoGrid.Tests.Gridding&Kind!=Study' $machine)
    }
}
