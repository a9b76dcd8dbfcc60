using System.Collections;
using System.Management.Automation;
using System.Management.Automation.Language;

namespace GeoGrid.PowerShell;

/// <summary>A script block, and the present values of what it names, found without running any of it.</summary>
/// <param name="piped">What <c>$_</c> stands for, if it is known.</param>
internal sealed class ScriptScope(ScriptBlock script, SessionState session, object? piped = null)
{
    /// <summary>Those that a run of the script block would give values of its own.</summary>
    private static readonly string[] Automatic = ["args", "input", "this", "Matches", "MyInvocation", "PSBoundParameters", "ErrorActionPreference"];

    public object? Piped => piped;

    /// <summary>Its one statement, or the whole of it if it has more to it than that.</summary>
    public Ast Body => script.Ast is ScriptBlockAst { ParamBlock: null, BeginBlock: null, ProcessBlock: null, EndBlock: { Statements: [var only], Traps: null } }
        ? only
        : script.Ast;

    public static bool IsPiped(Ast node) => node is VariableExpressionAst { VariablePath.UserPath: var name } && name.ToUpperInvariant() is "_" or "PSITEM";

    /// <summary>What is inside any brackets.</summary>
    public static Ast Bare(Ast node) => node switch
    {
        ParenExpressionAst brackets => Bare(brackets.Pipeline),
        PipelineAst { PipelineElements: [CommandExpressionAst { Redirections.Count: 0 } only] } when !node.Extent.Text.EndsWith('&') => Bare(only.Expression),
        SubExpressionAst inner => Bare(inner.SubExpression),
        StatementBlockAst { Statements: [var only], Traps: null } => Bare(only),
        _ => node,
    };

    /// <summary>For a constant, a variable, a list of those, or a property or item of one.</summary>
    public bool TryGetValue(Ast node, out object? value)
    {
        value = null;
        switch (Bare(node))
        {
            case ConstantExpressionAst constant:
                value = constant.Value;
                return true;
            case VariableExpressionAst variable:
                return IsPiped(variable) ? (value = piped) is not null : TryGetVariable(variable.VariablePath, out value);
            case ArrayExpressionAst { SubExpression: var inner } when Bare(inner) is ArrayLiteralAst list:
                return TryGetValue(list, out value);
            case ArrayLiteralAst list:
                object?[] items = new object?[list.Elements.Count];
                value = items;
                return list.Elements.Index().All(element => TryGetValue(element.Item, out items[element.Index]));
            case MemberExpressionAst { Static: true, Expression: TypeExpressionAst owner, Member: StringConstantExpressionAst name } and not InvokeMemberExpressionAst:
                value = owner.TypeName.GetReflectionType()?.GetFields().FirstOrDefault(field => field.IsLiteral && Is(field.Name, name.Value))?.GetValue(null);
                return value is double or int;
            case MemberExpressionAst { Static: false } member and not InvokeMemberExpressionAst:
                return TryGetValue(member.Expression, out object? whole) && TryGetValue(member.Member, out object? key) && TryGetPart(whole, key, out value);
            case IndexExpressionAst entry:
                return TryGetValue(entry.Target, out whole) && whole is IList or IDictionary && TryGetValue(entry.Index, out key) && TryGetPart(whole, key, out value);
            default:
                return false;
        }
    }

    private static bool Is(string name, string other) => name.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static bool TryGetPart(object? whole, object? key, out object? value)
    {
        value = Arguments.Unwrap((whole, key) switch
        {
            (IDictionary table, not null) => table.Contains(key) ? table[key] : null,
            (IList list, int index) => index >= -list.Count && index < list.Count ? list[index < 0 ? list.Count + index : index] : null,
            (not null, string name) => PSObject.AsPSObject(whole).Properties[name] is (PSProperty or PSNoteProperty) and var property ? property.Value : null,
            _ => null,
        });
        return value is not null;
    }

    private bool TryGetVariable(VariablePath path, out object? value)
    {
        if (path.IsDriveQualified || Automatic.Any(name => Is(name, path.UserPath)))
        {
            value = null;
            return false;
        }

        var variable = (script.Module?.SessionState ?? session).PSVariable.Get(path.UserPath);
        value = Arguments.Unwrap(variable?.Value);
        return variable is not null;
    }
}
