using System.Management.Automation.Language;
using System.Text.RegularExpressions;

namespace GeoGrid.PowerShell;

/// <summary>What a filter does with each field. Only one that it could treat as a date is shown as a <see cref="DateText"/>; the rest stay text.</summary>
internal sealed partial class DateUses
{
    /// <summary>For a field whose name is only known when the filter runs, as in $_.$name.</summary>
    private const string AnyField = "\0";
    private static readonly string[] DateMembers = ["Year", "Month", "Day", "Hour", "DayOfYear", "DayOfWeek", "Date"];
    private readonly Dictionary<string, Use> uses = new(StringComparer.OrdinalIgnoreCase);
    private readonly Func<string, object?> variable;
    private readonly Ast script;

    /// <param name="variable">The present value of one of the caller's variables.</param>
    public DateUses(Ast script, Func<string, object?> variable)
    {
        (this.script, this.variable) = (script, variable);
        foreach (var node in script.FindAll(_ => true, searchNestedScriptBlocks: true))
        {
            var member = node switch
            {
                MemberExpressionAst { Expression: VariableExpressionAst } property and not InvokeMemberExpressionAst => property.Member,
                IndexExpressionAst { Target: VariableExpressionAst } entry => entry.Index,
                _ => null,
            };
            if (member is not null)
            {
                string field = (member as StringConstantExpressionAst)?.Value ?? AnyField;
                uses[field] = uses.GetValueOrDefault(field) | UseOf(node, followsVariables: true);
            }
        }
    }

    [Flags]
    private enum Use
    {
        None = 0,
        AsDate = 1,
        BesideText = 2,

        /// <summary>PowerShell turns the field into text, and compares that with 2024-03-01.</summary>
        IntoIsoText = 4,
        AsText = 8,

        /// <summary>A hashtable finds only real text.</summary>
        AsKey = 16,
    }

    public bool IsEmpty => !uses.Values.Any(NeedsDate);

    /// <summary>A field's value as the filter should see it.</summary>
    public object? Show(string field, object? value)
    {
        var use = value is string ? uses.GetValueOrDefault(field) | uses.GetValueOrDefault(AnyField) : Use.None;
        return NeedsDate(use) ? DateText.From((string)value!, asIso: use.HasFlag(Use.IntoIsoText) && !use.HasFlag(Use.AsText)) ?? value : value;
    }

    private static bool NeedsDate(Use use) => use.HasFlag(Use.AsDate) || (use.HasFlag(Use.BesideText) && !use.HasFlag(Use.AsKey));

    [GeneratedRegex("^[IC](eq|ne|lt|le|gt|ge|in|notin|contains|notcontains)$")]
    private static partial Regex Comparison();

    private Use UseOf(Ast node, bool followsVariables)
    {
        while (node.Parent is ParenExpressionAst or CommandExpressionAst or PipelineAst or StatementBlockAst { Parent: SubExpressionAst } or SubExpressionAst)
        {
            node = node.Parent;
        }

        return node.Parent switch
        {
            BinaryExpressionAst comparison when Comparison().IsMatch($"{comparison.Operator}") => UseIn(comparison, node),
            ConvertExpressionAst cast when cast.Type.TypeName.GetReflectionType() == typeof(DateTime) => Use.AsDate,
            MemberExpressionAst { Member: StringConstantExpressionAst member } when DateMembers.Contains(member.Value, StringComparer.OrdinalIgnoreCase) => Use.AsDate,
            AssignmentStatementAst { Left: VariableExpressionAst copy } when followsVariables => UsesOf(copy),
            IndexExpressionAst entry when entry.Index == node => Use.AsKey | Use.AsText,
            InvokeMemberExpressionAst call when call.Expression != node => Use.AsKey | Use.AsText,
            _ => Use.AsText,
        };
    }

    private Use UsesOf(VariableExpressionAst copy) => script
        .FindAll(node => node != copy && node is VariableExpressionAst other
            && other.VariablePath.UserPath.Equals(copy.VariablePath.UserPath, StringComparison.OrdinalIgnoreCase), searchNestedScriptBlocks: true)
        .Aggregate(Use.None, (all, node) => all | UseOf(node, followsVariables: false));

    private Use UseIn(BinaryExpressionAst comparison, Ast field)
    {
        string[]? texts = TextsIn(field == comparison.Left ? comparison.Right : comparison.Left);
        if (texts is null)
        {
            return Use.AsDate;
        }

        bool isListed = comparison.Operator is TokenKind.Iin or TokenKind.Inotin or TokenKind.Cin or TokenKind.Cnotin;
        bool becomesText = isListed ? field == comparison.Left : field == comparison.Right;
        return Use.BesideText | (becomesText && texts.Any(text => text is [_, _, _, _, '-', _, _, '-', _, _]) ? Use.IntoIsoText : Use.None);
    }

    /// <summary>Null unless the expression is known to be text, or a list of texts.</summary>
    private string[]? TextsIn(Ast expression)
    {
        object? value;
        try
        {
            value = Arguments.Unwrap(expression is VariableExpressionAst named ? variable(named.VariablePath.UserPath) : expression.SafeGetValue());
        }
        catch (InvalidOperationException)
        {
            // It is no constant.
            return null;
        }

        object?[] items = value is System.Collections.IList list ? [.. list.Cast<object?>().Select(Arguments.Unwrap)] : [value];
        return items.All(item => item is string) ? [.. items.Cast<string>()] : null;
    }
}
