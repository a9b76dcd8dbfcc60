BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'The release' {
    It 'has the public surface that is checked in' {
        Compare-Object (Get-Content "$PSScriptRoot/public-surface.txt") (& "$PSScriptRoot/Get-PublicSurface.ps1") -CaseSensitive -SyncWindow 50 |
            ForEach-Object { "$($_.SideIndicator) $($_.InputObject)" } | Should -BeNullOrEmpty
    }

    It 'has all of the public surface of release 1.0.0' {
        # Each member is named together with its cmdlet or type.
        function ConvertTo-Entries($Lines) { foreach ($line in $Lines) { if ($line[0] -ne ' ') { $owner = $line -replace ' ->.*'; $line } else { "$owner$line" } } }
        $today = ConvertTo-Entries (& "$PSScriptRoot/Get-PublicSurface.ps1")
        $released = ConvertTo-Entries (Get-Content "$PSScriptRoot/released-surface-1.0.0.txt")
        $released | Should -HaveCount 439

        # These have come to accept more, and still take what they took.
        $released = $released -replace '-Extent double\[\]', '-Extent Object' -replace '-ValueField string', '-ValueField string[]'

        # These emit a file only with -OutFile, and else what they emitted.
        $today = $today -replace '^(cmdlet New-\w+Grid -> GeoGrid.Grid)\W+System.IO.FileInfo$', '$1'
        $released | Where-Object { $_ -cnotin $today } | Should -BeNullOrEmpty
        $today -match 'IsMandatory' | Where-Object { $_ -cnotin $released -and $released -like "$($_.Split('  ')[0])  *" } | Should -BeNullOrEmpty
    }

    It 'carries the libraries of six platforms and the notices, in under 60 MB' {
        $package = Get-ChildItem "$Root/artifacts" -File | Where-Object Name -Like 'GeoGrid.*.nupkg'
        $package.Length | Should -BeLessThan 60e6
        $archive = [IO.Compression.ZipFile]::OpenRead($package)
        $names = $archive.Entries.FullName
        $archive.Dispose()
        $names -match 'libSkiaSharp' -replace '.*runtimes/([^/]+)/.*', '$1' | Sort-Object | Should -Be 'linux-arm64', 'linux-x64', 'osx', 'win-arm64', 'win-x64'
        $names -match 'native/.*e_sqlite3' | Should -HaveCount 6
        $names -match 'lib/GeoGrid.Core.dll' | Should -Contain module/bin/runtimes/win-x64/lib/GeoGrid.Core.dll
        $names | Should -Contain THIRD-PARTY-NOTICES.txt
    }

    # On Windows the repository list and the module folder cannot be redirected, and are the user's own.
    It 'installs from a folder repository and runs the example of the README from another folder, without GDAL' -Tag Unix -Skip:$IsWindows {
        Enter-Scratch
        try {
            $null = New-Item repository, home/.local/share, home/.cache -Force -ItemType Directory
            Copy-Item "$Root/artifacts/GeoGrid.*.nupkg" repository
            $example = [regex]::Match((Get-Content "$Root/README.md" -Raw), '(?s)```powershell\n(\$wells = .+?)```').Groups[1].Value
            $settings = @{ HOME = "$PWD/home"; XDG_DATA_HOME = "$PWD/home/.local/share"; XDG_CACHE_HOME = "$PWD/home/.cache"; GEOGRID_GDAL = 'none' }
            Invoke-Shell -Bare -Environment $settings {
                Register-PSResourceRepository Local -Uri "$PWD/repository" -Trusted
                Install-PSResource GeoGrid -Repository Local -Quiet
            } | Should -BeNullOrEmpty
            Invoke-Shell -Bare -Environment $settings ([scriptblock]::Create("$example`n(Get-Module GeoGrid).ModuleBase; (Get-Help New-IdwGrid).Synopsis")) |
                Out-String | Should -BeLike "$PWD/home/*inverse distance*"
            (Get-ChildItem nitrate.*).Extension | Should -Be '.cpg', '.dbf', '.png', '.prj', '.shp', '.shx', '.tif'
        }
        finally { Pop-Location }
    }
}
