# Makes the pictures in docs from the examples. Run it after a build.
$ErrorActionPreference = 'Stop'
$root = Convert-Path "$PSScriptRoot/.."
Import-Module "$root/GeoGrid.psd1"

# Lays pictures of one size out in rows, with the module's own copy of Skia.
function Join-Picture([IO.FileInfo[]] $Pictures, [int] $Columns, [string] $Path) {
    $skia = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext([GeoGrid.Grid].Assembly).LoadFromAssemblyName('SkiaSharp')
    $bitmap = $skia.GetType('SkiaSharp.SKBitmap')
    $parts = $Pictures | ForEach-Object { $bitmap::Decode([IO.File]::ReadAllBytes($_)) }
    $width, $height = $parts[0].Width, $parts[0].Height
    $sheet = $bitmap::new($Columns * $width, [int] [Math]::Ceiling($parts.Count / $Columns) * $height, $false)
    $canvas = $skia.GetType('SkiaSharp.SKCanvas')::new($sheet)
    for ($i = 0; $i -lt $parts.Count; $i++) {
        $canvas.DrawBitmap($parts[$i], [float] ($i % $Columns * $width), [float] ([Math]::Floor($i / $Columns) * $height), $null)
    }
    [IO.File]::WriteAllBytes($Path, $sheet.Encode('Png', 100).ToArray())
}

Join-Picture (& "$root/examples/Compare-Methods.ps1" -OutputFolder "$root/artifacts/methods") 3 "$root/docs/methods.png"

Copy-Item "$root/examples/*" (New-Item "$root/artifacts/gallery" -ItemType Directory -Force) -Force
Set-Location "$root/artifacts/gallery"
foreach ($lines in [regex]::Matches((Get-Content "$root/docs/gallery.md" -Raw), '(?s)```powershell\n(.+?)```')) { & ([scriptblock]::Create($lines.Groups[1].Value)) }
Copy-Item *.png "$root/docs"
