# Kind: File is Shapefile to uncompressed GeoTIFF; Memory is layer to grid; Contour is grid to bands; Table is file to layer;
# Reproject is arrays in degrees to arrays in UTM; Formula and Warp are grid to grid; Year is CSV to a GeoTIFF for each group;
# Process is a whole new pwsh that runs a Script; Store is LAS to a point store to a compressed GeoTIFF, run once.
# A job has a Peer, which it must beat by the factor AtLeast, or is held to AtMost times the time of the job that it is Against.
@{
    Jobs = @(
        @{ Name = 'Direct sum, 64-bit peer: 10,000 onto 1024'; Kind = 'File'; Input = 'uniform-10000.shp'; Size = 1024; Command = 'New-IdwGrid'; Options = @{ Tolerance = 0 }
            Peer = 'gdal_grid'; Settings = @{ Algorithm = 'invdist'; In64Bits = $true }; AtLeast = 10 }
        @{ Name = 'Direct sum, 32-bit peer: 10,000 onto 1024'; Kind = 'File'; Input = 'uniform-10000.shp'; Size = 1024; Command = 'New-IdwGrid'; Options = @{ Tolerance = 0 }
            Peer = 'gdal_grid'; Settings = @{ Algorithm = 'invdist'; CheckRows = 64 }; AtLeast = 1 }
        @{ Name = 'All points, power 2: 100,000 onto 1024'; Kind = 'File'; Input = 'uniform-100000.shp'; Size = 1024; Command = 'New-IdwGrid'; Options = @{}
            Peer = 'gdal_grid'; Settings = @{ Algorithm = 'invdist'; CheckRows = 8 }; AtLeast = 20 }
        @{ Name = 'All points, power 2: 1,000,000 onto 2048'; Kind = 'File'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-IdwGrid'; Options = @{}
            Peer = 'gdal_grid'; Settings = @{ Algorithm = 'invdist'; Rows = 48; CheckRows = 2 }; AtLeast = 400; Patterns = $true }
        @{ Name = 'All points, power 1.5: 100,000 onto 1024'; Kind = 'File'; Input = 'uniform-100000.shp'; Size = 1024; Command = 'New-IdwGrid'; Options = @{ Power = 1.5 }
            Peer = 'gdal_grid'; Settings = @{ Algorithm = 'invdist:power=1.5'; Rows = 12 }; AtLeast = 1000 }
        @{ Name = '12 nearest within 50 m: 1,000,000 onto 2048'; Kind = 'File'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-IdwGrid'; Options = @{ MaxPoints = 12; Radius = 50 }
            Peer = 'gdal_grid'; Settings = @{ Algorithm = 'invdistnn:radius=50:max_points=12' }; AtLeast = 15 }
        @{ Name = '12 nearest: 1,000,000 onto 2048'; Kind = 'Memory'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-IdwGrid'; Options = @{ MaxPoints = 12 }
            Peer = 'cKDTree'; Settings = @{ Neighbors = 12 }; AtLeast = 15; Patterns = $true }
        @{ Name = 'Nearest: 1,000,000 onto 2048'; Kind = 'Memory'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-MetricGrid'; Options = @{ Metric = 'Nearest' }
            Peer = 'cKDTree'; Settings = @{ Neighbors = 1 }; AtLeast = 10; Patterns = $true }
        @{ Name = 'Average within 50 m: 1,000,000 onto 2048'; Kind = 'File'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-MetricGrid'; Options = @{ Radius = 50 }
            Peer = 'gdal_grid'; Settings = @{ Algorithm = 'average:radius1=50:radius2=50' }; AtLeast = 10; Patterns = $true }
        @{ Name = 'Linear: 100,000 onto 1024'; Kind = 'File'; Input = 'uniform-100000.shp'; Size = 1024; Command = 'New-LinearGrid'; Options = @{}
            Peer = 'gdal_grid'; Settings = @{ Algorithm = 'linear:radius=0'; CheckAtOrigin = $true }; AtLeast = 3; Patterns = $true }
        @{ Name = 'Kriging with error, 16 nearest: 100,000 onto 512'; Kind = 'Memory'; Input = 'uniform-100000.shp'; Size = 512; Command = 'New-KrigingGrid'
            Options = @{ MaxPoints = 16; StandardError = $true }; Variogram = @{ Model = 'Exponential'; PartialSill = 300; Range = 1500; Nugget = 25 }
            Peer = 'gstat'; Settings = @{ Nearest = 16 }; AtLeast = 25; Patterns = $true }
        @{ Name = 'Kriging with error, all of 2,000 onto 64'; Kind = 'Memory'; Input = 'uniform-2000.shp'; Size = 64; Command = 'New-KrigingGrid'
            Options = @{ StandardError = $true }; Variogram = @{ Model = 'Exponential'; PartialSill = 300; Range = 1500; Nugget = 25 }
            Peer = 'gstat'; Settings = @{}; AtLeast = 10 }
        @{ Name = 'Spline: 100,000 onto 1024'; Kind = 'File'; Input = 'uniform-100000.csv'; Size = 1024; Command = 'New-SplineGrid'; Options = @{}
            Peer = 'GMT surface'; Settings = @{}; AtLeast = 8; Within = 5e-3; Patterns = $true }
        @{ Name = 'Natural neighbour: 100,000 onto 1024'; Kind = 'File'; Input = 'uniform-100000.shp'; Size = 1024; Command = 'New-NaturalNeighborGrid'; Options = @{}
            Peer = 'SAGA'; Settings = @{ Tool = '3 -FIELD=value -METHOD=1' }; AtLeast = 10; Within = 1e-5; Patterns = $true }
        @{ Name = 'Density within 200 m: 1,000,000 onto 1024'; Kind = 'File'; Input = 'uniform-1000000.shp'; Size = 1024; Command = 'New-DensityGrid'; Options = @{ Radius = 200 }
            Peer = 'SAGA'; Settings = @{ Tool = '6 -RADIUS=200 -KERNEL=0'; Radius = 200 }; AtLeast = 40; Patterns = $true }
        @{ Name = 'Kriging with no options: 1,000,000 onto 2048'; Kind = 'File'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-KrigingGrid'; Options = @{}
            Against = 'All points, power 2: 1,000,000 onto 2048'; AtMost = 10; MostMegabytes = 1000; Patterns = $true }
        @{ Name = 'All points, power 2.3'; Kind = 'File'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-IdwGrid'
            Options = @{ Power = 2.3 }; Against = 'All points, power 2: 1,000,000 onto 2048'; AtMost = 2; Patterns = $true }
        @{ Name = 'All points, power 8'; Kind = 'File'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-IdwGrid'
            Options = @{ Power = 8 }; Against = 'All points, power 2: 1,000,000 onto 2048'; AtMost = 2; Patterns = $true }
        @{ Name = 'IDW within 500 m'; Kind = 'File'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-IdwGrid'
            Options = @{ Radius = 500 }; Against = 'All points, power 2: 1,000,000 onto 2048'; AtMost = 5; Patterns = $true }
        @{ Name = 'Average within 500 m'; Kind = 'File'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-MetricGrid'
            Options = @{ Radius = 500 }; Against = 'Average within 50 m: 1,000,000 onto 2048'; AtMost = 5; Patterns = $true }
        @{ Name = '3 nearest in each of 4 sectors'; Kind = 'Memory'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-IdwGrid'
            Options = @{ MaxPointsPerSector = 3 }; Against = '12 nearest: 1,000,000 onto 2048'; AtMost = 3; Patterns = $true }
        @{ Name = 'A block of 5 m that grows to 6 points'; Kind = 'Memory'; Input = 'uniform-1000000.shp'; Size = 2048; Command = 'New-IdwGrid'
            Options = @{ Window = 'Block'; Radius = 5; GrowBy = 5; MinPoints = 6 }; Against = '12 nearest: 1,000,000 onto 2048'; AtMost = 2.5; Patterns = $true }
        @{ Name = 'All of 20,000 in degrees'; Kind = 'Memory'; Input = 'uniform-globe-20000.shp'; IsGlobal = $true; Command = 'New-IdwGrid'
            Options = @{ Distance = 'Planar' } }
        @{ Name = 'All of 20,000 on the globe'; Kind = 'Memory'; Input = 'uniform-globe-20000.shp'; IsGlobal = $true; Command = 'New-IdwGrid'
            Options = @{ Distance = 'GreatCircle' }; Against = 'All of 20,000 in degrees'; AtMost = 10; Patterns = $true }
        @{ Name = 'All of 1,000,000 in degrees'; Kind = 'Memory'; Input = 'uniform-globe-1000000.shp'; IsGlobal = $true; Command = 'New-IdwGrid'
            Options = @{ Distance = 'Planar' } }
        @{ Name = 'All of 1,000,000 on the globe'; Kind = 'Memory'; Input = 'uniform-globe-1000000.shp'; IsGlobal = $true; Command = 'New-IdwGrid'
            Options = @{ Distance = 'GreatCircle' }; Against = 'All of 1,000,000 in degrees'; AtMost = 10 }
        @{ Name = '12 nearest of 20,000 in degrees'; Kind = 'Memory'; Input = 'uniform-globe-20000.shp'; IsGlobal = $true; Command = 'New-IdwGrid'
            Options = @{ Distance = 'Planar'; MaxPoints = 12 } }
        @{ Name = '12 nearest of 20,000 on the globe'; Kind = 'Memory'; Input = 'uniform-globe-20000.shp'; IsGlobal = $true; Command = 'New-IdwGrid'
            Options = @{ Distance = 'GreatCircle'; MaxPoints = 12 }; Against = '12 nearest of 20,000 in degrees'; AtMost = 3; Patterns = $true }
        @{ Name = 'An empty pwsh'; Kind = 'Process'; Input = 'uniform-155.csv'; Script = 'exit' }
        @{ Name = 'A new process: 155 rows to a GeoTIFF and a Shapefile of bands'; Kind = 'Process'; Input = 'uniform-155.csv'; Against = 'An empty pwsh'; AtMost = 1.5
            Script = 'param($Module, $Source, $Result); Import-Module $Module; $grid = Import-PointLayer $Source -Crs 32632 | New-IdwGrid
                $grid | Export-GeoTiff "$Result.tif" -Force; $grid | ConvertTo-Isoband | Export-Isoband "$Result.shp" -Force' }
        @{ Name = 'All points, power 2: 10,000,000 onto 6400'; Kind = 'File'; Input = 'uniform-10000000.shp'; Size = 6400; Command = 'New-IdwGrid'; Options = @{}
            Against = 'All points, power 2: 1,000,000 onto 2048'; AtMost = 13; MostMegabytes = 2500 }
        @{ Name = '12 nearest: 10,000,000 onto 6400'; Kind = 'Memory'; Input = 'uniform-10000000.shp'; Size = 6400; Command = 'New-IdwGrid'; Options = @{ MaxPoints = 12 }
            Against = '12 nearest: 1,000,000 onto 2048'; AtMost = 13; MostMegabytes = 2500 }
        @{ Name = 'LAS to a store to a GeoTIFF, for each point: 200,000,000 onto 20,000'; Kind = 'Store'; Input = 'uniform-200000000.las'; Size = 20000; Command = 'New-IdwGrid'
            Options = @{ MaxPoints = 12 }; Against = '12 nearest: 10,000,000 onto 6400'; TimesTheWork = 20; AtMost = 2; MostMegabytes = 1500 }
        @{ Name = 'Isobands: 22 bands of 2048'; Kind = 'Contour'; Input = 'surface-2048.tif'; Peer = 'contourpy'; Settings = @{}; AtLeast = 3 }
        @{ Name = 'Isobands: 22 bands of 6476'; Kind = 'Contour'; Input = 'surface-6476.tif'; Against = 'Isobands: 22 bands of 2048'; AtMost = 13 }
        @{ Name = 'Clipped isobands of 2048'; Kind = 'Contour'; Input = 'surface-2048.tif'; Clips = $true; Against = 'Isobands: 22 bands of 2048'; AtMost = 10 }
        @{ Name = 'Clipped isobands of 6476'; Kind = 'Contour'; Input = 'surface-6476.tif'; Clips = $true; Against = 'Clipped isobands of 2048'; AtMost = 13 }
        @{ Name = 'Simplified isobands of 2048'; Kind = 'Contour'; Input = 'surface-2048.tif'; Options = @{ Simplify = 1 }; Against = 'Isobands: 22 bands of 2048'; AtMost = 10 }
        @{ Name = 'Simplified isobands of 6476'; Kind = 'Contour'; Input = 'surface-6476.tif'; Options = @{ Simplify = 1 }; Against = 'Simplified isobands of 2048'; AtMost = 13 }
        @{ Name = 'CSV: 1,000,000 rows'; Kind = 'Table'; Input = 'uniform-1000000.csv'; Peer = 'Sep'; AtLeast = 0.5 }
        @{ Name = 'GeoPackage: 1,000,000 points'; Kind = 'Table'; Input = 'uniform-1000000.gpkg'; Peer = 'ogr2ogr'; Settings = @{}; AtLeast = 1 }
        @{ Name = 'Degrees to UTM: 1,000,000 points'; Kind = 'Reproject'; Input = 'degrees-1000000.shp'; Peer = 'TransformPoints'; Settings = @{}; AtLeast = 3 }
        @{ Name = 'Formula: two grids of 4096'; Kind = 'Formula'; Input = 'surface-4096.tif'; Peer = 'NumPy'; Settings = @{}; AtLeast = 1 }
        @{ Name = 'Convert-Grid: 2048 from UTM to degrees'; Kind = 'Warp'; Input = 'utm-2048.tif'; Size = 2048; Peer = 'gdalwarp'; Settings = @{}; AtLeast = 1 }
        @{ Name = 'Dated table: 1,000,000 rows'; Kind = 'Table'; Input = 'dated-1000000.csv' }
        @{ Name = 'Dated table in 365 groups'; Kind = 'Table'; Input = 'dated-1000000.csv'; Options = @{ GroupBy = 'date' }; Against = 'Dated table: 1,000,000 rows'; AtMost = 2 }
        @{ Name = 'Dated table with a filter'; Kind = 'Table'; Input = 'dated-1000000.csv'; Filter = '$_.value -gt 20 -and $_.date -ge [datetime] "2023-02-01"'
            Against = 'Dated table: 1,000,000 rows'; AtMost = 2 }
        @{ Name = 'Dated table to 365 files of 1024, 3 GB of grids'; Kind = 'Year'; Input = 'dated-1000000.csv'; Size = 1024
            Against = 'Dated table: 1,000,000 rows'; MostMegabytes = 400 }
        @{ Name = 'CSV: 10,000,000 rows'; Kind = 'Table'; Input = 'uniform-10000000.csv'; Against = 'CSV: 1,000,000 rows'; AtMost = 13 }
    )
}
