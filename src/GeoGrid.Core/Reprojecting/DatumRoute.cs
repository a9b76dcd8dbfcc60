namespace GeoGrid;

/// <summary>The way from one datum to another: by a CRS's own TOWGS84, and otherwise by EPSG's Helmert transformations.</summary>
internal static class DatumRoute
{
    private const int MostSteps = 3;

    /// <summary>In degrees. Areas of use end at the coast or the border, and the corners of a grid reach a little beyond.</summary>
    private const double Margin = 1;

    /// <summary>Tells what was chosen, and warns if it is rough.</summary>
    /// <param name="what">Whose places they are.</param>
    public static Helmert[] Between(Datum from, Datum to, GlobeBounds data, string what, Work work)
    {
        List<Helmert> steps = [];
        var (start, end) = (Anchored(from, what, work), Anchored(to, what, work));
        if (from.OwnShift is { } first)
        {
            steps.Add(new(from.Ellipsoid, start.Ellipsoid, first, isReversed: false));
        }

        if (start.Code is not { } source || end.Code is not { } target)
        {
            throw Errors.ReprojectionFailed.Error(
                $"There is no way from the datum {from} to {to} for {what}, since EPSG does not know {(start.Code is null ? from : to)} on that ellipsoid. " +
                "Give the CRS by its code, or add a TOWGS84 to its WKT.");
        }

        var route = Shortest(source, target, data, margin: 0);
        bool isOutside = route is null;
        route ??= Shortest(source, target, data, Margin) ?? throw Errors.ReprojectionFailed.Error(
            $"There is no way from the datum {from} to {to} for {what}: no Helmert transformation of EPSG covers {data}. " +
            "Check both systems, and that X is east. If they are right, add a TOWGS84 to the WKT, or install GDAL, which may have a shift grid.");
        Tell(route, isOutside, what, work);
        steps.AddRange(route.Select(step => step.ToHelmert()));
        if (to.OwnShift is { } last)
        {
            steps.Add(new(end.Ellipsoid, to.Ellipsoid, last, isReversed: true));
        }

        return [.. steps.Where(step => !step.MovesNothing)];
    }

    /// <summary>The datum at which EPSG's part of the way starts or ends.</summary>
    private static Datum Anchored(Datum datum, string what, Work work)
    {
        if (datum.OwnShift is { } terms)
        {
            work.Verbose($"The datum {datum} is shifted by its own TOWGS84[{string.Join(',', terms.Select(term => Invariant($"{term}")))}].");
            return Datum.Wgs84;
        }

        if (datum.IsUnnamed && datum.Ellipsoid.IsLike(Datum.Wgs84.Ellipsoid))
        {
            work.Warn($"A CRS for {what} names no datum, and has the ellipsoid of WGS 84, so it is taken to be WGS 84. If it is not, add a TOWGS84 to its WKT.");
            return Datum.Wgs84;
        }

        return datum;
    }

    /// <summary>The most accurate of the routes with the fewest steps, or null.</summary>
    private static EpsgTransformation[]? Shortest(int from, int to, GlobeBounds data, double margin)
    {
        if (from == to)
        {
            return [];
        }

        IEnumerable<EpsgTransformation> Onward(int datum) => EpsgTransformation.From(datum).Where(step => data.LiesIn(step.Area, margin));
        EpsgTransformation[][] routes = [.. Onward(from).Select(step => (EpsgTransformation[])[step])];
        for (int steps = 1; steps < MostSteps && !routes.Any(route => route[^1].Target == to); steps++)
        {
            var onward = routes.Select(route => route[^1].Target).Distinct().ToDictionary(datum => datum, datum => Onward(datum).ToArray());
            routes = [.. routes.SelectMany(route => onward[route[^1].Target].Select(step => (EpsgTransformation[])[.. route, step]))];
        }

        // The box around an area offshore also holds land, for which it is not meant. The other ties are broken as PROJ breaks them.
        return routes.Where(route => route[^1].Target == to)
            .OrderBy(route => route.Count(step => step.IsOffshore))
            .ThenBy(route => route.Sum(step => step.Accuracy))
            .ThenBy(route => route.Count(step => step.IsSuperseded))
            .ThenByDescending(route => route.Sum(step => step.Area.Width * step.Area.Height))
            .ThenByDescending(route => route[0].Name, StringComparer.Ordinal)
            .FirstOrDefault();
    }

    private static void Tell(EpsgTransformation[] route, bool isOutside, string what, Work work)
    {
        if (route.Length == 0)
        {
            return;
        }

        // Each step's error is its own, so they add as squares.
        double accuracy = Math.Sqrt(route.Sum(step => step.Accuracy * step.Accuracy));
        string quality = accuracy >= EpsgTransformation.Unstated ? "whose accuracy is not stated" : Invariant($"which is accurate to {accuracy:0.##} m");
        string shift = $"The datum of {what} is shifted by {string.Join(" and ", route.Select(step => $"'{step.Name}' (EPSG:{step.Code})"))}, {quality}.";
        work.Verbose(shift);
        if (isOutside)
        {
            work.Warn($"{shift} Some places lie outside its area of use, by less than {Margin}°, and may be farther off.");
        }
        else if (accuracy > 1)
        {
            work.Warn($"{shift} For better, add your own TOWGS84 to the WKT, or install GDAL with its shift grids.");
        }
    }
}
