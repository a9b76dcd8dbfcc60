using System.Numerics;
using System.Runtime.InteropServices;

namespace GeoGrid.Formats;

/// <summary>Turns cells into the numbers of a raster's data type, and refuses any that would come back as something else.</summary>
internal sealed class SampleEncoder
{
    private readonly string path;
    private readonly double least, greatest;
    private bool hasRounded;

    /// <param name="needsMark">False for a format that has its own way to tell an empty cell.</param>
    public SampleEncoder(IReadOnlyList<Grid> bands, RasterOptions options, string path, bool needsMark = true)
    {
        (Bands, Type, this.path) = (bands, options.DataType, path);
        Require.Defined<RasterDataType>(Type, "DataType");
        (Bytes, least, greatest) = Type switch
        {
            RasterDataType.Float32 => (4, float.MinValue, float.MaxValue),
            RasterDataType.Float64 => (8, double.MinValue, double.MaxValue),
            RasterDataType.Byte => (1, byte.MinValue, byte.MaxValue),
            RasterDataType.Int16 => (2, short.MinValue, short.MaxValue),
            RasterDataType.UInt16 => (2, ushort.MinValue, ushort.MaxValue),
            RasterDataType.Int32 => (4, int.MinValue, int.MaxValue),
            _ => (4, uint.MinValue, (double)uint.MaxValue),
        };

        NoData = options.NoData ?? (!needsMark ? null : least < 0 ? -9999 : bands.Any(band => band.EmptyCells > 0) ? greatest : null);
        NoData = Type == RasterDataType.Float32 ? (float?)NoData : NoData;
        if (NoData is { } mark && !(double.IsNaN(mark) ? IsFloat : mark >= least && mark <= greatest && (IsFloat || double.IsInteger(mark))))
        {
            throw Errors.InvalidOption.Error(
                Invariant($"-NoData {options.NoData} is not a number that -DataType {Type} can hold. Choose one from {least} to {greatest}."));
        }

        foreach (var band in bands)
        {
            RequireSameCells(bands[0], band);
        }
    }

    public IReadOnlyList<Grid> Bands { get; }

    public RasterDataType Type { get; }

    public int Bytes { get; }

    public bool IsFloat => Type is RasterDataType.Float32 or RasterDataType.Float64;

    public bool IsSigned => least < 0;

    public double Greatest => greatest;

    /// <summary>Null if the raster needs none.</summary>
    public double? NoData { get; }

    /// <summary>For other bands in the same file.</summary>
    public SampleEncoder For(IReadOnlyList<Grid> bands) => new(bands, new(Type, NoData), path);

    /// <summary>Encodes a run of a band's cells, in the machine's byte order. Safe on several threads.</summary>
    [MethodImpl(Hot)]
    public void Encode(Grid band, int first, int count, Span<byte> target)
    {
        int fault = Type switch
        {
            RasterDataType.Float32 => Encode<float>(band.Cells.AsSpan(first, count), target),
            RasterDataType.Float64 => Encode<double>(band.Cells.AsSpan(first, count), target),
            RasterDataType.Byte => Encode<byte>(band.Cells.AsSpan(first, count), target),
            RasterDataType.Int16 => Encode<short>(band.Cells.AsSpan(first, count), target),
            RasterDataType.UInt16 => Encode<ushort>(band.Cells.AsSpan(first, count), target),
            RasterDataType.Int32 => Encode<int>(band.Cells.AsSpan(first, count), target),
            _ => Encode<uint>(band.Cells.AsSpan(first, count), target),
        };
        if (fault >= 0)
        {
            throw Refusal(band, first + fault);
        }
    }

    /// <summary>The way back, with NaN for the no-data value.</summary>
    [MethodImpl(Hot)]
    public void Decode(ReadOnlySpan<byte> samples, Span<double> cells)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            var sample = samples[(i * Bytes)..];
            double stored = Type switch
            {
                RasterDataType.Float32 => BitConverter.ToSingle(sample),
                RasterDataType.Float64 => BitConverter.ToDouble(sample),
                RasterDataType.Byte => sample[0],
                RasterDataType.Int16 => BitConverter.ToInt16(sample),
                RasterDataType.UInt16 => BitConverter.ToUInt16(sample),
                RasterDataType.Int32 => BitConverter.ToInt32(sample),
                _ => BitConverter.ToUInt32(sample),
            };
            cells[i] = stored == NoData ? double.NaN : stored;
        }
    }

    /// <summary>Whether Float32's steps are coarse beside a range, or above 1.</summary>
    public static bool MayShowRounding(double minimum, double maximum) => Float32Step(minimum, maximum) > Math.Min(1e-4 * (maximum - minimum), 1);

    /// <summary>A value as the data type rounds it.</summary>
    [MethodImpl(Inline)]
    public double Stored(double value) => Type == RasterDataType.Float32 ? (float)value : IsFloat ? value : Math.Round(value, MidpointRounding.AwayFromZero);

    /// <summary>Whether a stored number comes back as itself. An empty cell does.</summary>
    [MethodImpl(Inline)]
    public bool CanHold(double stored) => !(stored < least || stored > greatest || IsNoData(stored));

    /// <summary>For formats that spell numbers in their own way. Empty cells stay NaN. Safe on several threads.</summary>
    [MethodImpl(Hot)]
    public double[] StoredRow(Grid band, int row)
    {
        double[] cells = band.Cells[(row * band.Columns)..((row + 1) * band.Columns)];
        for (int column = 0; column < cells.Length; column++)
        {
            double stored = Stored(cells[column]);
            if (!IsFloat && Math.Abs(stored - cells[column]) > 0)
            {
                hasRounded = true;
            }

            cells[column] = CanHold(stored) ? stored : throw Refusal(band, row * band.Columns + column);
        }

        return cells;
    }

    /// <summary>After encoding: one warning for what the type could hold only roughly.</summary>
    public void WarnOfRounding(Work work)
    {
        if (hasRounded)
        {
            work.Warn($"{path} is {Type}, so fractions were rounded to whole numbers. Use -DataType Float32 to keep them.");
        }
        else if (Type == RasterDataType.Float32 && Bands.FirstOrDefault(IsTooFineForFloat32) is { } band)
        {
            work.Warn(Invariant(
                $"Float32 has too few digits for {band.Name}, which ranges from {band.Minimum} to {band.Maximum}, so {path} is coarsely rounded. Use -DataType Float64."));
        }
    }

    private static double Float32Step(double minimum, double maximum) =>
        (float)Math.Max(Math.Abs(minimum), Math.Abs(maximum)) is var size ? MathF.BitIncrement(size) - size : 0;

    /// <summary>Whether rounding shows beside the grid's own range, or changes whole numbers such as counts.</summary>
    private static bool IsTooFineForFloat32(Grid band)
    {
        double step = Float32Step(band.Minimum, band.Maximum), range = band.Maximum - band.Minimum;
        return range > 0 && step > 1e-4 * range ? band.Cells.Any(cell => Math.Abs((float)cell - cell) > 1e-5 * range)
            : step > 1 && band.Cells.All(cell => !(Math.Abs(cell % 1) > 0)) && band.Cells.Any(cell => Math.Abs((float)cell - cell) > 0);
    }

    /// <summary>The index of the first cell that cannot be written, or -1.</summary>
    [MethodImpl(Hot)]
    private int Encode<T>(ReadOnlySpan<double> cells, Span<byte> target)
        where T : unmanaged, INumber<T>
    {
        var samples = MemoryMarshal.Cast<byte, T>(target)[..cells.Length];
        double mark = NoData ?? double.NaN, low = least, high = greatest;
        bool rounded = false;
        for (int i = 0; i < cells.Length; i++)
        {
            double stored = typeof(T) == typeof(double)
                ? cells[i]
                : typeof(T) == typeof(float) ? (float)cells[i] : Math.Round(cells[i], MidpointRounding.AwayFromZero);
            bool isFloat = typeof(T) == typeof(double) || typeof(T) == typeof(float);
            if (stored < low || stored > high || (isFloat ? NoDataMarks.MatchesFloat(mark, stored) : stored == mark))
            {
                return i;
            }

            rounded |= !isFloat && Math.Abs(stored - cells[i]) > 0;
            samples[i] = T.CreateTruncating(double.IsNaN(stored) ? mark : stored);
        }

        if (rounded)
        {
            hasRounded = true;
        }

        return -1;
    }

    private bool IsNoData(double stored) => NoData is { } mark && (IsFloat ? NoDataMarks.MatchesFloat(mark, stored) : stored == mark);

    private GeoGridException Refusal(Grid band, int cell)
    {
        double value = band.Cells[cell];
        string place = Invariant($"{path} was not written: row {band.Layout.FirstRow + cell / band.Columns}, column {band.Layout.FirstColumn + cell % band.Columns} of {band.Name} is {value}");
        return IsNoData(Stored(value))
            ? RasterErrors.ValueIsNoData.Error(
                Invariant($"{place}, which as {Type} passes for the no-data value {NoData} and would read as empty. Choose another with -NoData."))
            : RasterErrors.ValueDoesNotFit.Error(Invariant($"{place}, but {Type} holds only {least} to {greatest}. Choose a wider -DataType."));
    }

    private void RequireSameCells(Grid first, Grid band)
    {
        if (first.Mismatch(band) is { } difference)
        {
            throw RasterErrors.BandsDiffer.Error(
                $"The grids for {path} become its bands, but {first} over {first.Extent} and {band} over {band.Extent} differ in {difference}. " +
                "Make them with -Like, or give each its own file: -Path { \"$($_.Name).tif\" }.");
        }
    }
}
