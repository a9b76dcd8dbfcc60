using GeoGrid.Gdal;

namespace GeoGrid.Formats;

/// <summary>Turns the records of any source into a layer, by one set of rules.</summary>
internal sealed class PointReader
{
    private readonly FeatureSource source;
    private readonly PointReadOptions options;
    private readonly Work work;
    private readonly FieldChoice choice;
    private readonly NumberField? x, y, value;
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
        var survey = new FieldSurvey(source, isThorough: options.ValueField is null, work);
        choice = survey.IsEmpty ? throw Errors.NoPoints.Error($"{source.Label} has no records, so there is nothing to grid. Check that it is the right file.")
            : new(source, survey, options);
        NumberField? Field(int index) => index < 0 ? null : new(source, index, survey, options);
        (x, y, value) = (Field(choice.X), Field(choice.Y), Field(choice.Value));
        missingNumbers = [.. options.MissingNumbers];
        points = new(source.Label, source.Expected);
        filter = options.Filter is null ? null : new(source, survey, options);

        // Fields of longitude and latitude are not in the CRS of a projected geometry beside them.
        Crs? Stated() => source.AssumesCrs && (options.Crs is not null || x is not null)
            ? null
            : source.ReadCrs() is { } own && (own.IsGeographic || !choice.IsInDegrees) ? own : null;
        crs = CrsChoice.Settle(options.Crs, Stated, source.Label, work) ?? (choice.IsInDegrees ? Crs.Wgs84 : null);
        isInDegrees = crs is { IsGeographic: true } && !crs.Wkt.Contains("grad\"", StringComparison.OrdinalIgnoreCase);
    }

    public static PointLayer Read(InputFile file, PointReadOptions options, Work work) =>
        FormatTable.WithFeatures(file, options, work, source => Read(source, options, work));

    public static PointLayer Read(FeatureSource source, PointReadOptions options, Work work)
    {
        options.Validate();
        var reader = new PointReader(source, options, work);
        reader.ReadRecords();
        return reader.Finish();
    }

    [MethodImpl(Hot)]
    private void ReadRecords()
    {
        var shape = new Shape();
        Span<double> numbers = stackalloc double[3];
        for (long count = 1; source.Read(); count++)
        {
            if (count % 8192 == 0 || filter is not null)
            {
                work.Report("Reading", source.Progress);
            }

            if (filter is null && x is not null && source.TryGetPlain([x.Plain, y!.Plain, value!.Plain], numbers))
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
                Take(vertex);
            }
        }
    }

    [MethodImpl(Inline)]
    private (double X, double Y, double Value) ReadPoint(in ShapeVertex vertex, bool forgives) =>
        (x is null ? vertex.X : x.Read(forgives), y is null ? vertex.Y : y.Read(forgives),
            value is not null ? value.Read(forgives) : choice.Value == FieldChoice.FromZ ? vertex.Z : vertex.M);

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

    /// <summary>A mark such as -3.4028235e38 stands for a 32-bit float, whatever digits each program gives it.</summary>
    [MethodImpl(Hot)]
    private bool IsMarkedMissing(double measured)
    {
        foreach (double mark in missingNumbers)
        {
            if (measured == mark || measured == (float)mark || (Math.Abs(mark) > 1e30 && Math.Abs(measured / mark - 1) < 1e-5))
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
    private GeoGridException OffTheGlobe(double east, double north) => PointErrors.CoordinatesOutOfRange.Error(
        Invariant($"{source.Place}: longitude {east} and latitude {north} are not on the globe. ") +
        (Math.Abs(east) <= 90 && Math.Abs(north) <= 360
            ? "They look swapped: X is the longitude. Name the fields with -XField and -YField."
            : "If they are map coordinates, give their CRS with -Crs."));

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
        if (options.TargetCrs is { } target)
        {
            GdalCrs.Transform(points.X, points.Y, Reprojection.RequireSource(crs, source.Label), target, source.Label, work);
        }

        var layer = new PointLayer(options.Name ?? source.Name, choice.ValueName, options.TargetCrs ?? crs, points.X, points.Y, points.Values);
        work.Verbose($"Read {layer.Count} points from {source.Label}, with {choice}, in {layer.Crs?.ToString() ?? "no stated CRS"}.");
        WarnOfDoubts(layer);
        return layer;
    }

    private void WarnOfDoubts(PointLayer layer)
    {
        if (choice.LooksSwapped)
        {
            work.Warn($"{source.Label} is read with {choice}, which looks swapped: X is the longitude. Exchange -XField and -YField.");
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
