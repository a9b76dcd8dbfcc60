# Runs the Pester files whose names contain -Only against the built module.
param([string] $Only, [string] $CountFile)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../../build/Tools.ps1"
Import-Module (Join-Path (Get-BuildTool 'Pester') 'Pester.psd1')
$ErrorActionPreference = 'Continue'

$files = Get-ChildItem -LiteralPath $PSScriptRoot -Filter '*.Tests.ps1' | Where-Object Name -Like "*$Only*"
$result = if ($files) { Invoke-Pester -Path $files.FullName -PassThru }
if ($CountFile) {
    $lacks = foreach ($test in $result.Tests | Where-Object { $_ -and $_.Result -notin 'Passed', 'Failed' }) {
        @($test.Tag; $test.Block.Tag; "an unnamed reason ($($test.Name))") | Where-Object { $_ } | Select-Object -First 1
    }
    @{ Passed = [int] $result.PassedCount; Lacks = @($lacks) } | ConvertTo-Json | Set-Content $CountFile
}
exit [int] ($files -and $result.Result -ne 'Passed')
