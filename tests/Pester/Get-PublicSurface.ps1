# Lists all that scripts and programs can depend on. To accept a change: ./Get-PublicSurface.ps1 > public-surface.txt
Import-Module "$PSScriptRoot/../../GeoGrid.psd1"
$cmdlets = Get-Command -Module GeoGrid | Sort-Object Name
$context = [Runtime.Loader.AssemblyLoadContext]::GetLoadContext($cmdlets[0].ImplementingType.Assembly)
$libraries = 'Core', 'Gdal', 'Formats', 'Plotting' | ForEach-Object { $context.LoadFromAssemblyName("GeoGrid.$_") }
filter Format-Short { "$_" -replace '\b(System|GeoGrid|NetTopologySuite)\.([A-Za-z]+\.)*' -replace 'Nullable`1\[([^\]]+)\]', '$1?' -replace '`\d' }

foreach ($cmdlet in $cmdlets) {
    "cmdlet $($cmdlet.Name) -> $($cmdlet.OutputType.Name)"
    $fresh = [Activator]::CreateInstance($cmdlet.ImplementingType)
    foreach ($parameter in $cmdlet.Parameters.Values | Where-Object Name -NotIn ([Management.Automation.Cmdlet]::CommonParameters) | Sort-Object Name) {
        $default, $use = $fresh.($parameter.Name), $parameter.ParameterSets.GetEnumerator().ForEach{ $_ }[0]
        @(
            "  -$($parameter.Name) $($parameter.ParameterType | Format-Short)"
            if ("$default" -notin '', 'False') { "= $default" }
            if ($use.Key -ne '__AllParameterSets') { "set:$($use.Key)" }
            if ($use.Value.Position -ge 0) { "position:$($use.Value.Position)" }
            'IsMandatory', 'ValueFromPipeline', 'ValueFromPipelineByPropertyName' | Where-Object { $use.Value.$_ }
            $parameter.Aliases.ForEach{ "alias:$_" }
        ) -join ' '
    }
}

$libraries.GetTypes().ForEach{ $_.GetFields('Static, Public, NonPublic') } | Where-Object { $_.FieldType.Name -eq 'ErrorCode' } |
    ForEach-Object { $_.GetValue($null) } | Sort-Object Id | ForEach-Object { "error $($_.Id) $($_.Kind)" }

foreach ($type in $libraries.GetExportedTypes() | Sort-Object FullName) {
    "type $($type.FullName)"
    if ($type.IsEnum) {
        $type.GetEnumValues().ForEach{ "  $_ = $([int] $_)" }
        continue
    }
    $type.GetMembers('Public, Instance, Static, DeclaredOnly') | Where-Object Name -NotMatch '^(get_|set_|op_|<|Equals|GetHashCode|ToString)' | ForEach-Object {
        $_ -is [Reflection.PropertyInfo] ? "$_$(if ($_.GetSetMethod()) { ' init' })"
        : "$($_.ReturnType) $($_.Name)($($_.GetParameters().ForEach{ "$_$(if ($_.IsOptional) { " = $($_.DefaultValue ?? 'null')" })" } -join ', '))".Trim()
    } | Format-Short | Sort-Object | ForEach-Object { "  $_" }
}
