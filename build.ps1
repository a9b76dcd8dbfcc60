#Requires -Version 7.6
<#
.SYNOPSIS
Builds, tries, checks, measures, packs or installs GeoGrid. The tasks are in build/*.tasks.ps1.
.PARAMETER Only
For Test, a part of the names of the xunit classes and Pester files to run. For Benchmark, a part of the names of the jobs.
.PARAMETER Platform
For Test, where to run it if not here: Windows under Wine, or Arm64 under qemu. The first run sets the platform up.
.PARAMETER NoSkip
Fail if a test is skipped, except for the reasons that the platform's script in build/Platforms names.
#>
[CmdletBinding()]
param(
    [Parameter(Position = 0)]
    [ValidateSet('Build', 'Demo', 'Test', 'TestStudies', 'TestNarrow', 'TestCluster', 'Lint', 'Benchmark', 'Package', 'Install')]
    [string[]] $Tasks = 'Build',

    [string] $Only = '',

    [ValidateSet('Windows', 'Arm64')]
    [string] $Platform,

    [switch] $NoSkip
)

$ErrorActionPreference = 'Stop'

# Invoke-Build runs this script a second time to read the tasks.
if ($MyInvocation.ScriptName -like '*Invoke-Build.ps1') {
    Get-ChildItem -LiteralPath "$PSScriptRoot/build" -Filter '*.tasks.ps1' | ForEach-Object { . $_.FullName }
    return
}

. "$PSScriptRoot/build/Tools.ps1"
$null = $PSBoundParameters.Remove('Tasks')
& (Join-Path (Get-BuildTool 'Invoke-Build') 'Invoke-Build.ps1') -Task $Tasks -File $PSCommandPath @PSBoundParameters
