namespace GeoGrid.Formats;

/// <summary>A variogram in the stored form. Version 1 has one structure, and version 2 any number, and the lags along the axes.</summary>
internal static class StoredVariogram
{
    private const int NumbersInStructure = 6, NumbersInLag = 3;

    public static void Write(BinaryWriter writer, Variogram variogram)
    {
        writer.Write(variogram.Name);
        writer.Write(variogram.Basis is not null);
        writer.Write(variogram.Basis is { IsInDegrees: true });
        writer.Write(variogram.Basis is { IsLogarithmic: true });
        writer.Write(variogram.Nugget);
        StoredForm.WriteNumbers(writer, [.. variogram.Structures.SelectMany(NumbersOf)]);
        WriteLags(writer, variogram.Lags);
        writer.Write(variogram.AxisLags is not null);
        if (variogram.AxisLags is { } axes)
        {
            writer.Write(axes.Angle);
            WriteLags(writer, axes.Along);
            WriteLags(writer, axes.Across);
        }
    }

    public static Variogram Read(BinaryReader reader, int version)
    {
        if (version == 1)
        {
            return ReadVersion1(reader);
        }

        var (name, basis, nugget) = (reader.ReadString(), ReadBasis(reader), reader.ReadDouble());
        VariogramStructure[] structures = [.. StoredForm.ReadNumbers(reader).Chunk(NumbersInStructure).Select(StructureOf)];
        return new(structures.Length > 0 ? structures : throw StoredForm.Damaged(null))
        {
            Name = name,
            Basis = basis,
            Nugget = nugget,
            Lags = ReadLags(reader),
            AxisLags = reader.ReadBoolean() ? new(reader.ReadDouble(), ReadLags(reader), ReadLags(reader)) : null,
        };
    }

    private static Variogram ReadVersion1(BinaryReader reader)
    {
        var (name, model, basis) = (reader.ReadString(), reader.ReadByte(), ReadBasis(reader));
        var (partialSill, range, nugget) = (reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        var (smoothness, angle, ratio) = (reader.ReadDouble(), reader.ReadDouble(), reader.ReadDouble());
        return new(StructureOf([model, partialSill, range, smoothness, angle, ratio]))
        {
            Name = name,
            Basis = basis,
            Nugget = nugget,
            Lags = ReadLags(reader),
        };
    }

    private static VariogramBasis? ReadBasis(BinaryReader reader)
    {
        var (isFitted, isInDegrees, isLogarithmic) = (reader.ReadBoolean(), reader.ReadBoolean(), reader.ReadBoolean());
        return isFitted ? new(isInDegrees, isLogarithmic) : null;
    }

    private static double[] NumbersOf(VariogramStructure structure) =>
        [(int)structure.Model, structure.PartialSill, structure.Range, structure.Smoothness ?? 0, structure.Angle, structure.Ratio];

    private static VariogramStructure StructureOf(double[] numbers) =>
        numbers is [var model, var partialSill, var range, var smoothness, var angle, var ratio]
            ? new((VariogramModel)(int)model, partialSill, range) { Smoothness = smoothness > 0 ? smoothness : null, Angle = angle, Ratio = ratio }
            : throw StoredForm.Damaged(null);

    private static void WriteLags(BinaryWriter writer, IEnumerable<VariogramLag> lags) =>
        StoredForm.WriteNumbers(writer, [.. lags.SelectMany(lag => (double[])[lag.Distance, lag.Semivariance, lag.Pairs])]);

    private static VariogramLag[] ReadLags(BinaryReader reader) => [.. StoredForm.ReadNumbers(reader).Chunk(NumbersInLag).Select(LagOf)];

    private static VariogramLag LagOf(double[] numbers) =>
        numbers is [var distance, var semivariance, var pairs] ? new(distance, semivariance, (long)pairs) : throw StoredForm.Damaged(null);
}
