# Synopsis: Check the layout of the C#, run the analyzers with warnings as errors, and parse every script.
task Lint {
    exec { dotnet format whitespace . --folder --verify-no-changes --exclude artifacts }
    exec { dotnet build GeoGrid.sln --configuration Debug --verbosity quiet -property:Lint=true }

    [IO.FileInfo[]] $scripts = Get-ChildItem -Exclude artifacts | Get-ChildItem -Recurse -File | Where-Object Extension -In '.ps1', '.psm1', '.psd1'
    [string[]] $faults = foreach ($script in $scripts) {
        $parseErrors = $null
        $tree = [Management.Automation.Language.Parser]::ParseFile($script.FullName, [ref] $null, [ref] $parseErrors)
        $parseErrors | ForEach-Object { "$($script.FullName):$($_.Extent.StartLineNumber): $($_.Message)" }
        if ($script.FullName -notlike (Join-Path $BuildRoot 'tests' '*')) {
            $tree.FindAll({ $args[0] -is [Management.Automation.Language.ParameterAst] }, $true) |
                Where-Object { -not ($_.Attributes | Where-Object { $_ -is [Management.Automation.Language.TypeConstraintAst] }) } |
                ForEach-Object { "$($script.FullName):$($_.Extent.StartLineNumber): $($_.Name) has no type." }
        }
    }
    assert (-not $faults) ($faults -join "`n")

    # The peers and the maker of the EPSG table are Python, and the CI script is Bash. Neither is needed to build.
    if (-not $IsWindows) {
        exec { bash -n .ci/run }
    }
    if (-not $IsWindows -and (Get-Command python3 -ErrorAction Ignore)) {
        exec { python3 -c 'import ast, sys; [ast.parse(open(name).read(), name) for name in sys.argv[1:]]' (Get-ChildItem build, tests -Recurse -Filter *.py).FullName }
    }
}
