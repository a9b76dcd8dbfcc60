# Windows x64 under Wine. Guest.ps1 says what a guest is.
function Get-WindowsGuest {
    $null = Find-Wine
    Initialize-Guest win-x64 {
        param([string] $Folder)
        Get-ChildItem "$Folder/pwsh", "$Folder/xunit" -Filter *.runtimeconfig.json | ForEach-Object { Set-ManagedInvoke $_.FullName }

        # A new prefix would offer to download Mono and Gecko.
        Use-Environment ((Get-WineEnvironment) + @{ WINEDLLOVERRIDES = 'mscoree,mshtml,winemenubuilder.exe=' }) {
            exec { & (Find-Wine) wineboot --init }
            exec { & (Find-Wine) winecfg -v win10 }
        }
    }
    @{ Runtime = 'win-x64'; Run = ${function:Invoke-UnderWine}; PathOf = ${function:ConvertTo-WinePath}; MayLack = 'Gdal', 'Python', 'Unix' }
}

# Once an exception has left a method that reflection called through native code, Wine 8 keeps a handler that is gone.
# A later exception inside the JIT then crashes or hangs the process. With this switch, reflection calls stay in managed code.
function Set-ManagedInvoke([string] $RuntimeConfig) {
    [hashtable] $config = Get-Content -LiteralPath $RuntimeConfig -Raw | ConvertFrom-Json -AsHashtable
    $config.runtimeOptions.configProperties['Switch.System.Reflection.ForceEmitInvoke'] = $true
    $config | ConvertTo-Json -Depth 10 | Set-Content -LiteralPath $RuntimeConfig
}

function Find-Wine {
    [string] $found = Get-Command /usr/lib/wine/wine64, wine64, wine -CommandType Application -ErrorAction Ignore | Select-Object -First 1 -ExpandProperty Source
    assert ($found) 'Testing for Windows on Linux needs Wine. On Debian: apt-get install wine wine64'
    $found
}

function ConvertTo-WinePath([string] $Path) { 'Z:' + $Path.Replace('/', '\') }

function Get-WineEnvironment {
    [string] $folder = Get-GuestFolder win-x64
    @{
        WINEPREFIX                   = "$folder/prefix"
        WINEDEBUG                    = '-all'
        LC_ALL                       = 'C.UTF-8'
        DOTNET_ROOT                  = ConvertTo-WinePath "$folder/dotnet"
        DOTNET_ROOT_X64              = ConvertTo-WinePath "$folder/dotnet"
        # Wine 8 crashes when the runtime frees code that it has mapped twice.
        DOTNET_EnableWriteXorExecute = 0
    }
}

# pwsh.exe runs nothing, and exits with 0, unless it has a console. script(1) supplies one, and the output goes past it.
function Invoke-UnderWine([string] $Program, [string[]] $Arguments) {
    [string[]] $words = @(Find-Wine; ConvertTo-WinePath "$(Get-GuestFolder win-x64)/$Program.exe"; $Arguments)
    [string] $command = $words.ForEach{ "'$($_.Replace("'", "'\''"))'" } -join ' '
    Use-Environment ((Get-WineEnvironment) + @{ WINEDLLOVERRIDES = 'mshtml,winemenubuilder.exe='; SHELL = '/bin/sh' }) {
        sh -c 'script --quiet --return --command "stty cols 200 rows 50; $0 >&3 2>&3" /dev/null 3>&1 >/dev/null </dev/null' $command | Out-Host
    }
}
