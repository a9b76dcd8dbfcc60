BeforeAll {
    Add-Type -AssemblyName Microsoft.CodeAnalysis, Microsoft.CodeAnalysis.CSharp

    # "A uses B: Type" for each type that one folder takes from another. The compiler tells a type from a member of its name.
    function Get-FolderUse([hashtable] $Sources) {
        [Microsoft.CodeAnalysis.SyntaxTree[]] $trees = foreach ($path in $Sources.Keys) {
            [Microsoft.CodeAnalysis.CSharp.CSharpSyntaxTree]::ParseText([string] $Sources[$path], $null, $path, [Text.Encoding]::UTF8, [Threading.CancellationToken]::None)
        }
        $compilation = [Microsoft.CodeAnalysis.CSharp.CSharpCompilation]::Create('folders', $trees, $null, $null)

        # PowerShell cannot choose among the overloads of this method.
        $getModel = [Microsoft.CodeAnalysis.Compilation].GetMethod('GetSemanticModel', [type[]] ([Microsoft.CodeAnalysis.SyntaxTree], [bool]))
        $folderOf = { $args[0].FilePath -replace '^[^/]*$', '.' -replace '/.*' }
        $declared = foreach ($tree in $trees) {
            foreach ($match in [regex]::Matches("$tree", '(?m)^(?:public|internal)[a-z ]* (?:class|struct|record|enum|interface|delegate \S+) ([A-Z]\w*)')) {
                @{ Name = $match.Groups[1].Value; Folder = & $folderOf $tree }
            }
        }
        foreach ($tree in $trees) {
            $folder, $model, $root = (& $folderOf $tree), $getModel.Invoke($compilation, @($tree, $false)), $tree.GetCompilationUnitRoot([Threading.CancellationToken]::None)
            foreach ($match in [regex]::Matches("$root", "\b($($declared.Where{ $_.Folder -ne $folder }.Name -join '|'))\b")) {
                $name = $root.FindToken($root.SpanStart + $match.Index, $false)
                if ($name.Text -ne $match.Value) { continue }
                $symbol = [Microsoft.CodeAnalysis.ModelExtensions]::GetSymbolInfo($model, $name.Parent, [Threading.CancellationToken]::None).Symbol
                if ($symbol -isnot [Microsoft.CodeAnalysis.INamedTypeSymbol]) { continue }
                $used = & $folderOf $symbol.Locations[0].SourceTree
                if ($used -ne $folder) { [pscustomobject] @{ From = $folder; To = $used; Text = "$($tree.FilePath) uses $used/$name" } }
            }
        }
    }

    # The uses that lie on a circle, of two folders or more.
    function Get-Circle([hashtable] $Sources) {
        $uses = @(Get-FolderUse $Sources | Sort-Object Text -Unique)
        do {
            $before = $uses.Count
            $users, $used = @($uses.From), @($uses.To)
            $uses = @($uses.Where{ $_.To -in $users -and $_.From -in $used })
        } while ($uses.Count -lt $before)
        $uses.ForEach{ $_.Text }
    }
}

Describe 'The folders of the source' {
    It 'are seen to use each other when they do' {
        $sources = @{
            'Eggs/Egg.cs' = "internal class Egg { Hen layer; }"
            'Hens/Hen.cs' = "internal class Hen { Egg laid; int Fox; int Fear => Fox; }"
            'Foxes/Fox.cs' = "internal class Fox { Hen prey; }"
        }
        Get-Circle $sources | Should -Be 'Eggs/Egg.cs uses Hens/Hen', 'Hens/Hen.cs uses Eggs/Egg'
    }

    It 'depend one way in GeoGrid.<_>' -ForEach 'Core', 'Formats', 'Gdal', 'Plotting', 'PowerShell' {
        $project, $sources = (Convert-Path "$PSScriptRoot/../../src/GeoGrid.$_"), @{}
        foreach ($file in Get-ChildItem $project -Recurse -File | Where-Object Extension -EQ '.cs') {
            $sources[[IO.Path]::GetRelativePath($project, $file.FullName).Replace('\', '/')] = [IO.File]::ReadAllText($file.FullName)
        }
        $sources.Count | Should -BeGreaterThan 3
        (Get-Circle $sources) -join "`n" | Should -BeNullOrEmpty
    }
}
