# Synopsis: Run the Slurm and remoting drivers on two Slurm nodes and an sshd of their own, on 127.0.0.1. Linux only.
task TestCluster Build, {
    Invoke-InNewShell tests/Cluster/Test-Drivers.ps1
}
