using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>A -Filter script block, run on the pipeline's thread with each record as <c>$_</c>.</summary>
internal sealed class ScriptFilter(ScriptBlock script, SessionState session)
{
    /// <summary>Compiling takes as long as running the script block some hundred times.</summary>
    private const int RecordsBeforeCompiling = 200;

    private readonly DateUses dates = new(script.Ast, name => (script.Module?.SessionState ?? session).PSVariable.GetValue(name));

    /// <summary>A misspelt field would be $null in every record, and keep all points or none without a word.</summary>
    public Func<bool> ForRecords(RecordFilter record)
    {
        var names = record.Names;
        var used = script.Ast.FindAll(node => node is MemberExpressionAst and not InvokeMemberExpressionAst, searchNestedScriptBlocks: false)
            .Cast<MemberExpressionAst>()
            .Where(member => member.Expression is VariableExpressionAst { VariablePath.UserPath: "_" or "PSItem" })
                .Select(member => (member.Member as StringConstantExpressionAst)?.Value);
        if (used.FirstOrDefault(name => name is not null && !IsReserved(name) && !names.Contains(name, StringComparer.OrdinalIgnoreCase)) is { } unknown)
        {
            throw PointErrors.FieldNotFound.Error($"-Filter uses the field '{unknown}', but the fields are: {Listed(names)}.");
        }

        Func<double>? compiled = null;
        long count = 0;
        return () =>
        {
            if (++count == RecordsBeforeCompiling)
            {
                compiled = new CompiledFilter(new(script, session), record, dates).Build();
            }

            return compiled?.Invoke() is { } verdict && !double.IsNaN(verdict) ? verdict != 0 : Run(AsObject(record));
        };
    }

    /// <summary>For a piped object. One with a date as text, as from Import-Csv, is shown as a copy, so that the user's own stays as it is.</summary>
    public bool Keeps(object item) => Run(dates.IsEmpty ? item : WithDates(item));

    public static bool IsReserved(string name) => name.ToUpperInvariant() is "PSOBJECT" or "PSBASE" or "PSADAPTED" or "PSEXTENDED" or "PSTYPENAMES";

    private PSObject AsObject(RecordFilter record)
    {
        var shown = new PSObject();
        foreach (var (index, name) in record.Names.Index().Where(field => !IsReserved(field.Item)))
        {
            shown.Properties.Add(new PSNoteProperty(name, dates.Show(name, record.ValueAt(index))), preValidated: true);
        }

        return shown;
    }

    private object WithDates(object item)
    {
        if (Arguments.Unwrap(item) is Hashtable table)
        {
            var clone = (Hashtable)table.Clone();
            foreach (DictionaryEntry entry in table)
            {
                clone[entry.Key] = dates.Show($"{entry.Key}", Arguments.Unwrap(entry.Value)) as DateText ?? entry.Value;
            }

            return clone;
        }

        PSObject? copy = null;
        foreach (var note in item is PSObject { BaseObject: PSCustomObject } custom ? custom.Properties.OfType<PSNoteProperty>() : [])
        {
            if (dates.Show(note.Name, Arguments.Unwrap(note.Value)) is DateText date)
            {
                (copy ??= ((PSObject)item).Copy()).Properties[note.Name].Value = date;
            }
        }

        return copy ?? item;
    }

    private bool Run(object record) => LanguagePrimitives.IsTrue(script.InvokeFor(record, PointErrors.FilterFailed, "-Filter"));
}
