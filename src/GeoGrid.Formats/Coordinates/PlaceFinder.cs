namespace GeoGrid.Formats;

/// <summary>Finds coordinates that no usual name points to, and all that belongs to a coordinate beside its own field.</summary>
internal sealed class PlaceFinder(FeatureSource source, RecordSample sample, Work work)
{
    private const int MostParts = 3, WidestSearched = 60;

    private CoordinateName[] Names => field ??= CoordinateName.OfAll(source.Fields);

    /// <summary>Whether the field holds only the minutes, the seconds or the hemisphere of a coordinate.</summary>
    public bool IsCompanion(int field) => Names[field].Part is CoordinatePart.Minutes or CoordinatePart.Seconds || (HoldsLetters(field) && !IsUnnamed(field + 1));

    /// <summary>Whether X is named as a latitude and Y as a longitude.</summary>
    public bool LooksSwapped(PlaceColumns place) => (Names[place.X.First].Role, Names[place.Y.First].Role) is (FieldRole.Latitude, FieldRole.Longitude);

    /// <summary>Angles come as often with the latitude first as last.</summary>
    public bool HasAngles()
    {
        int[] fields = [.. Enumerable.Range(0, Math.Min(source.Fields.Count, WidestSearched))];
        return fields.Count(field => sample.AreAngles([field], angle => angle.IsMarked || angle.Parts == MostParts)) >= 2
            || (fields.Any(field => sample.AreHemispheres(field, Axis.X)) && fields.Any(field => sample.AreHemispheres(field, Axis.Y)) && sample.FitsDegrees(0));
    }

    /// <summary>The pairs of fields whose names have a word for each axis.</summary>
    public (int X, int Y)[] ByWords()
    {
        bool HoldsCoordinates(int field) =>
            sample.Joined(field).Any(text => NumberText.Parse(text) is not null || AngleText.Parse(text) is not null) || (HoldsLetters(field) && IsUnnamed(field + 1));
        return Array.FindAll(CoordinateName.Pairs(Names), pair => HoldsCoordinates(pair.X) && HoldsCoordinates(pair.Y));
    }

    /// <summary>The one pair of equally long runs of columns that spell a latitude and a longitude, each with its hemisphere.</summary>
    public (int X, int Y)? ByHemispheres()
    {
        for (int length = source.LacksHeader ? MostParts + 1 : 1; length > 0; length--)
        {
            int[] RunFrom(int start) => [.. Enumerable.Range(start, length)];
            int[] Starts(Axis axis) => [.. Enumerable.Range(0, Math.Max(Math.Min(source.Fields.Count, WidestSearched) - length + 1, 0))
                .Where(start => sample.AreAngles(RunFrom(start), angle => angle.Hemisphere.IsOn(axis)))];
            int[] norths = Starts(Axis.Y);
            (int X, int Y)[] pairs = [.. Starts(Axis.X).SelectMany(x => norths.Select(y => (x, y)))
                .Where(pair => Math.Abs(pair.x - pair.y) >= length && HoldsLetters(pair.x) == HoldsLetters(pair.y))];
            if (pairs.Length > 0)
            {
                // A letter may belong to the number before it or after it. Two coordinates and then the value leave no doubt.
                bool isBare = source.Fields.Count == 2 * length + 1;
                return Array.FindAll(pairs, pair => pairs.Length == 1 || (isBare && Math.Min(pair.X, pair.Y) == 0)) is [var only] ? only : null;
            }
        }

        return null;
    }

    /// <summary>Adds to two chosen fields their minutes, seconds and hemispheres.</summary>
    /// <param name="isGeographic">Whether the user has said so.</param>
    public PlaceColumns Complete(int x, int y, bool isGeographic)
    {
        CoordinateColumns east = new(Axis.X, [x]), north = new(Axis.Y, [y]);
        bool HoldsLargeNumbers(int field) => sample.Mostly([field], text => Math.Abs(NumberText.Parse(text)?.Value ?? 0) > 360);
        bool isPlaneByName = FieldNames.RoleOf(source.Fields[x]) is FieldRole.X or FieldRole.Y;
        if (isPlaneByName && (HoldsLargeNumbers(x) || HoldsLargeNumbers(y)))
        {
            return new(east, north, IsInDegrees: false);
        }

        (east, north) = WithParts(east, north);
        bool isNamedSo = IsNamedDegrees(x) && IsNamedDegrees(y);
        bool isSpeltSo = IsSpeltDegrees(east) && IsSpeltDegrees(north);
        bool mayBeDegrees = isNamedSo || isSpeltSo || (sample.FitsDegrees(x) && sample.FitsDegrees(y) && (isGeographic || Names[x].Axis is null));
        (east, north) = WithLetters(east, north, mayBeDegrees, needsName: !mayBeDegrees && !sample.FitsDegrees(x));
        (east, north) = (east with { Hemisphere = NamedHemisphere(east, mayBeDegrees) }, north with { Hemisphere = NamedHemisphere(north, mayBeDegrees) });
        bool hasHemispheres = mayBeDegrees && HasHemisphere(east) && HasHemisphere(north);
        bool isPacked = Names[x].Role == FieldRole.Longitude && Names[y].Role == FieldRole.Latitude && HasHemisphere(east) && HasHemisphere(north);
        var place = new PlaceColumns(east, north, isNamedSo || isSpeltSo || hasHemispheres || isPacked);
        if (!place.IsInDegrees && Names[x].Role == FieldRole.Longitude && Names[y].Role == FieldRole.Latitude && !isGeographic)
        {
            work.Warn($"{source.Label}: {source.Fields[x]} and {source.Fields[y]} are too large for degrees, and are read as map coordinates. " +
                "If they are degrees, minutes and seconds run together, put spaces between those.");
        }

        return place;
    }

    private bool IsUnnamed(int field) => field < source.Fields.Count && source.Fields[field] == FeatureSource.NameOfColumn(field);

    private bool HoldsLetters(int field) => sample.AreHemispheres(field, Axis.X) || sample.AreHemispheres(field, Axis.Y);

    /// <summary>A usual name is proof enough. A name that only has the word in it must be borne out by the numbers.</summary>
    private bool IsNamedDegrees(int field) => FieldNames.RoleOf(source.Fields[field]) is FieldRole.Longitude or FieldRole.Latitude
        || (Names[field].Role is FieldRole.Longitude or FieldRole.Latitude && (sample.FitsDegrees(field) || HoldsLetters(field)));

    private bool IsSpeltDegrees(CoordinateColumns columns) => sample.AreAngles(columns.Parts, angle => angle.HasUnits || angle.Parts > 1);

    private bool HasHemisphere(CoordinateColumns columns) =>
        columns.Letters is not null || columns.Hemisphere != Hemisphere.None || sample.AreAngles(columns.Parts, angle => angle.Hemisphere != Hemisphere.None);

    /// <summary>Both axes are split alike, which keeps a stray column of small numbers from passing for minutes.</summary>
    private (CoordinateColumns, CoordinateColumns) WithParts(CoordinateColumns east, CoordinateColumns north)
    {
        List<int> x = LongestRun(east.First, north.First), y = LongestRun(north.First, east.First);
        int length = Math.Min(x.Count, y.Count);
        while (length > 1 && !AreSpeltAlike([.. x[..length]], [.. y[..length]]))
        {
            length--;
        }

        var (splitEast, splitNorth) = (east with { Parts = [.. x[..length]] }, north with { Parts = [.. y[..length]] });
        bool IsMarked(CoordinateColumns columns) => sample.AreAngles(columns.Parts, angle => angle.IsMarked) || Beside(columns) is not null;
        if (length == 1 || !source.LacksHeader || (IsMarked(splitEast) && IsMarked(splitNorth)))
        {
            return (splitEast, splitNorth);
        }

        if (length < MostParts)
        {
            return (east, north);
        }

        work.Warn($"{source.Label}: the two columns after each coordinate are read as its minutes and seconds. If they are not, give the table a header.");
        return (splitEast, splitNorth);
    }

    /// <summary>Either has the hemispheres of one axis, or neither has any.</summary>
    private bool AreSpeltAlike(int[] x, int[] y)
    {
        bool Has(int[] run, Axis axis) => sample.AreAngles(run, angle => angle.Hemisphere.IsOn(axis));
        return Has(x, Axis.X) == Has(y, Axis.Y) && Has(x, Axis.Y) == Has(y, Axis.X);
    }

    private List<int> LongestRun(int first, int other)
    {
        List<int> run = [first];
        if (HoldsLetters(first) && IsUnnamed(first + 1))
        {
            run.Add(first + 1);
        }

        foreach (var part in (CoordinatePart[])[CoordinatePart.Minutes, CoordinatePart.Seconds])
        {
            int after = run[^1] + 1;
            bool continues = IsUnnamed(after) || (after < Names.Length && Names[after].Part == part && Names[after].Rest.Length == 0 && Names[after].Axis is null);
            if ((NamedPart(first, part) ?? (continues ? after : null)) is not { } next || next == other || !sample.AreAngles([.. run, next]))
            {
                break;
            }

            run.Add(next);
        }

        return run;
    }

    private int? NamedPart(int field, CoordinatePart part) => Names[field].Axis is null
        ? null
        : Array.FindIndex(Names, name => name.Part == part && name.Role == Names[field].Role && name.Rest == Names[field].Rest) is >= 0 and var found ? found : null;

    /// <summary>A column of N and S may as well be the side of a road. It counts if its name says so, or if both axes have one beside them.</summary>
    private (CoordinateColumns, CoordinateColumns) WithLetters(CoordinateColumns east, CoordinateColumns north, bool mayBeDegrees, bool needsName)
    {
        int? x = NamedLetters(east), y = NamedLetters(north);
        if (needsName && (x is null || y is null))
        {
            return (east, north);
        }

        int? besideX = x ?? Beside(east), besideY = y ?? Beside(north);
        if (besideX is not null && besideY is not null && (mayBeDegrees || (x, y) is (not null, not null)))
        {
            return (east with { Letters = besideX }, north with { Letters = besideY });
        }

        foreach (var (columns, unused) in new[] { (east, x is null ? besideX : null), (north, y is null ? besideY : null) })
        {
            bool IsNegative(string text) => Hemispheres.In(text, columns.Axis).IsNegative();
            bool isSigned = sample.Joined(columns.First).Any(text => text.StartsWith('-'));
            if (mayBeDegrees && !isSigned && unused is { } field && sample.Joined(field).Any(IsNegative))
            {
                work.Warn($"{source.Label}: {source.Fields[field]} is not taken as the hemisphere of {source.Fields[columns.First]}. " +
                    $"If it is that, name it {(columns.Axis == Axis.X ? "EW" : "NS")}.");
            }
        }

        return (east with { Letters = x }, north with { Letters = y });
    }

    private int? NamedLetters(CoordinateColumns columns)
    {
        var own = Names[columns.First];
        bool Belongs(CoordinateName name, string text) => name.Axis is null
            ? name is { Part: CoordinatePart.Hemisphere, Rest: "" } && !text.StartsWith("dir", StringComparison.OrdinalIgnoreCase)
            : name.Role == own.Role && own.Role is FieldRole.Longitude or FieldRole.Latitude;
        int[] found = [.. Enumerable.Range(0, Names.Length)
            .Where(field => !columns.Parts.Contains(field) && Belongs(Names[field], source.Fields[field]) && sample.AreHemispheres(field, columns.Axis))];
        return found.Length == 0 ? null : found.MinBy(field => (Names[field].Rest != own.Rest, Math.Abs(field - columns.Parts[^1] - 0.5)));
    }

    private int? Beside(CoordinateColumns columns) => HoldsLetters(columns.First) ? null : new int?[] { columns.Parts[^1] + 1, columns.First - 1 }
        .FirstOrDefault(field => field >= 0 && field < source.Fields.Count && sample.AreHemispheres(field.Value, columns.Axis));

    /// <summary>The S of "Northing (S)" is a UTM zone's, and that of y_s may be anything.</summary>
    private Hemisphere NamedHemisphere(CoordinateColumns columns, bool mayBeDegrees)
    {
        var (name, unit) = (Names[columns.First], CoordinateName.Of(source.UnitOf(columns.First)));
        bool isInBrackets = source.Fields[columns.First].TrimEnd() is [.., '(' or '[', 'N' or 'S' or 'E' or 'W', ')' or ']'];
        bool counts = name.SaysDegrees || name.Role is FieldRole.Longitude or FieldRole.Latitude || (mayBeDegrees && isInBrackets);
        if (counts && name.Hemisphere.IsOn(columns.Axis))
        {
            return name.Hemisphere;
        }

        return (mayBeDegrees || unit.SaysDegrees) && unit.Hemisphere.IsOn(columns.Axis) ? unit.Hemisphere : Hemisphere.None;
    }
}
