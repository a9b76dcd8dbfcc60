using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>A part of a filter whose answer depends on one field alone. PowerShell runs it, and its answers are remembered.</summary>
internal sealed class FieldTest
{
    /// <summary>A field with more distinct values than this is an id or the like, and remembering does not pay.</summary>
    private const int MostAnswers = 50_000;

    private static readonly HashSet<string> PureMethods = new(
        ["StartsWith", "EndsWith", "Contains", "IndexOf", "Substring", "Trim", "ToLower", "ToUpper", "Replace", "Split", "ParseExact", "Parse", "IsNullOrEmpty", "AddDays"],
        StringComparer.OrdinalIgnoreCase);

    private static readonly Type[] PureTypes = [typeof(DateTime), typeof(string), typeof(double), typeof(int), typeof(long), typeof(bool)];

    private const int Open = 2;

    /// <summary>An answer is remembered as its place here.</summary>
    private static readonly double[] Answers = [0, 1, double.NaN];

    private readonly SpellingTable byText = new();
    private readonly Dictionary<object, int> byValue = [];
    private readonly ScriptBlock script;
    private readonly List<PSVariable> variables;
    private readonly RecordFilter record;
    private readonly DateUses dates;
    private readonly int field;

    private FieldTest(Ast node, List<PSVariable> variables, RecordFilter record, int field, DateUses dates) =>
        (script, this.variables, this.record, this.field, this.dates) = (ScriptBlock.Create(node.Extent.Text), variables, record, field, dates);

    /// <summary>The field that a node such as <c>$_.depth</c> stands for.</summary>
    public static int? FieldOf(Ast node, RecordFilter record) =>
        node is MemberExpressionAst { Static: false, Member: StringConstantExpressionAst name } member and not InvokeMemberExpressionAst
        && ScriptScope.IsPiped(member.Expression) && !ScriptFilter.IsReserved(name.Value)
        && record.Names.ToList().FindIndex(field => field.Equals(name.Value, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index ? index : null;

    /// <summary>Null unless it reads one field, and has no effect and nothing else that may change.</summary>
    public static FieldTest? Of(Ast node, ScriptScope scope, RecordFilter record, DateUses dates)
    {
        HashSet<int> fields = [];
        List<PSVariable> variables = [];
        foreach (var part in node.FindAll(_ => true, searchNestedScriptBlocks: true))
        {
            if (ScriptScope.IsPiped(part))
            {
                fields.Add(FieldOf(part.Parent, record) ?? -1);
            }
            else if (part is VariableExpressionAst { VariablePath.IsUnqualified: true } named && scope.TryGetValue(named, out object? value) && IsPlain(value))
            {
                variables.AddRange(named.IsConstantVariable() ? [] : [new(named.VariablePath.UserPath, value)]);
            }
            else if (!IsPure(part))
            {
                return null;
            }
        }

        return node is ExpressionAst && fields.ToArray() is [>= 0 and var only] ? new(node, variables, record, only, dates) : null;
    }

    /// <summary>1 or 0. NaN if it fails, so that the whole filter is run and tells why.</summary>
    [MethodImpl(Hot)]
    public double Answer()
    {
        if (!record.TryGetText(field, out var text))
        {
            object value = record.ValueAt(field) ?? DBNull.Value;
            return Answers[byValue.TryGetValue(value, out int same) ? same : byValue.Count < MostAnswers ? byValue[value] = Ask() : Open];
        }

        return Answers[byText.TryGet(text, out int known) ? known : byText.Count < MostAnswers ? byText.Add(text.ToString(), Ask()) : Open];
    }

    private static bool IsPlain(object? value) =>
        value is null or string or DateTime or decimal || value.GetType().IsPrimitive
        || (value is IList list && list.Cast<object?>().Select(Arguments.Unwrap).All(item => item is not IList && IsPlain(item)));

    private static bool IsPure(Ast part) => part switch
    {
        ConstantExpressionAst or BinaryExpressionAst or ArrayLiteralAst or ArrayExpressionAst or IndexExpressionAst or ConvertExpressionAst => true,
        ParenExpressionAst or PipelineAst or CommandExpressionAst or StatementBlockAst or SubExpressionAst or ExpandableStringExpressionAst => true,
        UnaryExpressionAst unary => unary.TokenKind is TokenKind.Not or TokenKind.Exclaim or TokenKind.Minus,
        TypeConstraintAst type => PureTypes.Contains(type.TypeName.GetReflectionType()),
        TypeExpressionAst type => PureTypes.Contains(type.TypeName.GetReflectionType()),
        InvokeMemberExpressionAst call => call.Member is StringConstantExpressionAst method && PureMethods.Contains(method.Value),
        MemberExpressionAst member => !member.Static,
        _ => false,
    };

    private int Ask()
    {
        var shown = new PSObject();
        shown.Properties.Add(new PSNoteProperty(record.Names[field], dates.Show(record.Names[field], record.ValueAt(field))), preValidated: true);
        try
        {
            return LanguagePrimitives.IsTrue(script.InvokeFor(shown, PointErrors.FilterFailed, "-Filter", variables)) ? 1 : 0;
        }
        catch (GeoGridException)
        {
            return Open;
        }
    }
}
