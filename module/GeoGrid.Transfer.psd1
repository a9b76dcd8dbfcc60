# These types name GeoGrid's classes, so they are loaded after its assemblies. The main manifest would load them before.
@{
    ModuleVersion  = '1.0.0'
    TypesToProcess = @('GeoGrid.Transfer.ps1xml')
}
