# Runs xunit and returns the counts of its tests.
function Invoke-Xunit([string] $Target, [string] $Filter, [hashtable] $Environment = @{}) {
    [string] $results = 'artifacts/test-results'
    remove $results
    [string[]] $options = @(
        if ($Filter) { '--filter', $Filter }
        $Environment.GetEnumerator() | ForEach-Object { '--environment', "$($_.Key)=$($_.Value)" }
    )
    exec { dotnet test $Target --configuration Release --no-build --logger trx --results-directory $results @options } | Out-Host
    foreach ($report in Get-ChildItem $results -Filter *.trx) {
        $counters = ([xml] (Get-Content -LiteralPath $report -Raw)).TestRun.ResultSummary.Counters
        [pscustomobject] @{ Passed = [int] $counters.passed; Skipped = $counters.total - $counters.passed }
    }
}

# Synopsis: Run xunit, then its gridding tests on narrower vectors and one thread, then Pester.
task Test Package, {
    exec { dotnet build GeoGrid.sln --configuration Release --verbosity quiet }
    [object[]] $counts = Invoke-Xunit GeoGrid.sln $Only
    if (-not $Only) {
        [hashtable[]] $machines = @(
            @{ DOTNET_EnableAVX512 = 0; GEOGRID_TEST_MAX_VECTOR_BITS = 256 }
            @{ DOTNET_EnableAVX2 = 0; GEOGRID_TEST_MAX_VECTOR_BITS = 128 }
            @{ DOTNET_PROCESSOR_COUNT = 1 }
        )
        foreach ($machine in $machines) {
            Write-Build Cyan "With $($machine.GetEnumerator() | ForEach-Object { "$($_.Key)=$($_.Value)" })"
            $counts += Invoke-Xunit tests/GeoGrid.Core.Tests 'GeoGrid.Tests.Gridding' $machine
        }
    }

    Invoke-InNewShell tests/Pester/Invoke-Scenarios.ps1 '-Only', $Only, '-CountFile', artifacts/pester.json
    $counts += Get-Content artifacts/pester.json | ConvertFrom-Json
    assert ($Only -or -not ($counts | Where-Object Passed -EQ 0)) 'A whole suite ran no test.'
    [int] $passed, [int] $skipped = ($counts | Measure-Object Passed, Skipped -Sum).Sum
    "$passed passed, 0 failed, $skipped skipped"
    assert ($passed -gt 0) 'No test ran.'
    assert (-not ($NoSkip -and $skipped)) "$skipped tests were skipped. Install GDAL's programs and set GEOGRID_TEST_DATA."
}
