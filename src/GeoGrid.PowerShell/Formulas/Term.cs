using System.Linq.Expressions;
using static System.Linq.Expressions.Expression;

namespace GeoGrid.PowerShell;

/// <summary>What a part of a formula comes to, as code.</summary>
/// <param name="Value">A double. Truth is 1 or 0.</param>
/// <param name="IsEmpty">Whether it has no value. That is apart from NaN, which PowerShell computes with as with any number.</param>
/// <param name="IsTruth">Whether it is $true or $false, which turns the other side of a comparison into one.</param>
internal sealed record Term(Expression Value, Expression IsEmpty, Expression IsTruth)
{
    public static readonly Expression Yes = Constant(true), No = Constant(false);
    public static readonly Term Null = new(Constant(double.NaN), Yes, No);

    /// <summary>Whether PowerShell may have it as an integer.</summary>
    public bool MayBeWhole { get; init; }

    public Expression IsTrue => NotEqual(Value, Constant(0.0));

    public static Term Number(Expression value, Expression isEmpty) => new(value, isEmpty, No);

    public static Term Truth(Expression condition, Expression isEmpty) =>
        new(Condition(condition, Constant(1.0), Constant(0.0)), isEmpty, Yes) { MayBeWhole = true };

    public static Expression AnyEmpty(params IEnumerable<Term> terms) => terms.Select(term => term.IsEmpty).Where(flag => flag != No).DefaultIfEmpty(No).Aggregate(Or);
}
