using System.Management.Automation;
using System.Management.Automation.Language;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>A -Filter script block, run on the pipeline's thread with each record as <c>$_</c>.</summary>
internal sealed class ScriptFilter(ScriptBlock script)
{
    /// <summary>A misspelt field would be $null in every record, and keep all points or none without a word.</summary>
    public Func<object?[], bool> ForRecords(IReadOnlyList<string> names)
    {
        var used = script.Ast.FindAll(node => node is MemberExpressionAst and not InvokeMemberExpressionAst, searchNestedScriptBlocks: false)
            .Cast<MemberExpressionAst>()
            .Where(member => member.Expression is VariableExpressionAst { VariablePath.UserPath: "_" or "PSItem" })
                .Select(member => (member.Member as StringConstantExpressionAst)?.Value);
        if (used.FirstOrDefault(name => name is not null && !IsReserved(name) && !names.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw PointErrors.FieldNotFound.Error($"-Filter uses the field '{unknown}', but the fields are: {Listed(names)}.");
        }

        return values =>
        {
            var record = new PSObject();
            for (int i = 0; i < values.Length; i++)
            {
                if (!IsReserved(names[i]))
                {
                    record.Properties.Add(new PSNoteProperty(names[i], values[i]), preValidated: true);
                }
            }

            return Keeps(record);
        };
    }

    public bool Keeps(object record) => LanguagePrimitives.IsTrue(script.InvokeFor(record, PointErrors.FilterFailed, "-Filter"));

    private static bool IsReserved(string name) => name.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES";
}
