# Writes the third-party notices of the package, from the NuGet packages that the module was built with.
param([string] $Path)

$ErrorActionPreference = 'Stop'
[string] $root = Split-Path $PSScriptRoot
[hashtable] $assets = Get-Content -LiteralPath "$root/artifacts/obj/GeoGrid.PowerShell/project.assets.json" -Raw | ConvertFrom-Json -AsHashtable
$packages = foreach ($library in $assets.libraries.Values | Where-Object { $_.type -eq 'package' -and $_.path -notlike 'powershellstandard*' }) {
    [string] $folder = $assets.packageFolders.Keys | ForEach-Object { Join-Path $_ $library.path } | Where-Object { Test-Path -LiteralPath $_ } | Select-Object -First 1
    $about = ([xml] (Get-Content -LiteralPath (Join-Path $folder ($library.files -like '*.nuspec')[0]) -Raw)).package.metadata
    @{
        Line  = "$($about.id) $($about.version), $($about.license.InnerText ?? 'see below'). $($about.copyright ?? "By $($about.authors).")"
        Texts = $library.files -match '(licen[cs]e|notices)[^/]*\.txt$' | ForEach-Object { Get-Content -LiteralPath (Join-Path $folder $_) -Raw }
    }
}

@(
    "GeoGrid includes these components.`n`n$($packages.Line -join "`n")"
    Get-Content -LiteralPath "$PSScriptRoot/notices.txt" -Raw
    "The MIT licence, for each component above that is under it:`n`n$((Get-Content -LiteralPath "$root/LICENSE" | Select-Object -Skip 4) -join "`n")"
    "The font DejaVu Sans:`n`n$(Get-Content -LiteralPath "$root/src/GeoGrid.Plotting/Fonts/LICENSE" -Raw)"
    $packages.Texts | Select-Object -Unique
) -join "`n`n$('=' * 80)`n`n" | Set-Content -LiteralPath $Path
