@{
    RootModule           = 'module/GeoGrid.psm1'
    ModuleVersion        = '1.0.0'
    GUID                 = 'ab361e6c-1a1b-4c53-a96f-6f838c76a3a3'
    Author               = 'The GeoGrid contributors'
    Copyright            = '(c) 2026 The GeoGrid contributors. MIT licence.'
    Description          = 'Turns scattered measurements into grids, GeoTIFFs, isobands and maps.'
    PowerShellVersion    = '7.6'
    CompatiblePSEditions = @('Core')
    FormatsToProcess     = @('module/GeoGrid.Format.ps1xml')
    TypesToProcess       = @('module/GeoGrid.Types.ps1xml')
    FunctionsToExport    = @()
    AliasesToExport      = @()
    VariablesToExport    = @()
    CmdletsToExport      = @(
        'Convert-Grid'
        'ConvertTo-Isoband'
        'ConvertTo-Isoline'
        'ConvertTo-PointLayer'
        'Export-GeoTiff'
        'Export-Grid'
        'Export-GridImage'
        'Export-Isoband'
        'Export-Isoline'
        'Export-PointLayer'
        'Export-VariogramImage'
        'Get-GdalRuntime'
        'Get-GridValue'
        'Get-IdwValue'
        'Get-KrigingValue'
        'Get-Variogram'
        'Import-Grid'
        'Import-PointLayer'
        'Invoke-GridMath'
        'Join-Grid'
        'Measure-Grid'
        'Measure-Interpolation'
        'New-DensityGrid'
        'New-IdwGrid'
        'New-KrigingGrid'
        'New-LinearGrid'
        'New-MetricGrid'
        'New-NaturalNeighborGrid'
        'New-PointStore'
        'New-SplineGrid'
        'New-Variogram'
    )
    PrivateData          = @{
        PSData = @{
            Tags = @('GIS', 'IDW', 'Interpolation', 'GeoTIFF', 'Contour', 'Shapefile', 'Windows', 'Linux', 'MacOS')
        }
    }
}
