using System.Linq.Expressions;
using System.Management.Automation.Language;
using static System.Linq.Expressions.Expression;

namespace GeoGrid.PowerShell;

/// <summary>
/// Turns a syntax tree of PowerShell into straight code on doubles, with PowerShell's meaning. Nothing in it has an effect, so
/// every part is worked out once, into a local. What has an empty part is empty, unless it asks whether that part is.
/// </summary>
/// <remarks>The reference library is that of PowerShell 5, so the newer <c>? :</c> and <c>??</c> are known by their names.</remarks>
internal abstract class FormulaCompiler(ScriptScope scope)
{
    private const int Deepest = 200;
    private readonly List<ParameterExpression> locals = [];
    private readonly List<Expression> steps = [];
    private int depth;

    protected ScriptScope Scope => scope;

    /// <summary>If so, empty only means that PowerShell must be asked, and whatever PowerShell would do otherwise is refused.</summary>
    protected abstract bool DefersToPowerShell { get; }

    /// <summary>The code so far, ending in a result.</summary>
    protected BlockExpression Then(Expression result) => Block(locals, [.. steps, result]);

    /// <summary>A cell or a field. Null if the node is neither.</summary>
    protected abstract Term? Input(Ast node);

    /// <summary>A part that is taken as true or false.</summary>
    protected virtual Term Test(Ast node) => Compile(node);

    protected Term Compile(Ast given)
    {
        var node = ScriptScope.Bare(given);
        try
        {
            var term = ++depth > Deepest ? throw new NotCompiledException(node, "is nested too deeply") : Input(node) ?? Fixed(node) ?? Operation(node);
            return term == Term.Null ? term : term with { Value = Keep(term.Value), IsEmpty = Keep(term.IsEmpty), IsTruth = Keep(term.IsTruth) };
        }
        finally
        {
            depth--;
        }
    }

    protected Expression Keep(Expression value)
    {
        if (value is ConstantExpression or ParameterExpression)
        {
            return value;
        }

        locals.Add(Variable(value.Type));
        steps.Add(Assign(locals[^1], value));
        return locals[^1];
    }

    /// <summary>A number in which NaN stands for empty.</summary>
    protected Term Measured(Expression number)
    {
        var kept = Keep(number);
        return Term.Number(kept, NotEqual(kept, kept));
    }

    private static Term Choice(Term test, Term ifTrue, Term ifFalse)
    {
        Expression Pick(Func<Term, Expression> part) => part(ifTrue) == part(ifFalse) ? part(ifTrue) : Condition(test.IsTrue, part(ifTrue), part(ifFalse));
        return new(Pick(term => term.Value), Or(test.IsEmpty, Pick(term => term.IsEmpty)), Pick(term => term.IsTruth)) { MayBeWhole = ifTrue.MayBeWhole || ifFalse.MayBeWhole };
    }

    /// <summary>A truth on the left makes one of the right.</summary>
    private static Term Comparison(ExpressionType kind, Term left, Term right)
    {
        var other = left.IsTruth == Term.No ? right.Value : Condition(left.IsTruth, Term.Truth(right.IsTrue, Term.No).Value, right.Value);
        return Term.Truth(MakeBinary(kind, left.Value, other), Term.AnyEmpty(left, right));
    }

    private Term? Fixed(Ast node) => !scope.TryGetValue(node, out object? value) ? null : Of(value) ?? throw new NotCompiledException(node, "is not a number or a grid");

    private Term? Of(object? value) => value switch
    {
        null => Term.Null,
        bool truth => Term.Truth(Constant(truth), Term.No),
        double or float => Term.Number(Constant(System.Convert.ToDouble(value, null)), Term.No),
        byte or sbyte or short or ushort or int or uint or long or ulong => Term.Number(Constant(System.Convert.ToDouble(value, null)), Term.No) with { MayBeWhole = true },
        decimal exact when !DefersToPowerShell => Term.Number(Constant((double)exact), Term.No),
        _ => null,
    };

    private Term Operation(Ast node) => node switch
    {
        BinaryExpressionAst binary => Binary(binary),
        UnaryExpressionAst { TokenKind: TokenKind.Not or TokenKind.Exclaim } not => Negation(Test(not.Child)),
        UnaryExpressionAst { TokenKind: TokenKind.Minus or TokenKind.Plus } signed => Arithmetic(
            signed.TokenKind == TokenKind.Minus ? ExpressionType.Subtract : ExpressionType.Add, Of(0)!, Compile(signed.Child), node),
        IfStatementAst choice => Clauses(choice, 0),
        StatementBlockAst { Statements.Count: 0 } => Term.Null,
        ConvertExpressionAst cast => Cast(cast),
        InvokeMemberExpressionAst { Static: true, Expression: TypeExpressionAst owner } call => Function(call, owner.TypeName.GetReflectionType()),
        VariableExpressionAst => throw new NotCompiledException(node, ScriptScope.IsPiped(node) ? "needs a piped grid" : "is not a variable that is set"),
        _ when node.GetType().Name == "TernaryExpressionAst" => Choice(Test(Part(node, "Condition")), Compile(Part(node, "IfTrue")), Compile(Part(node, "IfFalse"))),
        _ => throw new NotCompiledException(node),
    };

    private static Ast Part(Ast node, string name) => (Ast)node.GetType().GetProperty(name)!.GetValue(node)!;

    private static Term Negation(Term term) => Term.Truth(Not(term.IsTrue), term.IsEmpty);

    private Term Clauses(IfStatementAst choice, int index) => index < choice.Clauses.Count
        ? Choice(Test(choice.Clauses[index].Item1), Compile(choice.Clauses[index].Item2), Clauses(choice, index + 1))
        : choice.ElseClause is null ? Term.Null : Compile(choice.ElseClause);

    private Term Binary(BinaryExpressionAst node)
    {
        Term Calculate(ExpressionType kind) => Arithmetic(kind, Compile(node.Left), Compile(node.Right), node);
        Term Order(ExpressionType kind) => Comparison(kind, Compile(node.Left), Compile(node.Right));
        return $"{node.Operator}" switch
        {
            "Plus" => Calculate(ExpressionType.Add),
            "Minus" => Calculate(ExpressionType.Subtract),
            "Multiply" => Calculate(ExpressionType.Multiply),
            "Divide" => Calculate(ExpressionType.Divide),
            "Rem" => Calculate(ExpressionType.Modulo),
            "Ilt" or "Clt" => Order(ExpressionType.LessThan),
            "Ile" or "Cle" => Order(ExpressionType.LessThanOrEqual),
            "Igt" or "Cgt" => Order(ExpressionType.GreaterThan),
            "Ige" or "Cge" => Order(ExpressionType.GreaterThanOrEqual),
            "Ieq" or "Ceq" => Equality(Compile(node.Left), Compile(node.Right)),
            "Ine" or "Cne" => Negation(Equality(Compile(node.Left), Compile(node.Right))),
            "Iin" or "Cin" => Membership(node),
            "Inotin" or "Cnotin" => Negation(Membership(node)),
            "And" => Both(Test(node.Left), Test(node.Right)),
            "Or" => Negation(Both(Negation(Test(node.Left)), Negation(Test(node.Right)))),
            "Xor" => Either(Test(node.Left), Test(node.Right)),
            "QuestionQuestion" => Fallback(Compile(node.Left), Compile(node.Right)),
            _ => throw new NotCompiledException(node),
        };
    }

    private Term Arithmetic(ExpressionType kind, Term left, Term right, Ast node)
    {
        // PowerShell cannot multiply a truth, or divide an integer by 0.
        bool areWhole = left.MayBeWhole && right.MayBeWhole;
        var isEmpty = Term.AnyEmpty(left, right);
        if (DefersToPowerShell && left.IsTruth != Term.No)
        {
            throw new NotCompiledException(node);
        }

        bool mayFail = DefersToPowerShell && areWhole && kind is ExpressionType.Divide or ExpressionType.Modulo;
        return Term.Number(MakeBinary(kind, left.Value, right.Value), mayFail ? Or(isEmpty, Not(right.IsTrue)) : isEmpty) with { MayBeWhole = areWhole };
    }

    private Term Equality(Term left, Term right) =>
        left == Term.Null ? IsNull(right) : right == Term.Null ? IsNull(left) : Comparison(ExpressionType.Equal, left, right);

    private Term IsNull(Term term) => DefersToPowerShell ? Term.Truth(Term.No, term.IsEmpty) : Term.Truth(term.IsEmpty, Term.No);

    private Term Fallback(Term left, Term right) => DefersToPowerShell ? left : Choice(IsNull(left), right, left);

    /// <summary>One side that is false settles it. PowerShell looks at the left one first, which might be an error.</summary>
    private Term Both(Term left, Term right)
    {
        Expression MayHold(Term side) => Or(side.IsEmpty, side.IsTrue);
        var isOpen = DefersToPowerShell ? Or(left.IsEmpty, And(left.IsTrue, right.IsEmpty)) : And(Term.AnyEmpty(left, right), And(MayHold(left), MayHold(right)));
        return Term.Truth(And(MayHold(left), MayHold(right)), isOpen);
    }

    private static Term Either(Term left, Term right) => Term.Truth(ExclusiveOr(left.IsTrue, right.IsTrue), Term.AnyEmpty(left, right));

    private Term Membership(BinaryExpressionAst node)
    {
        const int Longest = 100;
        var item = Compile(node.Left);
        Term[] listed = ScriptScope.Bare(node.Right) is ArrayLiteralAst literal ? [.. literal.Elements.Select(Compile)]
            : scope.TryGetValue(node.Right, out object? value) && value is System.Collections.IList { Count: <= Longest } list
                ? [.. list.Cast<object?>().Select(entry => Of(Arguments.Unwrap(entry)) ?? throw new NotCompiledException(node.Right, "is not a list of numbers"))]
                : throw new NotCompiledException(node.Right, $"is not a list of up to {Longest} numbers");
        var matches = listed.Select(entry => Comparison(ExpressionType.Equal, entry, item).IsTrue).DefaultIfEmpty(Term.No).Aggregate(Or);
        return Term.Truth(matches, Term.AnyEmpty(listed.Append(item)));
    }

    private Term Cast(ConvertExpressionAst cast)
    {
        var (type, term) = (cast.Type.TypeName.GetReflectionType(), Compile(cast.Child));
        if (type == typeof(int))
        {
            var whole = Keep(Call(typeof(Math), nameof(Math.Round), [], term.Value));
            var fits = And(GreaterThanOrEqual(whole, Constant((double)int.MinValue)), LessThanOrEqual(whole, Constant((double)int.MaxValue)));
            return Term.Number(Add(whole, Constant(0.0)), Or(term.IsEmpty, Not(fits))) with { MayBeWhole = true };
        }

        return type == typeof(double) ? Term.Number(term.Value, term.IsEmpty)
            : type == typeof(bool) ? Term.Truth(term.IsTrue, term.IsEmpty)
            : throw new NotCompiledException(cast);
    }

    private Term Function(InvokeMemberExpressionAst call, Type? owner)
    {
        string name = (call.Member as StringConstantExpressionAst)?.Value.ToUpperInvariant() ?? "";
        Term[] arguments = [.. call.Arguments?.Select(Compile) ?? []];
        if (owner == typeof(double) && name == "ISNAN" && arguments is [var tested])
        {
            return Term.Truth(Or(tested.IsEmpty, NotEqual(tested.Value, tested.Value)), DefersToPowerShell ? tested.IsEmpty : Term.No);
        }

        // Given an integer, PowerShell picks the overload for integers and rounds the rest: to it, [Math]::Max(0, 0.4) is 0.
        bool picksIntegers = name == "CLAMP" || arguments is [{ MayBeWhole: true }, ..] || arguments.Any(argument => argument.IsTruth != Term.No);
        return (owner == typeof(Math) && !(DefersToPowerShell && picksIntegers) ? MathFunctions.Call(name, arguments) : null) ?? throw new NotCompiledException(call);
    }
}
