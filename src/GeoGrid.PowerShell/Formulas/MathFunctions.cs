using System.Linq.Expressions;

namespace GeoGrid.PowerShell;

/// <summary>The methods of [Math] on doubles. Where one would throw, the result is empty.</summary>
internal static class MathFunctions
{
    /// <param name="name">In capitals.</param>
    public static Term? Call(string name, Term[] arguments)
    {
        bool mayThrow = (name, arguments.Length) is ("SIGN", 1) or ("ROUND", 2) or ("CLAMP", 3);
        var method = Array.Find((mayThrow ? typeof(MathFunctions) : typeof(Math)).GetMethods(), candidate =>
            candidate.Name.Equals(name, StringComparison.OrdinalIgnoreCase) && candidate.ReturnType == typeof(double)
            && candidate.GetParameters().Select(parameter => parameter.ParameterType).SequenceEqual(arguments.Select(_ => typeof(double))));
        if (method is null)
        {
            return null;
        }

        var result = Expression.Call(method, arguments.Select(argument => argument.Value));
        var isEmpty = Term.AnyEmpty(arguments);
        return Term.Number(result, mayThrow ? Expression.Or(isEmpty, Expression.Call(typeof(double), nameof(double.IsNaN), [], result)) : isEmpty) with
        {
            MayBeWhole = name == "SIGN",
        };
    }

    public static double Sign(double value) => double.IsNaN(value) ? value : Math.Sign(value);

    public static double Round(double value, double digits) => Math.Round(digits) is >= 0 and <= 15 and var whole ? Math.Round(value, (int)whole) : double.NaN;

    public static double Clamp(double value, double least, double greatest) => least > greatest ? double.NaN : Math.Clamp(value, least, greatest);
}
