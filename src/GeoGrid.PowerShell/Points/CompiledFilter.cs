using System.Linq.Expressions;
using System.Management.Automation.Language;
using GeoGrid.Formats;
using static System.Linq.Expressions.Expression;

namespace GeoGrid.PowerShell;

/// <summary>
/// A -Filter as code. Tests of numbers are compiled. A test of one field that holds text, a date or nothing is put to PowerShell
/// once for each distinct value. What neither settles is left open, for the script block itself.
/// </summary>
internal sealed class CompiledFilter(ScriptScope scope, RecordFilter record, DateUses dates) : FormulaCompiler(scope)
{
    protected override bool DefersToPowerShell => true;

    /// <summary>Gives 1 to keep the current record, 0 to leave it out, and NaN where it cannot tell. Null if it never could.</summary>
    public Func<double>? Build()
    {
        try
        {
            var verdict = Test(Scope.Body);
            return Lambda<Func<double>>(Then(Condition(verdict.IsEmpty, Constant(double.NaN), Term.Truth(verdict.IsTrue, Term.No).Value))).Compile();
        }
        catch (NotCompiledException)
        {
            return null;
        }
    }

    protected override Term? Input(Ast node) =>
        FieldTest.FieldOf(node, record) is { } field ? Measured(Call(Constant(record), nameof(record.NumberAt), [], Constant(field))) : null;

    protected override Term Test(Ast node)
    {
        var bare = ScriptScope.Bare(node);
        bool isLogic = bare is BinaryExpressionAst { Operator: TokenKind.And or TokenKind.Or or TokenKind.Xor } or UnaryExpressionAst { TokenKind: TokenKind.Not or TokenKind.Exclaim };
        if (isLogic || FieldTest.Of(bare, Scope, record, dates) is not { } remembered)
        {
            return Compile(bare);
        }

        Expression answer = Call(Constant(remembered), nameof(remembered.Answer), []);
        try
        {
            var numeric = Compile(bare);
            answer = Condition(numeric.IsEmpty, answer, Term.Truth(numeric.IsTrue, Term.No).Value);
        }
        catch (NotCompiledException)
        {
            // It is about text.
        }

        // Only whether it holds is known, which is all that its callers use.
        var known = Measured(answer);
        return known with { IsEmpty = Keep(known.IsEmpty) };
    }
}
