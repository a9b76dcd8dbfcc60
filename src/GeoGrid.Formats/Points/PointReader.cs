namespace GeoGrid.Formats;

/// <summary>Turns the records of any source into a layer, by one set of rules.</summary>
internal sealed class PointReader
{
    private readonly FeatureSource source;
    private readonly PointReadOptions options;
    private readonly Work work;
    private readonly FieldChoice choice;
    private readonly CoordinateField? x, y;
    private readonly NumberField? value;
    private readonly double[] missingNumbers;
    private readonly PointList points;
    private readonly RecordFilter? filter;
    private readonly List<long> firstDropped = [];
    private readonly Crs? crs;
    private readonly bool isInDegrees;
    private long dropped, filtered, lastRow;

    private PointReader(FeatureSource source, PointReadOptions options, Work work)
    {
        (this.source, this.options, this.work) = (source, options, work);
        var survey = new FieldSurvey(source, isThorough: options.ValueField is null && !options.NoValue, work);
        choice = survey.IsEmpty ? throw Errors.NoPoints.Error($"{source.Label} has no records, so there is nothing to grid. Check that it is the right file.")
            : new(source, survey, options, work);
        value = choice.Value < 0 ? null : new(source, choice.Value, survey, options);
        missingNumbers = [.. options.MissingNumbers];
        points = new(source.Label, source.Expected);
        filter = options.Filter is null ? null : new(source, survey, choice.Place, options);

        // Fields of longitude and latitude are not in the CRS of a projected geometry beside them.
        Crs? Stated() => source.AssumesCrs && (options.Crs is not null || choice.Place is not null)
            ? null
            : source.ReadCrs() is { } own && (own.IsGeographic || !choice.IsInDegrees) ? own : null;
        crs = CrsChoice.Settle(options.Crs, Stated, source.Label, work) ?? (choice.IsInDegrees ? Crs.Wgs84 : null);
        isInDegrees = crs is { IsInDegrees: true };
        if (choice.Place is { } place)
        {
            CoordinateField Field(CoordinateColumns columns) => new(source, columns, new(source, columns.First, survey, options), isInDegrees || place.IsInDegrees);
            (x, y) = (Field(place.X), Field(place.Y));
        }

        if (options.Crs is null && choice.IsInDegrees && crs == Crs.Wgs84)
        {
            DatumField.WarnIfNotWgs84(source, work);
        }
    }

    public static PointLayer Read(InputFile file, PointReadOptions options, Work work) =>
        FormatTable.WithFeatures(file, options, work, source => Read(source, options, work));

    public static PointLayer Read(FeatureSource source, PointReadOptions options, Work work)
    {
        options.Validate();
        try
        {
            var reader = new PointReader(source, options, work);
            reader.ReadRecords();
            return reader.Finish();
        }
        catch (GeoGridException fault) when (EncodingHint(source, fault) is { } hint)
        {
            throw fault.Code.Error($"{fault.Message} {hint}", fault.InnerException);
        }
    }

    /// <summary>A name that is not found, or a degree sign that is not understood, may only be in another encoding.</summary>
    private static string? EncodingHint(FeatureSource source, GeoGridException fault)
    {
        bool isAboutText = fault.Code == PointErrors.FieldNotFound || fault.Code == PointErrors.NotANumber || fault.Code == Errors.NoPoints;
        return !isAboutText ? null : source.EncodingDoubt ?? (fault.Message.Contains('\uFFFD') ? "Not all of its text is Unicode. Name its code page with -Encoding." : null);
    }

    [MethodImpl(Hot)]
    private void ReadRecords()
    {
        var shape = new Shape();
        Span<double> numbers = stackalloc double[3];
        bool mayBePlain = filter is null && value is not null && x is { IsPlain: true } && y!.IsPlain;
        for (long count = 1; source.Read(); count++)
        {
            if (count % 8192 == 0 || filter is not null)
            {
                work.Report("Reading", source.Progress);
            }

            if (mayBePlain && source.TryGetPlain([x!.Plain, y!.Plain, value!.Plain], numbers))
            {
                Add(numbers[0], numbers[1], numbers[2]);
                continue;
            }

            shape.Clear();
            if (x is null)
            {
                source.ReadShape(shape);
            }

            if (shape.Count == 0)
            {
                Take(new(double.NaN, double.NaN));
            }

            foreach (var vertex in shape.Vertices)
            {
                Take(options.SwapAxes ? vertex with { X = vertex.Y, Y = vertex.X } : vertex);
            }
        }
    }

    [MethodImpl(Inline)]
    private (double X, double Y, double Value) ReadPoint(in ShapeVertex vertex, bool forgives) =>
        (x is null ? vertex.X : x.Read(forgives), y is null ? vertex.Y : y.Read(forgives),
            value is not null ? value.Read(forgives) : choice.Value switch { FieldChoice.FromZ => vertex.Z, FieldChoice.FromM => vertex.M, _ => 1 });

    /// <summary>The filter comes first, so that it can leave out a row whose text would be an error.</summary>
    [MethodImpl(Apart)]
    private void Take(in ShapeVertex vertex)
    {
        if (filter is not null && !filter.Keeps(ReadPoint(vertex, forgives: true), vertex.Z))
        {
            filtered++;
            return;
        }

        var (east, north, measured) = ReadPoint(vertex, forgives: false);
        Add(east, north, measured);
    }

    [MethodImpl(Inline)]
    private void Add(double east, double north, double measured)
    {
        if (!(double.IsFinite(east) && double.IsFinite(north) && double.IsFinite(measured)) || (missingNumbers.Length > 0 && IsMarkedMissing(measured)))
        {
            Drop();
        }
        else if (isInDegrees && (Math.Abs(north) > 90 || Math.Abs(east) > 360))
        {
            throw OffTheGlobe(east, north);
        }
        else
        {
            points.Add(east, north, (measured + options.Offset) * options.Scale);
            lastRow = source.Position;
        }
    }

    [MethodImpl(Hot)]
    private bool IsMarkedMissing(double measured)
    {
        foreach (double mark in missingNumbers)
        {
            if (measured == mark || measured == (float)mark || NoDataMarks.IsHugeAndNear(mark, measured))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Apart)]
    private void Drop()
    {
        dropped++;
        if (firstDropped.Count < 5 && !firstDropped.Contains(source.Position))
        {
            firstDropped.Add(source.Position);
        }
    }

    [MethodImpl(Apart)]
    private GeoGridException OffTheGlobe(double east, double north)
    {
        string cure = "If they are map coordinates, give their CRS with -Crs. If they are degrees and minutes run together, put spaces between those.";
        if (Math.Abs(east) <= 90 && Math.Abs(north) <= 360)
        {
            // One slip among good rows is no reason to turn the whole table round.
            string swap = options.SwapAxes ? "leave out -SwapAxes" : "add -SwapAxes";
            cure = $"They look swapped: X is the longitude. If every row is so, {swap}; if not, mend this one.";
        }

        return PointErrors.CoordinatesOutOfRange.Error(Invariant($"{source.Place}: longitude {east} and latitude {north} are not on the globe. {cure}"));
    }

    private PointLayer Finish()
    {
        string where = $"{source.Unit}{(firstDropped.Count > 1 ? "s" : "")} {string.Join(", ", firstDropped)}{(dropped > firstDropped.Count ? " and on" : "")}";
        if (points.Count == 0)
        {
            throw Errors.NoPoints.Error($"{source.Label} has no usable points with {choice}: {dropped} lack a place or a value" +
                (filter is null ? ". Check -ValueField." : $", and -Filter left out {filtered}. Check the filter and -ValueField."));
        }

        if (dropped > 0)
        {
            work.Warn($"{source.Label}: dropped {dropped} of {dropped + points.Count} points with a missing {choice.ValueName} or place ({where}).");
        }

        if (x is not null)
        {
            SummaryRow.Remove(points, source, lastRow, work);
        }

        points.Finish(options.Duplicate, work);
        var target = options.TargetCrs?.For(() => (points.X, points.Y), Reprojection.RequireSource(crs, source.Label), source.Label, work);
        if (target is not null)
        {
            Reprojection.Apply(points.X, points.Y, crs!, target, source.Label, work);
        }

        var layer = new PointLayer(options.Name ?? source.Name, choice.ValueName, target ?? crs, points.X, points.Y, points.Values);
        work.Verbose($"Read {layer.Count} points from {source.Label}, with {choice}, in {layer.Crs?.ToString() ?? "no stated CRS"}.");
        WarnOfDoubts(layer);
        return layer;
    }

    private void WarnOfDoubts(PointLayer layer)
    {
        x?.WarnOfDoubts(work);
        y?.WarnOfDoubts(work);
        if (choice.LooksSwapped)
        {
            string cure = options.SwapAxes ? "If the header is right, leave out -SwapAxes." : "Exchange -XField and -YField.";
            work.Warn($"{source.Label} is read with {choice}, which looks swapped: X is the longitude. {cure}");
        }

        if (source.EncodingDoubt is { } doubt && (filter is not null || options.Encoding is not null))
        {
            work.Warn(filter is null ? doubt : $"-Filter may not find its text. {doubt}");
        }

        if (options is { Offset: 0, Scale: 1 } && NoDataMarks.Undeclared(layer.Values, layer.Minimum, layer.Maximum) is { } mark)
        {
            work.Warn(Invariant($"{source.Label} has the value {mark}, far from all others. If that means \"not measured\", add -MissingValue {mark}."));
        }

        if (choice.IsInDegrees && crs is { IsGeographic: false } && options.TargetCrs is null && layer.Extent.Magnitude <= 360)
        {
            work.Warn($"{source.Label} holds longitude and latitude, and -Crs only labels them as {crs}. To reproject them, use -TargetCrs.");
        }

        if (options.ValueField is null && choice.Value == FieldChoice.FromZ && layer.Minimum == layer.Maximum && layer.Count > 1
            && choice.OtherNumericFields.Any())
        {
            work.Warn($"Every Z in {source.Label} is the same. For other values, give -ValueField one of: {Listed(choice.OtherNumericFields)}.");
        }
    }
}
