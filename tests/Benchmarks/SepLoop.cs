using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace GeoGrid.Benchmarks;

/// <summary>The peer for reading a table: the least that parses its three columns, with no checks and nothing kept.</summary>
public static class SepLoop
{
    /// <summary>The number of rows and the largest value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Read(string path)
    {
        using var reader = Sep.New(',').Reader().FromFile(path);
        double count = 0, largest = double.MinValue;
        foreach (var row in reader)
        {
            count += row[0].Parse<double>() + row[1].Parse<double>() > 0 ? 1 : 0;
            largest = Math.Max(largest, row[2].Parse<double>());
        }

        return [count, largest];
    }
}
