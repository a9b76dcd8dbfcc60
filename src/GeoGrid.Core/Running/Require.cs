namespace GeoGrid;

/// <summary>Checks of options. They name the cmdlet's parameter, and an option that is not given passes.</summary>
internal static class Require
{
    /// <summary>Products of two squared lengths must neither overflow nor vanish.</summary>
    private const double ShortestLength = 1e-50, LongestLength = 1e50;

    public static void Within(double? value, double minimum, double maximum, string parameter)
    {
        if (value is { } number && !(number >= minimum && number <= maximum))
        {
            throw Errors.InvalidOption.Error(Invariant($"-{parameter} is {number}, but must be a number from {minimum} to {maximum}."));
        }
    }

    public static void AtLeast(int? value, int minimum, string parameter)
    {
        if (value < minimum)
        {
            throw Errors.InvalidOption.Error(Invariant($"-{parameter} is {value}, but must be at least {minimum}."));
        }
    }

    public static void Finite(double? value, string parameter)
    {
        if (value is { } number && !double.IsFinite(number))
        {
            throw Errors.InvalidOption.Error(Invariant($"-{parameter} is {number}, but must be a finite number."));
        }
    }

    public static void Length(double? value, string parameter)
    {
        if (value is { } number && !(number > 0))
        {
            throw Errors.InvalidOption.Error(Invariant($"-{parameter} is {number}, but must be greater than 0."));
        }

        Within(value, ShortestLength, LongestLength, parameter);
    }

    public static void LengthOrZero(double? value, string parameter) => Within(value, 0, LongestLength, parameter);

    public static void Defined<T>(T? value, string parameter)
        where T : struct, Enum
    {
        if (value is { } choice && !Enum.IsDefined(choice))
        {
            throw Errors.InvalidOption.Error($"-{parameter} is {choice}, but must be one of: {string.Join(", ", Enum.GetNames<T>())}.");
        }
    }

    public static void NoConflict(bool conflict, string message)
    {
        if (conflict)
        {
            throw Errors.ConflictingOptions.Error(message);
        }
    }
}
