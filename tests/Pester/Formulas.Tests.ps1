BeforeAll {
    . "$PSScriptRoot/Setup.ps1"

    function Get-Any { $args[$random.Next($args.Count)] }

    # Seeded random expressions over some leaves. PowerShell cannot multiply a truth, and gives [Math] whole numbers a meaning of their own.
    function New-Number([int] $Depth) {
        if ($Depth -le 0) { return Get-Any @leaves }
        $one, $other = (New-Number ($Depth - 1)), (New-Number ($random.Next($Depth)))
        switch ($random.Next(9)) {
            0 { "(-$one)" -replace '--', '- -' }
            1 { "[Math]::$(Get-Any Abs Sqrt Floor Round Log Sin Sign)(0.0 + $one)" }
            2 { "[Math]::$(Get-Any Max Min Pow Atan2)(0.0 + $one, $other)" }
            3 { "($(New-Truth ($Depth - 1)) ? $one : $other)" }
            4 { "`$(if ($(New-Truth ($Depth - 1))) { $one } elseif ($(New-Truth 0)) { 7 } else { $other })" }
            5 { "($one $(Get-Any + - '*') $(New-Truth ($Depth - 1)))" }
            default { "($one $(Get-Any + - '*' / %) $other)" }
        }
    }

    function New-Truth([int] $Depth) {
        $order = Get-Any -lt -le -gt -ge -eq -ne
        switch ($Depth -le 0 ? $random.Next(3) : $random.Next(7)) {
            0 { $others ? "($(Get-Any @others))" : "($(New-Number 0) -in 0, 1, 2.5)" }
            3 { "($(New-Truth ($Depth - 1)) $(Get-Any -and -or -xor) $(New-Truth ($Depth - 1)))" }
            4 { "(-not $(Get-Any (New-Truth ($Depth - 1)) (New-Number ($Depth - 1))))" }
            5 { "($(New-Truth ($Depth - 1)) $order $(New-Number 0))" }
            default { "($(New-Number ($Depth - 1)) $order $(New-Number ($Depth - 1)))" }
        }
    }

    function New-Row([double[]] $Values) {
        $cells = [double[, ]]::new(1, $Values.Count)
        0..($Values.Count - 1) | ForEach-Object { $cells[0, $_] = $Values[$_] }
        [GeoGrid.Grid]::new('row', $cells, [GeoGrid.Extent]::new(0, 0, $Values.Count, 1))
    }
}

Describe 'Invoke-GridMath' {
    It 'gives what PowerShell gives for random formulas' {
        $random, $leaves, $others, $k = [Random]::new(1), ('$a', '$b', '$a', '$b', '$k', '2', '0', '0.5', '[Math]::PI'), $null, 3
        $firsts, $seconds = (0, 1, -2.5, 2.5, 1e10, 0.3, 2, -7), (0, 1, 2.5, 0, -1e-3, 4, 2, 1.5) | ForEach-Object { , [double[]] $_ }
        $compared = 0
        foreach ($case in 1..250) {
            $formula = [scriptblock]::Create("0 * `$a + $(Get-Any (New-Number 3) (New-Truth 3))")
            $a, $b = (New-Row $firsts), (New-Row $seconds)
            $compiled = Invoke-GridMath $formula
            foreach ($i in 0..7) {
                $a, $b = $firsts[$i], $seconds[$i]
                try { [double] $plain = & $formula } catch { continue }
                $expected = [double]::IsFinite($plain) ? $plain : [double]::NaN
                if (-not $expected.Equals($compiled[0, $i])) { throw "$formula is $plain for $a and $b, not $($compiled[0, $i])" }
                $compared++
            }
        }
        $compared | Should -BeGreaterThan 1700
    }

    It 'takes <Formula> to be <Expected> with empty cells' -ForEach @(
        @{ Formula = '$a + $b'; Expected = '3 NaN NaN NaN' }
        @{ Formula = '$a -gt 5 ? 1 : 0'; Expected = '0 NaN 0 NaN' }
        @{ Formula = '$a ?? $b ?? -1'; Expected = '1 2 1 -1' }
        @{ Formula = '$null -eq $a -or $a -lt 0'; Expected = '0 1 0 1' }
        @{ Formula = '$a -gt 5 -and $b -gt 0'; Expected = '0 NaN 0 NaN' }
        @{ Formula = 'if ($b -ne $null) { $a.Mean }'; Expected = '1 1 NaN NaN' }
        @{ Formula = '[double]::IsNaN($a)'; Expected = '0 1 0 1' }
        @{ Formula = '[Math]::Max(0, $a / 4) + [Math]::Clamp($a / 8, 0, 1)'; Expected = '0.375 NaN 0.375 NaN' }
        @{ Formula = '($a -gt 0) * $both[1] * $given.scale'; Expected = '20 NaN NaN NaN' }
    ) {
        $both = $a, $b = (New-Row 1, NaN, 1, NaN), (New-Row 2, 2, NaN, NaN)
        $given = @{ scale = 10 }
        (Invoke-GridMath ([scriptblock]::Create($Formula))).ToArray().ForEach{ "$_" } -join ' ' | Should -Be $Expected
    }

    It 'quotes <_>, which is no formula, and runs none of it' -ForEach 'Remove-Item x', "'text'", '$a.Name', '$unset', '$a.ToArray()', '$a -band 1', '$env:PATH', '[IO.Path]::GetTempFileName()' {
        $a, $part = (New-Row 1, 2), $_
        { Invoke-GridMath ([scriptblock]::Create("`$a + ($part)")) } | Should -Throw "*'$([WildcardPattern]::Escape($part))'*" -ErrorId 'InvalidFormula,*'
    }

    It 'works on each piped grid, and on no grid that differs' {
        $a = New-Row 1, 2
        ($a, ($a * 2) | Invoke-GridMath { $_ + $a } -Name sum).ForEach{ "$($_.Name) $($_.Maximum)" } | Should -Be 'sum 4', 'sum 6'
        @() | Invoke-GridMath { $_ } | Should -BeNullOrEmpty
        Get-ErrorId { New-Row 1, 2, 3 | Invoke-GridMath { $_ + $a } } | Should -Be GridsDiffer
    }
}

Describe 'A compiled -Filter' {
    BeforeAll {
        Enter-Scratch
        $random = [Random]::new(2)
        Set-Content rows.csv 'x,y,z,a,b,kind,date'
        Add-Content rows.csv (1..320).ForEach{
            "$_,0,$_,$(Get-Any 0 1 2.5 -3 1 '' NA n.d.),$(Get-Any 0 1 2 0.5 10),$(Get-Any forest Forest 'wet land' '' 10),$(Get-Any 2024-03-01 2023-12-31T10:00 2024/11/02 '')"
        }
    }
    AfterAll { Pop-Location }

    It 'keeps what PowerShell keeps, or fails as it does' {
        $leaves, $limit, $kinds, $since = ('$_.a', '$_.b', '$_.b', '$_.Value', '$limit', '2', '0', '0.5'), 1.5, ('forest', 'town'), [datetime] '2024-01-01'
        $others = @(
            '$_.kind -eq "forest"', '$_.kind -ceq "Forest"', '$_.kind -like "*t*"', '$_.kind -in $kinds', '$_.kind -gt 5', '$_.kind', '$_.a', '$null -eq $_.a', '$_.a -lt 1'
            '$_.date -ge $since', '$_.date -lt "2024-03-01"', '$_.date -match "^2024"', '$_.a -eq $_.kind', '[Math]::Max(1, $_.b / 4) -gt 2', '[int]$_.b -eq 0'
        )
        function Get-Kept([string] $Filter) {
            try { (Import-PointLayer rows.csv -Filter ([scriptblock]::Create($Filter)) -ErrorAction Stop).GetPoints().X -join ' ' } catch { $_.FullyQualifiedErrorId + ($_ -replace '-Filter failed.*') }
        }

        # The first 200 records are always put to the script block. A second statement keeps it from being compiled at all.
        $outcomes = foreach ($case in 1..100) {
            $filter = "`$_.x -gt 200 -and $(New-Truth 2)"
            ($kept = Get-Kept $filter) | Should -BeExactly (Get-Kept "`$null = 1; $filter") -Because $filter
            $kept
        }
        ($outcomes | Select-Object -Unique).Count | Should -BeGreaterThan 30
    }

    It 'runs a filter with an effect for every record' {
        $seen = [Collections.Generic.List[object]]::new()
        $null = Import-PointLayer rows.csv -Filter { -not $seen.Add($_.kind) }
        $seen.Count | Should -Be 320
    }
}
