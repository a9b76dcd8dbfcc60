# Slurm and sshd as plain processes of this user, on 127.0.0.1, with throwaway keys. All their files are in one folder.

$Daemons = [Collections.Generic.List[Diagnostics.Process]]::new()
$User = [Environment]::UserName
$Shell = "$([Environment]::ProcessPath) $(Join-Path $PSHOME pwsh.dll)"

function Get-FreePort {
    $listener = [Net.Sockets.TcpListener]::new([ipaddress]::Loopback, 0)
    $listener.Start()
    $listener.LocalEndpoint.Port
    $listener.Stop()
}

function Wait-Until($What, [scriptblock] $IsDone, $Seconds = 120) {
    $clock = [Diagnostics.Stopwatch]::StartNew()
    while (-not (& $IsDone)) {
        if ($clock.Elapsed.TotalSeconds -gt $Seconds) { throw "Gave up waiting for $What." }
        Start-Sleep -Milliseconds 50
    }
}

function Start-Daemon($Folder, $Program, $Arguments) {
    $log = "$Folder/$Program-$($Daemons.Count).log"
    $Daemons.Add((Start-Process "/usr/sbin/$Program" $Arguments -PassThru -RedirectStandardError $log -RedirectStandardOutput "$log.out"))
}

# By their ids, and the last first.
function Stop-Daemons {
    $Daemons.Reverse()
    foreach ($daemon in $Daemons) {
        $daemon.Kill($true)
        $daemon.WaitForExit()
    }
}

function Start-Slurm($Folder) {
    [IO.File]::WriteAllBytes("$Folder/munge.key", [Security.Cryptography.RandomNumberGenerator]::GetBytes(128))
    [IO.File]::SetUnixFileMode("$Folder/munge.key", 'UserRead')
    Start-Daemon $Folder munged "--foreground --force --key-file=$Folder/munge.key --socket=$Folder/munge.socket --pid-file=$Folder/munge.pid --seed-file=$Folder/munge.seed"
    Wait-Until munged { Test-Path "$Folder/munge.socket" }

    $null = New-Item "$Folder/state", "$Folder/one", "$Folder/two" -ItemType Directory
    $env:SLURM_CONF = "$Folder/slurm.conf"
    Set-Content $env:SLURM_CONF @"
ClusterName=geogrid
SlurmctldHost=localhost(127.0.0.1)
SlurmctldPort=$(Get-FreePort)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$User
SlurmdUser=$User
AuthInfo=socket=$Folder/munge.socket
StateSaveLocation=$Folder/state
SlurmdSpoolDir=$Folder/%n
SlurmctldPidFile=$Folder/slurmctld.pid
SlurmdPidFile=$Folder/%n.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
ReturnToService=2
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=one NodeHostname=localhost NodeAddr=127.0.0.1 Port=$(Get-FreePort) CPUs=1
NodeName=two NodeHostname=localhost NodeAddr=127.0.0.1 Port=$(Get-FreePort) CPUs=1
PartitionName=all Nodes=one,two Default=YES
"@
    Start-Daemon $Folder slurmctld '-D -c'
    'one', 'two' | ForEach-Object { Start-Daemon $Folder slurmd "-D -N $_" }
    Wait-Until 'two idle nodes' { (sinfo --noheader --format='%D %t') -eq '2 idle' } 60
}

# Gives the parameters of New-PSSession.
function Start-Sshd($Folder) {
    'host', 'user' | ForEach-Object { ssh-keygen -q -t ed25519 -N '' -f "$Folder/$_.key" }
    $port = Get-FreePort
    Set-Content "$Folder/known_hosts" "[127.0.0.1]:$port $(Get-Content "$Folder/host.key.pub")"
    Set-Content "$Folder/sshd.conf" @"
ListenAddress 127.0.0.1:$port
HostKey $Folder/host.key
AuthorizedKeysFile $Folder/user.key.pub
PidFile none
StrictModes no
PasswordAuthentication no
KbdInteractiveAuthentication no
DisableForwarding yes
Subsystem powershell $Shell -sshs -NoLogo -NoProfile
"@

    # As root, sshd needs the empty folder that its service would make.
    if ($User -eq 'root') { $null = New-Item /run/sshd -ItemType Directory -Force }
    Start-Daemon $Folder sshd "-D -e -f $Folder/sshd.conf"
    Wait-Until sshd { Select-String 'Server listening' "$Folder/sshd-*.log" -Quiet } 20
    @{ HostName = '127.0.0.1'; Port = $port; UserName = $User; KeyFilePath = "$Folder/user.key"; Options = @{ UserKnownHostsFile = "$Folder/known_hosts"; IdentitiesOnly = 'yes' } }
}
