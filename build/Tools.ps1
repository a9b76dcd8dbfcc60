# The folder of a module that Tools.proj lists, downloaded on first need.
function Get-BuildTool([string] $Name) {
    [string] $project = Join-Path $PSScriptRoot 'Tools.proj'
    [string] $listed = $Name -replace '(?<=Crossgen2\.).+', '$$(NETCoreSdkPortableRuntimeIdentifier)'
    [string] $version = (Select-Xml -LiteralPath $project -XPath "//PackageDownload[@Include='$listed']").Node.Version.Trim('[', ']')
    [string] $folder = Join-Path $PSScriptRoot '..' 'artifacts' 'tools' $Name.ToLowerInvariant() $version 'tools'
    if (-not (Test-Path -LiteralPath $folder)) {
        dotnet restore $project --verbosity quiet | Out-Host
        if ($LASTEXITCODE) { throw "$Name $version could not be downloaded from NuGet." }
    }
    Convert-Path -LiteralPath $folder
}

# Runs a script in a shell of its own. A shell never unloads the module, and on Windows it locks the files that a build replaces.
function Invoke-InNewShell([string] $Script, [string[]] $Arguments = @()) {
    dotnet (Join-Path $PSHOME 'pwsh.dll') -NoProfile -NonInteractive -File $Script @Arguments
    if ($LASTEXITCODE) { throw "$Script failed with exit code $LASTEXITCODE." }
}
