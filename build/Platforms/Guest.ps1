<#
A guest is a platform whose programs run on this Linux machine. It is a hashtable of:
  Runtime   its .NET runtime identifier
  Run       a script block that runs one of the guest's programs, such as pwsh/pwsh, with arguments, and sets $LASTEXITCODE
  PathOf    a script block that spells a path of this machine as the guest does
  MayLack   the only reasons for which a test may be skipped there
#>

# Outside the clone, since it is large, serves every clone, and under Wine holds a link to the root folder.
function Get-GuestFolder([string] $Runtime) {
    Join-Path ($env:XDG_CACHE_HOME ?? "$HOME/.cache") geogrid "$Runtime-$([Environment]::Version)-$($PSVersionTable.PSVersion)"
}

# Lays out the guest's build of the .NET and the PowerShell that run this script, then lets it finish. Both happen once.
function Initialize-Guest([string] $Runtime, [scriptblock] $Finish) {
    [string] $folder = Get-GuestFolder $Runtime
    if (Test-Path -LiteralPath "$folder/ready") { return }

    Write-Build Cyan "Setting up $Runtime in $folder" | Out-Host
    [string[]] $properties = "Guest=$Runtime", "GuestFolder=$folder", "GuestRuntime=$([Environment]::Version)", "GuestShell=$($PSVersionTable.PSVersion)"
    exec { dotnet msbuild "$PSScriptRoot/Guest.proj" -restore -target:LayOut -verbosity:quiet "-property:$($properties -join ';')" } | Out-Host
    & $Finish $folder | Out-Host
    $null = New-Item "$folder/ready"
}

# Runs a script block with some variables of the environment set, and then puts them back.
function Use-Environment([hashtable] $Variables, [scriptblock] $Script) {
    [hashtable] $before = @{}
    foreach ($name in $Variables.Keys) {
        $before[$name] = [Environment]::GetEnvironmentVariable($name)
        Set-Item "Env:$name" $Variables[$name]
    }
    try { & $Script }
    finally { $before.Keys | ForEach-Object { Set-Item "Env:$_" $before[$_] } }
}
