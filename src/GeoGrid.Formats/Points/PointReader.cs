namespace GeoGrid.Formats;

/// <summary>Turns the records of any source into layers, by one set of rules.</summary>
internal sealed class PointReader
{
    private const int BatchForSink = 1 << 19;
    private readonly FeatureSource source;
    private readonly PointReadOptions options;
    private readonly Work work;
    private readonly FieldChoice choice;
    private readonly CoordinateField? x, y;

    /// <summary>Null for a value that is not in a field.</summary>
    private readonly NumberField?[] values;
    private readonly double[] missingNumbers;
    private readonly PointList points;
    private readonly PointGroups? groups;
    private readonly RecordFilter? filter;
    private readonly DroppedRecords dropped;
    private readonly Crs? crs;
    private readonly bool isInDegrees;
    private Crs? target;
    private long taken, filtered, lastRow;
    private bool hasOutlines;

    private PointReader(FeatureSource source, PointReadOptions options, Work work)
    {
        (this.source, this.options, this.work) = (source, options, work);
        bool looksForValues = (options.ValueField is null && !options.NoValue) || options.ValueFields.Any(name => name.AsSpan().ContainsAny('*', '?'));
        var survey = new FieldSurvey(source, looksForValues, work, readsLimits: options.DetectionLimit is not null);
        choice = survey.IsEmpty ? throw Errors.NoPoints.Error($"{source.Label} has no records, so there is nothing to grid. Check that it is the right file.")
            : new(source, survey, options, work);
        values = Array.ConvertAll(choice.Values, field => field < 0 ? null : new NumberField(source, field, survey, options) { Limits = options.DetectionLimit });
        missingNumbers = [.. options.MissingNumbers];
        groups = choice.Groups.Length == 0 ? null : new(source, choice.Groups);
        points = new(source.Label, options.Sink is null ? source.Expected : BatchForSink, values.Length) { Labels = choice.Label is null ? null : [], Groups = groups is null ? null : [] };
        filter = options.Filter is null ? null : new(source, survey, choice, options);
        dropped = new(source, choice.ValueNames);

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

    public static PointLayer[] Read(FeatureSource source, PointReadOptions options, Work work)
    {
        options.Validate();
        try
        {
            options.Sink?.Restart();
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

        // X, Y, and the values. Those that are in no field stay 1.
        double[] numbers = [.. Enumerable.Repeat(1.0, 2 + values.Length)];
        var plain = PlainFields();
        for (long count = 1; source.Read(); count++)
        {
            if (count % 1024 == 0)
            {
                work.Report("Reading", source.Progress);
            }

            if (plain is not null && source.TryGetPlain(plain, numbers))
            {
                if (Keeps(numbers[0], numbers[1], double.NaN, numbers[2], isPlain: true))
                {
                    Add(numbers[0], numbers[1], numbers.AsSpan(2));
                }

                continue;
            }

            shape.Clear();
            if (x is null)
            {
                source.ReadShape(shape);
                hasOutlines |= shape.Count > 1;
            }

            foreach (var vertex in shape.Count == 0 ? [new(double.NaN, double.NaN)] : shape.Vertices)
            {
                Take(options.SwapAxes ? vertex with { X = vertex.Y, Y = vertex.X } : vertex, numbers.AsSpan(2));
            }

            // A field learns its decimal mark from the first number that shows it.
            plain = plain is null ? null : Refreshed(plain);
        }
    }

    /// <summary>Null if the short cut for plain numbers cannot apply.</summary>
    private PlainField[]? PlainFields() => x is { IsPlain: true } && y!.IsPlain ? Refreshed(new PlainField[2 + values.Count(field => field is not null)]) : null;

    private PlainField[] Refreshed(PlainField[] plain)
    {
        (plain[0], plain[1]) = (x!.Plain, y!.Plain);
        for (int i = 2; i < plain.Length; i++)
        {
            plain[i] = values[i - 2]!.Plain;
        }

        return plain;
    }

    [MethodImpl(Inline)]
    private bool Keeps(double east, double north, double z, double value, bool isPlain = false)
    {
        bool keeps = filter is null || filter.Keeps(east, north, z, value, isPlain);
        filtered += keeps ? 0 : 1;
        return keeps;
    }

    [MethodImpl(Inline)]
    private double ReadValue(int column, in ShapeVertex vertex, bool forgives) =>
        values[column]?.Read(forgives) ?? choice.Values[column] switch { FieldChoice.FromZ => vertex.Z, FieldChoice.FromM => vertex.M, _ => 1 };

    /// <summary>The filter comes first, so that it can leave out a row whose text would be an error.</summary>
    [MethodImpl(Apart)]
    private void Take(in ShapeVertex vertex, Span<double> measured)
    {
        if (filter is not null && !Keeps(x?.Read(forgives: true) ?? vertex.X, y?.Read(forgives: true) ?? vertex.Y, vertex.Z, ReadValue(0, vertex, forgives: true)))
        {
            return;
        }

        double east = x?.Read(forgives: false) ?? vertex.X, north = y?.Read(forgives: false) ?? vertex.Y;
        for (int column = 0; column < measured.Length; column++)
        {
            // Infinity stands for a result that is dropped for its limit, which has a warning of its own.
            long censored = values[column]?.Censored ?? 0;
            double value = ReadValue(column, vertex, forgives: false);
            measured[column] = double.IsFinite(value) ? value : values[column]?.Censored > censored ? double.NegativeInfinity : double.NaN;
        }

        Add(east, north, measured, hasLimits: true);
    }

    [MethodImpl(Inline)]
    private void Add(double east, double north, Span<double> measured, bool hasLimits = false)
    {
        bool hasPlace = double.IsFinite(east) && double.IsFinite(north), hasValue = false;
        taken++;
        for (int column = 0; column < measured.Length; column++)
        {
            double value = measured[column];
            bool isUsable = hasPlace && double.IsFinite(value) && !(missingNumbers.Length > 0 && IsMarkedMissing(value));
            if (!isUsable && !(hasLimits && double.IsInfinity(value)))
            {
                dropped.Add(column);
            }

            measured[column] = isUsable ? (value + options.Offset) * options.Scale : options.NoValue ? 1 : double.NaN;
            hasValue |= isUsable;
        }

        // A group with no value at all is still told of.
        int group = groups?.Current() ?? 0;
        if (!hasValue)
        {
            return;
        }

        if (isInDegrees && (Math.Abs(north) > 90 || Math.Abs(east) > 360))
        {
            throw OffTheGlobe(east, north);
        }

        if (points.Count == BatchForSink && options.Sink is { } sink)
        {
            sink.Add(Layers()[0]);
            points.Count = 0;
        }

        points.Add(east, north, measured);
        points.Groups?[points.Count - 1] = group;
        points.Labels?[points.Count - 1] = CsvText.Unguarded(YearFirstDate.Tidied(source.Get(choice.Label!.Value)));
        lastRow = source.Position;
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

    private PointLayer[] Finish()
    {
        WarnOfLimits();
        if (points.Count == 0)
        {
            throw Errors.NoPoints.Error($"{source.Label} has no usable points with {choice}: {taken} lack a place or a value" +
                (filter is null ? ". Check -ValueField." : $", and -Filter left out {filtered}. Check the filter and -ValueField."));
        }

        dropped.Warn(taken, work);
        if (x is not null && (options.Sink is null || taken <= BatchForSink))
        {
            SummaryRow.Remove(points, source, lastRow, work);
        }

        points.Trim();
        if (options is { Duplicate: null, NoValue: false } && groups is null && !hasOutlines && RepeatedPlaces.AreMost(points.X, points.Y))
        {
            work.Warn($"{source.Label} has several points at most of its places, which a grid would blend. For a layer for each date or the like, add -GroupBy. " +
                "To merge them, or to keep them all, add -Duplicate.");
        }

        var layers = Layers();
        string count = layers is [var only] ? $"{only.Count} points" : $"{layers.Length} layers";
        work.Verbose($"Read {count} from {source.Label}, with {choice}, in {layers[0].Crs?.ToString() ?? "no stated CRS"}.");
        WarnOfDoubts(layers);
        return layers;
    }

    /// <summary>Of the points so far, in the target CRS. That is chosen once.</summary>
    private PointLayer[] Layers()
    {
        target ??= options.TargetCrs?.For(() => (points.X, points.Y), Reprojection.RequireSource(crs, source.Label), source.Label, work);
        if (target is not null)
        {
            Reprojection.Apply(points.X, points.Y, crs!, target, source.Label, work);
        }

        return new LayerSplitter(source, choice, groups, options, work).Split(points, target ?? crs);
    }

    private void WarnOfLimits()
    {
        string[] counts = [.. values.Zip(choice.ValueNames).Where(field => field.First is { Censored: > 0 }).Select(field => $"{field.First!.Censored} of {field.Second}")];
        string fate = options.DetectionLimit switch
        {
            DetectionLimit.Drop => "They are dropped",
            DetectionLimit.Limit => "Each counts as its limit",
            DetectionLimit.Half => "One below counts as half its limit, and one above as its limit",
            _ => "One below counts as 0, and one above as its limit",
        };
        if (counts.Length > 0)
        {
            work.Warn($"{source.Label} has results beyond a limit: {Listed(counts)}. {fate}.");
        }
    }

    private void WarnOfDoubts(PointLayer[] layers)
    {
        var layer = layers[0];
        x?.WarnOfDoubts(work);
        y?.WarnOfDoubts(work);
        if (choice.LooksSwapped)
        {
            string cure = options.SwapAxes ? "If the header is right, leave out -SwapAxes." : "Exchange -XField and -YField.";
            work.Warn($"{source.Label} is read with {choice}, which looks swapped: X is the longitude. {cure}");
        }

        if (source.EncodingDoubt is { } doubt && (filter is not null || options.Encoding is not null || groups is not null || choice.Label is not null))
        {
            work.Warn(filter is null ? doubt : $"-Filter may not find its text. {doubt}");
        }

        if (options is { Offset: 0, Scale: 1 }
            && layers.Select(own => NoDataMarks.Undeclared(own.Values, own.Minimum, own.Maximum)).FirstOrDefault(found => found is not null) is { } mark)
        {
            work.Warn(Invariant($"{source.Label} has the value {mark}, far from all others. If that means \"not measured\", add -MissingValue {mark}."));
        }

        if (choice.IsInDegrees && crs is { IsGeographic: false } && options.TargetCrs is null && layer.Extent.Magnitude <= 360)
        {
            work.Warn($"{source.Label} holds longitude and latitude, and -Crs only labels them as {crs}. To reproject them, use -TargetCrs.");
        }

        if (options.ValueField is null && choice.Values is [FieldChoice.FromZ] && layers.Length == 1 && layer.Minimum == layer.Maximum && layer.Count > 1
            && choice.OtherNumericFields.Any())
        {
            work.Warn($"Every Z in {source.Label} is the same. For other values, give -ValueField one of: {Listed(choice.OtherNumericFields)}.");
        }
    }
}
