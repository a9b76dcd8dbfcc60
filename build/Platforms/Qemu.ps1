# Linux Arm64 under qemu's user-mode emulation, on Debian. Guest.ps1 says what a guest is.
function Get-Arm64Guest {
    Initialize-Guest linux-arm64 { param([string] $Folder) Expand-Arm64System $Folder }
    @{ Runtime = 'linux-arm64'; Run = ${function:Invoke-UnderQemu}; PathOf = { param([string] $Path) $Path }; MayLack = 'Gdal', 'Python', 'Jobs' }
}

# The emulator and the guest's system libraries are only unpacked, with package lists of their own. The machine stays as it is.
function Expand-Arm64System([string] $Folder) {
    $null = New-Item "$Folder/apt/lists/partial", "$Folder/packages" -ItemType Directory -Force
    [string[]] $settings = "Dir::State::Lists=$Folder/apt/lists", "Dir::Cache=$Folder/apt", 'APT::Architectures::=amd64', 'APT::Architectures::=arm64' |
        ForEach-Object { '--option', $_ }
    [string] $icu = exec { dpkg-query --show '--showformat=${Package}\n' 'libicu[0-9]*' } | Select-Object -Last 1
    [string[]] $libraries = 'libc6', 'libgcc-s1', 'libstdc++6', 'libssl3', $icu | ForEach-Object { "${_}:arm64" }
    Push-Location "$Folder/packages"
    try {
        exec { apt-get -qq @settings update }
        exec { apt-get -qq @settings download qemu-user-static @libraries }
        Get-ChildItem *.deb | ForEach-Object { exec { dpkg-deb --extract $_.FullName "$Folder/system" } }
    }
    finally { Pop-Location }
}

function Invoke-UnderQemu([string] $Program, [string[]] $Arguments) {
    [string] $folder = Get-GuestFolder linux-arm64
    [string] $emulator = "$folder/system/usr/bin/qemu-aarch64-static"
    [hashtable] $variables = @{
        QEMU_CPU                     = 'neoverse-n1'
        QEMU_LD_PREFIX               = "$folder/system"
        DOTNET_ROOT_ARM64            = "$folder/dotnet"
        DOTNET_EnableWriteXorExecute = 0
        # The kernel cannot start an Arm64 program by itself, so the tests start their child shells through this.
        GEOGRID_TEST_EMULATOR        = $emulator
        # This machine's GDAL is for another processor.
        GEOGRID_GDAL                 = 'none'
    }
    Use-Environment $variables { & $emulator "$folder/$Program" @Arguments | Out-Host }
}
