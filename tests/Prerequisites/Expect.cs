using CsCheck;

namespace GeoGrid.Tests;

internal static class Expect
{
    public static GeoGridException Error(string id, Action action, params string[] words)
    {
        var error = Assert.Throws<GeoGridException>(action);
        Assert.True(id == error.ErrorId, $"Expected {id}, but got {error.ErrorId}: {error.Message}");
        Assert.All(words, word => Assert.Contains(word, error.Message));
        return error;
    }

    /// <summary>Equal within an absolute tolerance, and empty in the same places.</summary>
    public static void Close(IReadOnlyList<double> expected, IReadOnlyList<double> actual, double tolerance, object? context = null)
    {
        Assert.Equal(expected.Count, actual.Count);
        for (int i = 0; i < expected.Count; i++)
        {
            if (!(double.IsNaN(expected[i]) ? double.IsNaN(actual[i]) : Math.Abs(expected[i] - actual[i]) <= tolerance))
            {
                Assert.Fail($"Item {i} is {actual[i]}, not {expected[i]} within {tolerance}. {context}");
            }
        }
    }

    /// <summary>Checks a property on the same generated cases in every run. A failure names its case.</summary>
    public static void ForAll<T>(Gen<T> cases, int count, Action<T> check, ulong seed = 1)
    {
        var random = new PCG(1, seed);
        for (int i = 0; i < count; i++)
        {
            var sample = cases.Generate(random, null, out _);
            try
            {
                check(sample);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Case {i} failed: {sample}", failure);
            }
        }
    }
}
