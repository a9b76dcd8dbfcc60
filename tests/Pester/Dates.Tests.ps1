BeforeDiscovery { . "$PSScriptRoot/Setup.ps1" }
BeforeAll { . "$PSScriptRoot/Setup.ps1" }

Describe 'Dates in a filter' {
    BeforeAll {
        Enter-Scratch
        # The value of each point is its number in this list.
        $dates = [datetime[]] ('2023-12-31', '2024-02-15', '2024-03-01', '2024-03-20', '2024-11-02')
        $rows = 1..5 | ForEach-Object { [pscustomobject] @{ x = $_; y = 0; z = $_; date = $dates[$_ - 1].ToString('yyyy-MM-dd') } }
        $rows | Export-Csv dates.csv

        $main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"'
        $links = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships'
        $cells = @('x', 'y', 'z', 'date' | ForEach-Object { "<c t='inlineStr'><is><t>$_</t></is></c>" }) -join ''
        $body = 1..5 | ForEach-Object { "<row><c><v>$_</v></c><c><v>0</v></c><c><v>$_</v></c><c s='1'><v>$($dates[$_ - 1].ToOADate())</v></c></row>" }
        $parts = @{
            'xl/workbook.xml'            = "<workbook $main xmlns:r='$links'><sheets><sheet name='a' sheetId='1' r:id='a'/></sheets></workbook>"
            'xl/_rels/workbook.xml.rels' = "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='a' Type='$links/worksheet' Target='worksheets/a.xml'/><Relationship Id='b' Type='$links/styles' Target='styles.xml'/></Relationships>"
            'xl/styles.xml'              = "<styleSheet $main><cellXfs><xf numFmtId='0'/><xf numFmtId='14' applyNumberFormat='1'/></cellXfs></styleSheet>"
            'xl/worksheets/a.xml'        = "<worksheet $main><sheetData><row>$cells</row>$body</sheetData></worksheet>"
        }
        $zip = [IO.Compression.ZipFile]::Open("$PWD/dates.xlsx", 'Create')
        $parts.GetEnumerator() | ForEach-Object { $writer = [IO.StreamWriter]::new($zip.CreateEntry($_.Key).Open()); $writer.Write($_.Value); $writer.Dispose() }
        $zip.Dispose()

        # A Shapefile of points, with the fields z (N) and date (D).
        function Get-BigEndian([int] $Number) { [BitConverter]::GetBytes([Net.IPAddress]::HostToNetworkOrder($Number)) }
        function Get-Field([string] $Name, [char] $Type) { [byte[]] $Name.PadRight(11, "`0").ToCharArray(); [byte] $Type; 0, 0, 0, 0, 8; , 0 * 15 }
        [IO.File]::WriteAllBytes("$PWD/dates.shp", @(
                Get-BigEndian 9994; , 0 * 20; Get-BigEndian (50 + 14 * 5); 232, 3, 0, 0, 1, 0, 0, 0; , 0 * 64
                1..5 | ForEach-Object { Get-BigEndian $_; Get-BigEndian 10; 1, 0, 0, 0; [BitConverter]::GetBytes([double] $_); , 0 * 8 }))
        [IO.File]::WriteAllBytes("$PWD/dates.dbf", @(
                3, 124, 1, 1, 5, 0, 0, 0, 97, 0, 17, 0; , 0 * 20; Get-Field z N; Get-Field date D; 13
                1..5 | ForEach-Object { [byte[]] (' {0,8}{1:yyyyMMdd}' -f $_, $dates[$_ - 1]).ToCharArray() }))

        function Get-Kept($Source, [scriptblock] $Filter) {
            $layer = switch ($Source) {
                objects { $rows | ConvertTo-PointLayer -Filter $Filter }
                hashtables { $rows | ForEach-Object { @{ x = $_.x; y = 0; z = $_.z; date = $_.date } } | ConvertTo-PointLayer -Filter $Filter }
                default { Import-PointLayer $Source -Filter $Filter -ErrorAction Stop }
            }
            -join $layer.GetPoints().Value
        }
    }
    AfterAll { Pop-Location }

    It 'keeps <Kept> for <Filter>, from every source' -ForEach @(
        @{ Kept = '345'; Filter = { $_.date -ge [datetime] '2024-03-01' } }
        @{ Kept = '345'; Filter = { $_.date -ge '2024-03-01' } }
        @{ Kept = '123'; Filter = { $_.date -le '2024-03-01' } }
        @{ Kept = '45'; Filter = { ($_.date) -gt $march } }
        @{ Kept = '3'; Filter = { $_.date -eq '2024-03-01' } }
        @{ Kept = '3'; Filter = { $_.date -eq $march } }
        @{ Kept = '1245'; Filter = { $_.date -ne '2024-03-01' -and $_.date -ne 'unknown' -and $_.date -ne '' -and $null -ne $_.date } }
        @{ Kept = '34'; Filter = { '2024-03-01' -le $_.date -and '2024-03-20' -ge $_.date } }
        @{ Kept = '12'; Filter = { $march -gt $_.date } }
        @{ Kept = '35'; Filter = { $_.date -in '2024-03-01', '2024-11-02' } }
        @{ Kept = '3'; Filter = { $_.date -in @($march) } }
        @{ Kept = '345'; Filter = { $_.date -ge '2024-03' } }
        @{ Kept = '2345'; Filter = { $_.date -gt 2024 } }
        @{ Kept = '12'; Filter = { $when = $_.date; $when -lt $march } }
        @{ Kept = '34'; Filter = { $_.date.Month -eq 3 } }
        @{ Kept = '34'; Filter = { ([datetime] $_.date).Month -eq 3 } }
        @{ Kept = '2345'; Filter = { $_.date -like '2024*' } }
        @{ Kept = '2'; Filter = { $_.date -lt $march -and $_.date.StartsWith('2024') } }
        @{ Kept = '2'; Filter = { $_.date -lt $march -and $_.date -match '^2024' -and $_.date.Substring(0, 4) -eq '2024' -and "$($_.date)".Length -eq $_.date.Length } }
    ) {
        $march = [datetime] '2024-03-01'
        'dates.csv', 'dates.xlsx', 'dates.shp', 'objects', 'hashtables' | ForEach-Object { Get-Kept $_ $Filter | Should -Be $Kept -Because $_ }
        $rows[0].date | Should -BeOfType string
    }

    It 'keeps the text of each source for <Filter>' -ForEach @(
        @{ Source = 'dates.shp'; Kept = '3'; Filter = { $_.date -eq '20240301' } }
        @{ Source = 'dates.shp'; Kept = '34'; Filter = { $_.date -ge 20240301 -and $_.date -like '202403*' } }
        @{ Source = 'dates.xlsx'; Kept = '3'; Filter = { $_.date -eq '2024-03-01T00:00:00' -and $_.date.EndsWith('T00:00:00') } }
        @{ Source = 'dates.csv'; Kept = '4'; Filter = { $_.date -gt '2024-03-01' -and @{ '2024-03-20' = $true }[$_.date] } }
        @{ Source = 'dates.csv'; Kept = '4'; Filter = { $_.date -gt [datetime] '2024-03-01' -and ($_.date -split '-')[2] -eq $_.date.Split('-')[2] -and $_.date -replace '-' -eq '20240320' } }
    ) {
        Get-Kept $Source $Filter | Should -Be $Kept
    }

    It 'compares times, and takes their zones into account' {
        Set-Content times.csv 'x,y,z,t', '1,1,1,2024-03-01 09:30', '2,2,2,2024-03-01T12:00:00+02:00', '3,3,3,2024-03-01T10:30:00.5Z'
        Get-Kept times.csv { $_.t -gt '2024-03-01T10:15:00Z' } | Should -Be 3
        Get-Kept times.csv { $_.t -gt [datetime] '2024-03-01 10:00' } | Should -Be 23
    }

    It 'refuses to guess whether the day or the month comes first, and its advice works' {
        Set-Content local.csv 'x,y,z,date', '1,1,1,01/03/2024', '2,2,2,03/01/2024'
        { Get-Kept local.csv { $_.date -ge [datetime] '2024-02-01' } } | Should -Throw '*line 2*01/03/2024*ParseExact*' -ErrorId 'FilterFailed,*'
        { Get-Kept dates.csv { $_.date -ge '01/03/2024' } } | Should -Throw '*2024-03-01*' -ErrorId 'FilterFailed,*'
        Get-Kept local.csv { [datetime]::ParseExact($_.date, 'dd/MM/yyyy', $null) -ge [datetime] '2024-02-01' } | Should -Be 1
        Get-Kept local.csv { $_.date -eq '03/01/2024' } | Should -Be 2
    }

    It 'does not fail in silence to look up a date that it compares' {
        { Get-Kept dates.csv { $_.date -gt [datetime] '2024-03-01' -and @{ '2024-03-20' = $true }.ContainsKey($_.date) } } | Should -Throw '*in quotes*'
    }
}
