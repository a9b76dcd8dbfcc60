# Synopsis: Compile the module into module/bin.
task Build {
    remove module/bin
    exec { dotnet publish src/GeoGrid.PowerShell --configuration Release --output module/bin --verbosity quiet }
}

# Synopsis: Run the main job on the sample in examples/.
task Demo Build, {
    Invoke-InNewShell examples/Demo.ps1 '-OutputFolder', artifacts/demo
}
