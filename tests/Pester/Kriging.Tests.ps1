BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Kriging with nobody watching' {
    BeforeAll {
        # Rain in the east alone, on each of some days. Between the dry stations a smooth surface dips below 0.
        function Get-Rain([int] $Days) {
            $rows = foreach ($day in 1..$Days) {
                foreach ($station in 0..35) {
                    $x, $y = ($station % 6), [Math]::Floor($station / 6)
                    [pscustomobject] @{ day = "day $day"; x = 1000 * $x; y = 1000 * $y; rain = [Math]::Max(0.0, $x - 2.5) * (10 + $day + $y) }
                }
            }
            $rows | ConvertTo-PointLayer -ValueField rain -GroupBy day
        }
    }
    BeforeEach {
        Enter-Scratch
        $ErrorActionPreference = 'Stop'
        $wells = Import-PointLayer wells.csv -ValueField nitrate -Crs EPSG:25832
        $nested = (New-Variogram Spherical -PartialSill 200 -Range 2500 -Angle 30 -Ratio 0.4) +
            (New-Variogram Matern -Smoothness 1.5 -PartialSill 80 -Range 150 -Angle 120 -Ratio 0.7 -Nugget 10)
    }
    AfterEach { Pop-Location }

    # From gstat 2.1-0, by krige(nitrate ~ 1, ...) with
    # vgm(200, "Sph", 2500, anis = c(60, 0.4), add.to = vgm(80, "Mat", 150, 10, kappa = 1.5, anis = c(150, 0.7))),
    # and for the last with vgm(40, "Exp", 700) added.
    It 'matches gstat with <Case>' -ForEach @(
        @{ Case = 'two structures'; Search = @{}; Values = 79.1714061628693, 59.8945372161757, 20.1231388021031
            Variances = 72.4377895862684, 102.0205129623183, 94.6702464523197 }
        @{ Case = 'two structures and the 16 nearest'; Search = @{ MaxPoints = 16 }; Values = 79.1886424779186, 59.3494885383168, 20.5767436570838
            Variances = 72.6880352004940, 103.1417156967967, 95.3486853787777 }
        @{ Case = 'three structures'; Search = @{}; Values = 79.3211968850555, 60.0104887195066, 20.1017991693283
            Variances = 80.9341190054036, 113.2705600154248, 105.4880046470575 }
    ) {
        if ($Case -like 'three*') { $nested += New-Variogram Exponential -PartialSill 40 -Range 700 }
        $found = $wells | Get-KrigingValue -X 501700, 504400, 502950 -Y 5402900, 5401200, 5403650 -Variogram $nested @Search
        Get-Difference $found.Value $Values | Should -BeLessThan 1e-7
        Get-Difference $found.StandardError.ForEach{ $_ * $_ } $Variances | Should -BeLessThan 1e-7
    }

    It 'keeps a nested variogram whole in Clixml, and shows every structure' {
        $nested | Export-Clixml nested.xml
        $back = Import-Clixml nested.xml
        $back | Should -Be $nested
        $back.Structures.Range | Should -Be 2500, 150
        $back | Out-String -Width 80 | Should -Match '(?s)Spherical +200 +2500 +10 +30 +0\.4.*Matern +1\.5 +80 +150 +120 +0\.7'
    }

    It 'passes -Model and -Isotropic to the fit of every cmdlet' {
        $choice = @{ Model = 'Spherical'; Isotropic = $true }
        $fitted = $wells | Get-Variogram @choice
        $place = @{ X = 502050; Y = 5402050 }
        $expected = ($wells | Get-KrigingValue @place -Variogram $fitted).Value
        Get-Difference ($wells | Get-KrigingValue @place @choice).Value $expected | Should -BeLessThan 1e-9
        Get-Difference ($wells | New-KrigingGrid -CellSize 100 @choice).Sample(502050, 5402050) $expected | Should -BeLessThan 1e-8
        $told = ($wells | Measure-Interpolation -Method Kriging @choice -Verbose 4>&1) -match 'The variogram of'
        $told -match 'is Spherical' | Should -HaveCount 10
    }

    It 'scores by squares, with a coverage for kriging alone' {
        $kriging, $idw = $wells | Measure-Interpolation -Method Kriging, Idw -Variogram $nested -BlockSize 1500
        $kriging.Rmse | Should -BeGreaterThan (1.5 * ($wells | Measure-Interpolation -Method Kriging -Variogram $nested).Rmse)
        $kriging.Coverage | Should -BeGreaterThan 0.7
        [double]::IsNaN($idw.Coverage) | Should -BeTrue
    }

    It 'gives a kind of warning once, and then counts its layers' {
        $layers = @(Get-Rain 4) + $wells
        $null = $layers | New-SplineGrid -Size 20, 20 -ClipToHull -WarningVariable warnings -WarningAction SilentlyContinue
        $warnings | Should -HaveCount 2
        "$($warnings[0])" | Should -BeLike 'The surface of day 1 goes below 0*-Minimum 0.'
        "$($warnings[1])" | Should -BeLike 'On 4 of 5 layers: The surface of day 1 *day 1, day 2, day 3, day 4.*'

        $grids = $layers | New-SplineGrid -Size 20, 20 -ClipToHull -Minimum 0 -WarningAction Stop
        $grids[0..3].Minimum | Should -Be 0, 0, 0, 0
    }

    It 'keeps one progress bar through all the layers' {
        $shell = [powershell]::Create().AddScript({
                param($Manifest, $Layer)
                Import-Module $Manifest
                1..3 | ForEach-Object { $Layer; Start-Sleep -Milliseconds 450 } | New-IdwGrid -Size 5, 5
            }).AddArgument($Manifest).AddArgument($wells)
        $shell.Invoke() | Should -HaveCount 3
        $records = $shell.Streams.Progress | Where-Object Activity -EQ New-IdwGrid
        $shell.Dispose()
        $records.StatusDescription -match '^Layer \d' -replace ',.*' | Select-Object -Unique | Should -Be 'Layer 2', 'Layer 3'
        @($records.RecordType -eq 'Completed') | Should -HaveCount 1
        $records[-1].RecordType | Should -Be Completed
    }

    It 'refuses <Why>' -ForEach @(
        @{ Why = 'a model beside a variogram'; Id = 'ConflictingOptions'; Run = { $wells | New-KrigingGrid -Variogram $nested -Model Gaussian } }
        @{ Why = 'a limit that no method takes'; Id = 'ConflictingOptions'; Run = { $wells | Measure-Interpolation -Minimum 0 } }
        @{ Why = 'squares of no size'; Id = 'InvalidOption'; Run = { $wells | Measure-Interpolation -BlockSize 0 } }
    ) {
        Get-ErrorId $Run | Should -Be $Id
    }
}
