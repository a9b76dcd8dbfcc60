# Markdown without its links and code marks.
function ConvertTo-PlainText([string] $Markdown) { $Markdown.Trim() -replace '\[([^\]]+)\]\([^)]+\)', '$1' -replace '`', '' }

function Get-Section([string] $Markdown, [string] $Heading) { [regex]::Match($Markdown, "(?ms)^## $Heading\n(.*?)(?=^## |\z)").Groups[1].Value.Trim() }

# Reads a page of docs/cmdlets. Its parameters are the rows of its own table and of each shared set that it links to.
function Read-ReferencePage([string] $Path) {
    [string] $text = Get-Content -LiteralPath $Path -Raw
    [string] $shared = Get-Content -LiteralPath (Join-Path (Split-Path $Path) 'shared-parameters.md') -Raw
    [string] $tables = Get-Section $text Parameters
    $tables += -join ([regex]::Matches($tables, '\[(\w+)\]\(shared-parameters') | ForEach-Object { "`n" + (Get-Section $shared $_.Groups[1].Value) })
    [hashtable] $parameters = @{}
    [regex]::Matches($tables, '(?m)^\| `-(\w+)` \| (.+) \|$') | ForEach-Object { $parameters[$_.Groups[1].Value] = $_.Groups[2].Value }
    @{
        Synopsis    = ($text -split '\n\n')[1]
        Description = Get-Section $text Description
        Parameters  = $parameters
        Examples    = [regex]::Matches($text, '(?ms)^### (.+?)\n\n```powershell\n(.+?)\n```') | ForEach-Object { @{ Title = $_.Groups[1].Value; Code = $_.Groups[2].Value } }
    }
}
