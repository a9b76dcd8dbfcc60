# Runs both drivers of the examples, kills a worker of each in the middle of its part, and expects the file of a single run.
$ErrorActionPreference = 'Stop'
$ProgressPreference = 'SilentlyContinue'
$root = Convert-Path "$PSScriptRoot/../.."
Import-Module "$root/GeoGrid.psd1"
. "$PSScriptRoot/Daemons.ps1"

function Assert-Same($Name) {
    if ((Get-FileHash $Name).Hash -ne (Get-FileHash single.tif).Hash) { throw "$Name differs from the file of a single run." }
    if ($left = (Get-ChildItem -Force).Name -like "*$Name.part*") { throw "$left is left over." }
    "$Name is the file of a single run."
}

$folder = [IO.Directory]::CreateTempSubdirectory('geogrid').FullName
Push-Location $folder
try {
    $options = @{ MaxPoints = 40; CellSize = 1.5 }
    $null = New-PointStore wells.points "$root/examples/wells.csv" -ValueField nitrate -Crs 25832 | New-IdwGrid @options -OutFile single.tif

    Start-Slurm $folder
    $join = & "$root/examples/Invoke-SlurmGrid.ps1" wells.points slurm.tif -Parts 4 -Options $options -Shell $Shell
    Wait-Until 'part 1 to start' { Test-Path .slurm.tif.part-1-of-4.geogrid-tmp/new/* }
    $task = squeue --noheader --name=geogrid-part --format='%i' | Where-Object { $_ -like '*_1' }
    scancel --batch --signal=KILL $task
    Wait-Until 'the array' { -not (squeue --noheader --name=geogrid-part) }
    if ("$(scontrol show job $task)" -notmatch 'ExitCode=0:9') { throw 'The task was not killed in time.' }
    if ((@(scontrol show job) -match '^\s+NodeList=\w' | Sort-Object -Unique).Count -ne 2) { throw 'The parts did not run on two nodes.' }
    Wait-Until 'the join' { "$(scontrol show job $join)" -match 'JobState=(COMPLETED|FAILED)' }
    Assert-Same slurm.tif

    $connection = Start-Sshd $folder
    $sessions = 1, 2 | ForEach-Object { New-PSSession @connection }
    $killer = Start-ThreadJob -ArgumentList (Invoke-Command $sessions[0] { $PID }) {
        while (-not (Test-Path "$using:folder/.remote.tif.part-1-of-4.geogrid-tmp/new/*")) { Start-Sleep -Milliseconds 20 }
        Stop-Process -Id $args[0] -Force
    }
    $said = & "$root/examples/Invoke-RemoteGrid.ps1" $sessions wells.points remote.tif -Parts 4 -Options $options -Module "$root/GeoGrid.psd1" 3>&1
    Remove-Job $killer -Force
    Remove-PSSession $sessions
    if (-not ("$said" -like '*failed at part 1*')) { throw 'The worker was not killed in time.' }
    Assert-Same remote.tif
}
catch {
    Get-ChildItem -Recurse -Include *.log, slurm-*.out | ForEach-Object { "--- $($_.Name)"; Get-Content $_ -Tail 8 } | Out-Host
    throw
}
finally {
    Stop-Daemons
    Pop-Location
    Remove-Item $folder -Recurse -Force
}
