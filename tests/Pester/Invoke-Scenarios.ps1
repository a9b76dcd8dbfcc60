# Runs the Pester files whose names contain -Only against the built module.
param([string] $Only, [string] $CountFile)

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/../../build/Tools.ps1"
Import-Module (Join-Path (Get-BuildTool 'Pester') 'Pester.psd1')
$ErrorActionPreference = 'Continue'

$files = Get-ChildItem -LiteralPath $PSScriptRoot -Filter '*.Tests.ps1' | Where-Object Name -Like "*$Only*"
$result = if ($files) { Invoke-Pester -Path $files.FullName -PassThru }
if ($CountFile) {
    @{ Passed = [int] $result.PassedCount; Skipped = $result.SkippedCount + $result.InconclusiveCount + $result.NotRunCount } | ConvertTo-Json | Set-Content $CountFile
}
exit [int] ($files -and $result.Result -ne 'Passed')
