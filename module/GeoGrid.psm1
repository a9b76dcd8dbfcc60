# Only the loader enters the shell's own load context; everything else lives in the private one that it makes.
# .NET calls stand in for cmdlets here, because loading the modules of those cmdlets would double the import time.
[string] $bin = [IO.Path]::Combine($PSScriptRoot, 'bin')
[string] $loader = [IO.Path]::Combine($bin, 'GeoGrid.Loader.dll')
if (-not [IO.File]::Exists($loader)) {
    throw "GeoGrid is not built. In $([IO.Path]::GetDirectoryName($PSScriptRoot)), run: dotnet tool restore; dotnet pwsh ./build.ps1 Build"
}

if (-not ('GeoGrid.Loader.ModuleLoadContext' -as [type])) {
    $null = [Reflection.Assembly]::LoadFrom($loader)
}

# Core and Formats have no cmdlets. Importing them lets scripts name their types, as in [GeoGrid.Grid].
foreach ($name in 'GeoGrid.Core', 'GeoGrid.Formats', 'GeoGrid.PowerShell') {
    # -Assembly does nothing for an assembly that this session has seen before; -ModuleInfo then brings its cmdlets back.
    Import-Module -ModuleInfo (Import-Module -PassThru -Assembly ([GeoGrid.Loader.ModuleLoadContext]::Open($bin, $name)))
}

[type] $command = [type]::GetType('Microsoft.PowerShell.Commands.UpdateTypeDataCommand, Microsoft.PowerShell.Commands.Utility', $true)
[Management.Automation.CmdletInfo] $updateTypeData = [Management.Automation.CmdletInfo]::new('Update-TypeData', $command)
& $updateTypeData -TypeData ([GeoGrid.PowerShell.TravellingTypes]::Describe()) -Force -WhatIf:$false -Confirm:$false -Verbose:$false
