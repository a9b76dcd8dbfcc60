<#
.SYNOPSIS
Makes the help for Get-Help from the reference pages in docs/cmdlets and the parameters of the built module.
It fails if a page and its cmdlet disagree about the parameters.
#>
param([string] $Root = (Split-Path $PSScriptRoot))

$ErrorActionPreference = 'Stop'
. "$PSScriptRoot/ReferencePages.ps1"
Import-Module "$Root/GeoGrid.psd1"
[string[]] $common = [Management.Automation.Cmdlet]::CommonParameters

function ConvertTo-XmlText([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function ConvertTo-Paragraphs([string] $Text) { -join ((ConvertTo-PlainText $Text) -split '\n\n' | ForEach-Object { "<maml:para>$(ConvertTo-XmlText ($_ -replace '\n', ' '))</maml:para>" }) }

function ConvertTo-Parameter([Management.Automation.CommandParameterInfo] $Parameter, [string] $Text) {
    [type] $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    [string] $piped = @(if ($Parameter.ValueFromPipeline) { 'ByValue' }; if ($Parameter.ValueFromPipelineByPropertyName) { 'ByPropertyName' }) -join ', '
    [string] $choices = $type.IsEnum ? -join ($type.GetEnumNames() | ForEach-Object { "<command:parameterValue required='false'>$_</command:parameterValue>" }) : ''
    "<command:parameter required='$("$($Parameter.IsMandatory)".ToLower())' position='$($Parameter.Position -ge 0 ? $Parameter.Position : 'named')'" +
    " globbing='$("$([bool] ($Parameter.Attributes -like '*SupportsWildcards*'))".ToLower())' pipelineInput='$($piped ? "True ($piped)" : 'False')' aliases='$($Parameter.Aliases -join ', ')'>" +
    "<maml:name>$($Parameter.Name)</maml:name><maml:description>$(ConvertTo-Paragraphs $Text)</maml:description>" +
    ($choices ? "<command:parameterValueGroup>$choices</command:parameterValueGroup>" : '') +
    ($type -eq [switch] ? '' : "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>") +
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function ConvertTo-Command([Management.Automation.CmdletInfo] $Command) {
    $page = Read-ReferencePage "$Root/docs/cmdlets/$($Command.Name).md"
    $parameters = $Command.ParameterSets.Parameters | Where-Object Name -NotIn $common | Sort-Object Name -Unique
    [string[]] $odd = @($parameters.Name | Where-Object { $_ -and -not $page.Parameters[$_] }) + @($page.Parameters.Keys | Where-Object { $_ -notin $parameters.Name })
    if ($odd) { throw "docs/cmdlets/$($Command.Name).md and the cmdlet disagree about: $($odd -join ', ')" }

    "<command:command><command:details><command:name>$($Command.Name)</command:name><command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>"
    "<maml:description>$(ConvertTo-Paragraphs $page.Synopsis)</maml:description></command:details><maml:description>$(ConvertTo-Paragraphs $page.Description)</maml:description><command:syntax>"
    foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $set.Parameters | Where-Object Name -NotIn $common | Sort-Object { $_.Position -lt 0 } -Stable | ForEach-Object { ConvertTo-Parameter $_ $page.Parameters[$_.Name] }
        '</command:syntaxItem>'
    }
    '</command:syntax><command:parameters>'
    $parameters | ForEach-Object { ConvertTo-Parameter $_ $page.Parameters[$_.Name] }
    '</command:parameters><command:inputTypes>'
    $parameters | Where-Object ValueFromPipeline | ForEach-Object { "<command:inputType><dev:type><maml:name>$($_.ParameterType)</maml:name></dev:type></command:inputType>" }
    "</command:inputTypes><command:returnValues><command:returnValue><dev:type><maml:name>$($Command.OutputType.Name)</maml:name></dev:type></command:returnValue></command:returnValues><command:examples>"
    [int] $number = 0
    foreach ($example in $page.Examples) {
        $number++
        "<command:example><maml:title>Example ${number}: $(ConvertTo-XmlText $example.Title)</maml:title><dev:code>$(ConvertTo-XmlText $example.Code)</dev:code><dev:remarks><maml:para/></dev:remarks></command:example>"
    }
    '</command:examples><command:relatedLinks><maml:navigationLink><maml:linkText>about_GeoGrid</maml:linkText></maml:navigationLink></command:relatedLinks></command:command>'
}

[string] $folder = (New-Item "$Root/module/bin/en-US" -ItemType Directory -Force).FullName
[string] $schemas = 'http://schemas.microsoft.com/maml'
@(
    "<?xml version='1.0' encoding='utf-8'?>"
    "<helpItems schema='maml' xmlns='http://msh' xmlns:maml='$schemas/2004/10' xmlns:command='$schemas/dev/command/2004/10' xmlns:dev='$schemas/dev/2004/10'>"
    Get-Command -Module GeoGrid | ForEach-Object { ConvertTo-Command $_ }
    '</helpItems>'
) | Set-Content -LiteralPath "$folder/GeoGrid.PowerShell.dll-Help.xml"

[string[]] $about = (ConvertTo-PlainText (Get-Content -LiteralPath "$Root/docs/cmdlets/README.md" -Raw)) -split '\n' | Select-Object -Skip 2 | Where-Object { $_ -ne 'powershell' }
@('TOPIC', '    about_GeoGrid', '', 'SHORT DESCRIPTION', "    $((Get-Module GeoGrid).Description)", '', 'LONG DESCRIPTION'; $about | ForEach-Object { $_ -match '^## (.*)' ? $Matches[1].ToUpper() : "    $_".TrimEnd() }) |
    Set-Content -LiteralPath "$folder/about_GeoGrid.help.txt"
