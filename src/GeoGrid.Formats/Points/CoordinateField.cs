namespace GeoGrid.Formats;

/// <summary>Reads X or Y, however it is spelt and over however many columns, with NaN for a missing one.</summary>
internal sealed class CoordinateField(FeatureSource source, CoordinateColumns columns, NumberField number, bool isInDegrees)
{
    private bool hasPositive, hasNegative;

    /// <summary>Whether <see cref="Plain"/> tells all there is to a plain number.</summary>
    public bool IsPlain { get; } = columns.IsPlain;

    public PlainField Plain => number.Plain;

    private string Name => Excerpt(source.Fields[columns.First]);

    /// <param name="forgives">Whether text that is no coordinate gives NaN, and not an error.</param>
    [MethodImpl(Apart)]
    public double Read(bool forgives)
    {
        // With a column for the hemisphere, the text is needed: its leading zeros tell 00915 from 915.
        bool isOneCell = columns is { Parts.Length: 1, Letters: null };
        return isOneCell && number.TryReadPlain(out double plain) ? Signed(plain) : ReadWithCare(isOneCell, forgives);
    }

    public void WarnOfDoubts(Work work)
    {
        if (hasPositive && hasNegative)
        {
            work.Warn($"{source.Label}: {Name} counts to the {columns.Hemisphere.ToString().ToLowerInvariant()}, but has both signs. All its numbers " +
                "are read as negative. If the sign tells the hemisphere, take the hemisphere out of the header.");
        }
    }

    [MethodImpl(Apart)]
    private double ReadWithCare(bool isOneCell, bool forgives)
    {
        if (isOneCell && HoldsNumber())
        {
            return Signed(number.Read(forgives));
        }

        if (columns.All.Any(field => number.IsMissing(source.Get(field))))
        {
            // A negative number needs no hemisphere.
            return columns.Parts.Length == 1 && number.Read(forgives: true) is < 0 and var signed ? signed : double.NaN;
        }

        return FromAngle(ParseAngle(), forgives);
    }

    /// <summary>To Fortran 48d30 is a number, but not among degrees.</summary>
    private bool HoldsNumber()
    {
        var text = source.Get(columns.First).Text;
        return NumberText.Parse(text) is not null && !(isInDegrees && AngleText.Parse(text) is not null);
    }

    private string TextOf(IEnumerable<int> fields) => string.Join(' ', fields.Select(field => source.Get(field).ToString()));

    private AngleText? ParseAngle()
    {
        string text = TextOf(columns.Parts);
        if (columns.Letters is not { } letters)
        {
            return AngleText.Parse(text);
        }

        var hemisphere = Hemispheres.In(source.Get(letters).Text, columns.Axis);
        if (hemisphere == Hemisphere.None)
        {
            return null;
        }

        // A number such as 3.35E+01 is no angle.
        return AngleText.Parse($"{text} {hemisphere}")
            ?? (columns.Parts.Length == 1 && HoldsNumber() ? new(number.Read(), hemisphere, Parts: 1, HasUnits: false, WholeDigits: 0) : null);
    }

    private double FromAngle(AngleText? parsed, bool forgives)
    {
        if (parsed is not { } angle || (!isInDegrees && (angle.HasUnits || angle.Parts > 1)))
        {
            string forms = isInDegrees ? "-70.5, 70.5 W or 70°30'15\"W, with minutes and seconds below 60" : "1234.5";
            return forgives ? double.NaN : throw PointErrors.NotANumber.Error(
                $"{source.Place}: {Name} is '{Excerpt(TextOf(columns.All))}', which is not a number or a coordinate. Write it like {forms}, or leave the row out with -Filter.");
        }

        if (angle.Hemisphere == Hemisphere.None)
        {
            return Signed(angle.Degrees);
        }

        if (!angle.Hemisphere.IsOn(columns.Axis))
        {
            return forgives ? double.NaN : throw PointErrors.CoordinatesOutOfRange.Error(
                $"{source.Place}: {Name} is read as {columns.Axis}, but '{Excerpt(TextOf(columns.All))}' lies on the other axis. " +
                "Mend the row or, if all rows are so, exchange the axes with -SwapAxes.");
        }

        return angle.Hemisphere.Sign((isInDegrees ? angle.Unpacked(columns.Axis) : null) ?? angle.Degrees);
    }

    private double Signed(double written)
    {
        if (columns.Hemisphere.IsNegative())
        {
            (hasPositive, hasNegative) = (hasPositive || written > 0, hasNegative || written < 0);
        }

        return columns.Hemisphere.Sign(written);
    }
}
