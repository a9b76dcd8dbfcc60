#Requires -Modules GeoGrid
# Grids the stations in a web service's answer. The made-up JSON stands in for: $response = Invoke-RestMethod $uri
param([string] $OutputFolder = '.')

$response = @'
{ "stations": [
    { "id": "A", "position": { "lon": 4.8, "lat": 52.3 }, "temperature": 11.5 },
    { "id": "B", "position": { "lon": 6.6, "lat": 53.1 }, "temperature": 9.8 },
    { "id": "C", "position": { "lon": 5.8, "lat": 50.9 }, "temperature": "12.9" },
    { "id": "D", "position": { "lon": 3.6, "lat": 51.4 }, "temperature": 12.2 }
] }
'@ | ConvertFrom-Json

$response.stations |
    ConvertTo-PointLayer -XField position.lon -YField position.lat -ValueField temperature -Crs EPSG:4326 |
    New-IdwGrid -CellSize 0.02 -Distance GreatCircle |
    Export-GeoTiff "$OutputFolder/temperature.tif" -PassThru
