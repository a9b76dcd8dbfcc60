# Synopsis: Gather what users need into artifacts/module/GeoGrid.
task Stage Build, {
    [string] $stage = 'artifacts/module/GeoGrid'
    remove artifacts/module
    $null = New-Item "$stage/docs" -ItemType Directory
    Copy-Item GeoGrid.psd1, LICENSE, README.md, module, examples $stage -Recurse
    Copy-Item docs/* "$stage/docs" -Recurse
    Get-ChildItem "$stage/module/bin" -File | Where-Object Extension -NE '.dll' | Remove-Item
    foreach ($target in 'win-x64', 'linux-x64', 'osx-arm64' -ne (Get-ThisPlatform)) { Add-NativeCode "$stage/module/bin" $target }
    Invoke-InNewShell build/Write-Notices.ps1 '-Path', "$stage/THIRD-PARTY-NOTICES.txt"
}

# Synopsis: Make the package for every platform in artifacts/.
task Package Stage, {
    remove artifacts/*.nupkg
    Compress-PSResource -Path (Convert-Path artifacts/module/GeoGrid) -DestinationPath (Convert-Path artifacts)
    [IO.FileInfo] $package = Get-Item artifacts/GeoGrid.*.nupkg
    assert ($package.Length -lt 60e6) "$($package.Name) has $($package.Length) bytes, and must stay under 60 MB."
    '{0} ({1:N1} MB)' -f $package.FullName, ($package.Length / 1e6)
}

# Synopsis: Install the module for the current user.
task Install Stage, {
    [string] $modules = $IsWindows ? (Join-Path ([Environment]::GetFolderPath('MyDocuments')) PowerShell Modules) : (Join-Path ($env:XDG_DATA_HOME ?? "$HOME/.local/share") powershell Modules)
    [string] $target = Join-Path $modules GeoGrid (Import-PowerShellDataFile GeoGrid.psd1).ModuleVersion
    if (Test-Path -LiteralPath $target) {
        # On Windows the move fails, with nothing lost, while a shell has that version loaded.
        [IO.Directory]::Move($target, "$target.old")
        Remove-Item -LiteralPath "$target.old" -Recurse -Force
    }
    $null = [IO.Directory]::CreateDirectory((Split-Path $target))
    Copy-Item artifacts/module/GeoGrid $target -Recurse
    "Installed GeoGrid in $target"
}
