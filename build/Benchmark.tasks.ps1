# Synopsis: Time GeoGrid beside gdal_grid, SciPy, contourpy and Sep, and check that their results agree.
task Benchmark Build, {
    exec { dotnet build tests/Benchmarks --configuration Release --verbosity quiet }
    Invoke-InNewShell tests/Benchmarks/Invoke-Benchmark.ps1 '-Only', $Only
}
