function Get-ThisPlatform {
    '{0}-{1}' -f ($IsWindows ? 'win' : $IsMacOS ? 'osx' : 'linux'), "$([Runtime.InteropServices.RuntimeInformation]::ProcessArchitecture)".ToLowerInvariant()
}

# Adds ReadyToRun copies of the assemblies that most jobs start, under runtimes/<platform>/lib, where the loader looks first.
# GeoGrid.PowerShell stays where it is, since the shell looks for the help beside the assembly of the cmdlets.
function Add-NativeCode([string] $Bin, [string] $Target) {
    [string[]] $assemblies = 'GeoGrid.Core', 'GeoGrid.Formats', 'NetTopologySuite', 'NetTopologySuite.IO.Esri.Shapefile', 'BitMiracle.LibTiff.NET', 'Sep'
    [string] $compiler = Join-Path (Get-BuildTool "Microsoft.NETCore.App.Crossgen2.$(Get-ThisPlatform)") ($IsWindows ? 'crossgen2.exe' : 'crossgen2')
    if (-not $IsWindows) { [IO.File]::SetUnixFileMode($compiler, 'UserRead, UserWrite, UserExecute') }
    [string] $system, [string] $processor = $Target -split '-'
    [string[]] $options = @(
        '--targetos', ($system -replace '^win$', 'windows'), '--targetarch', $processor, '-O'
        $Bin, [Runtime.InteropServices.RuntimeEnvironment]::GetRuntimeDirectory() | ForEach-Object { "--reference:$(Join-Path $_ '*.dll')" }
    )
    [string] $lib = (New-Item "$Bin/runtimes/$Target/lib" -ItemType Directory -Force).FullName
    [string] $kept = (New-Item "$BuildRoot/artifacts/native/$Target" -ItemType Directory -Force).FullName
    foreach ($name in $assemblies) {
        # The machine code depends on no other assembly, so it is kept for as long as this one stays the same.
        [string] $compiled = Join-Path $kept "$name-$((Get-FileHash "$Bin/$name.dll").Hash).dll"
        if (-not (Test-Path -LiteralPath $compiled)) {
            Get-ChildItem -LiteralPath $kept -Filter "$name-*" | Remove-Item
            $null = exec { & $compiler "$Bin/$name.dll" --out "$kept/$name.dll" @options }
            Move-Item -LiteralPath "$kept/$name.dll" $compiled
        }
        Copy-Item -LiteralPath $compiled "$lib/$name.dll"
    }
}
