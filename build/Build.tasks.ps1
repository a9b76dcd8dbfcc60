. "$PSScriptRoot/NativeCode.ps1"

# Synopsis: Compile the module into module/bin, and make its help.
task Build {
    remove module/bin
    exec { dotnet publish src/GeoGrid.PowerShell --configuration Release --output module/bin --verbosity quiet }
    Add-NativeCode module/bin (Get-ThisPlatform)
    Invoke-InNewShell build/Write-Help.ps1
}

# Synopsis: Run the main job on the sample in examples/.
task Demo Build, {
    Invoke-InNewShell build/Invoke-Demo.ps1
}
