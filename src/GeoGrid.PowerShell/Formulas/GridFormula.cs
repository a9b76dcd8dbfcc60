using System.Linq.Expressions;
using System.Management.Automation.Language;
using static System.Linq.Expressions.Expression;

namespace GeoGrid.PowerShell;

/// <summary>A formula in which whatever holds a grid stands for the value of a cell, compiled into a loop over the cells.</summary>
internal sealed class GridFormula(ScriptScope scope) : FormulaCompiler(scope)
{
    private readonly ParameterExpression cell = Parameter(typeof(int));
    private readonly List<(Grid Grid, ParameterExpression Cells)> inputs = [];

    protected override bool DefersToPowerShell => false;

    public Grid Run(string? name, Work work)
    {
        var formula = CompileWhole();
        var model = Scope.Piped as Grid ?? (inputs is [var first, ..] ? first.Grid : throw Errors.InvalidFormula.Error(
            $"The formula {{ {Excerpt(Scope.Body.Extent.Text)} }} uses no grid. Name a variable that holds one, or pipe one in and use $_."));
        inputs.ForEach(input => model.RequireSameCells(input.Grid));
        return model.WithCells(name ?? model.Name, Loop(formula), work);
    }

    protected override Term? Input(Ast node)
    {
        if (!Scope.TryGetValue(node, out object? value) || value is not Grid grid)
        {
            return null;
        }

        if (!inputs.Exists(input => input.Grid == grid))
        {
            inputs.Add((grid, Variable(typeof(double[]))));
        }

        return Measured(ArrayIndex(inputs.Find(input => input.Grid == grid).Cells, cell));
    }

    private Term CompileWhole()
    {
        try
        {
            return Compile(Scope.Body);
        }
        catch (NotCompiledException refusal)
        {
            throw Errors.InvalidFormula.Error(
                $"{refusal.Message}. A formula is one expression of grids, numbers, arithmetic, comparisons, -and, -or, -not, if, ? :, [Math]::, $null and ??.");
        }
    }

    private Action<double[], int, int> Loop(Term formula)
    {
        ParameterExpression results = Parameter(typeof(double[])), end = Parameter(typeof(int));
        var done = Label();

        // Infinity less itself is NaN, and anything else less itself is 0.
        var value = Condition(formula.IsEmpty, Constant(double.NaN), Add(formula.Value, Subtract(formula.Value, formula.Value)));
        var step = Then(Assign(ArrayAccess(results, cell), value));
        var loop = Expression.Loop(IfThenElse(LessThan(cell, end), Block(step, PreIncrementAssign(cell)), Break(done)), done);
        var body = Block(inputs.Select(input => input.Cells), [.. inputs.Select(input => Assign(input.Cells, Constant(input.Grid.Cells))), loop]);
        return Lambda<Action<double[], int, int>>(body, results, cell, end).Compile();
    }
}
