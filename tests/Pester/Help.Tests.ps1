BeforeDiscovery {
    . "$PSScriptRoot/Setup.ps1"
    $commands = (Get-Command -Module GeoGrid).Name
    $examples = foreach ($command in $commands) { (Get-Help $command).examples.example | ForEach-Object { @{ Command = $command; Title = $_.title; Code = $_.code } } }
}
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Help' {
    BeforeEach { Enter-Scratch $Samples }
    AfterEach { Pop-Location }

    It 'describes <_> and all its parameters, with two examples' -ForEach $commands {
        $help, $command = (Get-Help $_ -Full), (Get-Command $_)
        $help.Synopsis | Should -Match '^[A-Z].*\.$'
        @($help.examples.example).Count | Should -BeGreaterOrEqual 2
        $command.OutputType | Should -Not -BeNullOrEmpty
        @($help.parameters.parameter | Where-Object { $_.description.Text } | ForEach-Object name | Sort-Object) |
            Should -Be @($command.Parameters.Keys | Where-Object { $_ -notin [Management.Automation.Cmdlet]::CommonParameters } | Sort-Object)
    }

    It 'has an about topic that names every cmdlet' {
        $about = Get-Help about_GeoGrid
        (Get-Command -Module GeoGrid).Name | ForEach-Object { $about | Should -Match $_ }
    }

    foreach ($example in $examples) {
        It 'runs <Command>, <Title>' -ForEach $example -Tag Gdal -Skip:($NoGdal -and $example.Title -like '*through GDAL') {
            $ErrorActionPreference, $WarningPreference = 'Stop', 'SilentlyContinue'
            @(& ([scriptblock]::Create($Code)); Get-ChildItem -Exclude $Samples) | Should -Not -BeNullOrEmpty
        }
    }
}

Describe 'The scripts in examples' {
    BeforeEach { Enter-Scratch; $ErrorActionPreference = 'Stop' }
    AfterEach { Pop-Location }

    It 'makes a map from a CSV' {
        (& "$Root/examples/New-Map.ps1" -OutputFolder new).Name | Should -Be 'nitrate.tif', 'nitrate.shp', 'nitrate.png'
        (Import-Grid new/nitrate.tif).Crs.Epsg | Should -Be 25832
    }

    It 'chooses the power' {
        $best = & "$Root/examples/Select-Power.ps1"
        $best.Rmse | Should -BeLessThan (Import-PointLayer wells.csv -ValueField nitrate | Measure-Interpolation -Power 2).Rmse
        'residuals.png' | Should -Exist
    }

    It 'grids a folder in parallel' {
        'a', 'b' | ForEach-Object { Copy-Item wells.csv "$_.csv" }
        (& "$Root/examples/Convert-Folder.ps1" -Folder .).Name | Sort-Object | Should -Be 'a.tif', 'b.tif', 'wells.tif'
    }

    It 'grids the answer of a web service' {
        Get-Difference (& "$Root/examples/Convert-Response.ps1" | Import-Grid).Sample(4.8, 52.3) 11.5 | Should -BeLessThan 0.01
    }

    It 'runs as a scheduled task, and fails with a log and an exit code' {
        foreach ($run in @{ Path = 'wells.csv'; Code = 0; Log = 'Wrote .*nitrate.tif' }, @{ Path = 'gone.csv'; Code = 1; Log = 'Failed \(FileNotFound' }) {
            $process = Start-Shell "$Root/examples/Update-Grid.ps1", '-Path', $run.Path, '-OutputFolder', 'not/there [yet]', '-Module', $Manifest
            $process.WaitForExit()
            $process.ExitCode | Should -Be $run.Code
            Get-Content -LiteralPath 'not/there [yet]/update.log' -Tail 1 | Should -Match $run.Log
            (Import-Grid 'not/there [yet]/nitrate.tif').CellWidth | Should -Be 25
        }
    }

    It 'logs in the folder for temporary files when it cannot log beside its output' {
        $temporary = (New-Item temporary -ItemType Directory).FullName
        $process = Start-Shell "$Root/examples/Update-Grid.ps1", '-OutputFolder', 'wells.csv/out', '-Module', $Manifest @{ TMPDIR = $temporary; TMP = $temporary }
        $process.StandardError.ReadToEnd() | Should -Match 'Failed'
        $process.WaitForExit()
        $process.ExitCode | Should -Be 1
        Get-Content temporary/update.log -Raw | Should -Match 'Failed .*wells.csv'
    }
}
