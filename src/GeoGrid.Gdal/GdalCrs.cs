namespace GeoGrid.Gdal;

/// <summary>Reference systems to and from GDAL, and reprojection.</summary>
internal static class GdalCrs
{
    private const int EastThenNorth = 0;

    /// <summary>Reads what GeoGrid's own table cannot: a PROJ string, or the code of another authority or a newer edition.</summary>
    public static Crs Parse(string text)
    {
        using var scope = GdalScope.Open($"'{Excerpt(text)}' is not in GeoGrid's table of EPSG codes, and looking further");
        using var handle = Open(text, scope);
        return From(handle.DangerousGetHandle(), scope)
            ?? throw Crs.UnknownCrs.Error($"'{Excerpt(text)}' is neither geographic nor projected. Give a CRS that has X and Y.");
    }

    /// <summary>Null if there is none, or only a placeholder for none.</summary>
    public static Crs? From(nint crs, GdalScope scope)
    {
        foreach (string dialect in crs == 0 ? [] : (string[])["WKT1_GDAL", "WKT2_2019"])
        {
            bool exported = GdalApi.OSRExportToWktEx(crs, out nint text, [$"FORMAT={dialect}", null]) == 0;
            string wkt = GdalApi.TextAt(text);
            GdalApi.VSIFree(text);
            scope.Forgive();
            if (exported && Crs.TryFromWkt(wkt) is { } parsed)
            {
                return parsed.Name.StartsWith("Undefined ", StringComparison.Ordinal) ? null : parsed;
            }
        }

        return null;
    }

    /// <summary>For a dataset that is being written.</summary>
    public static CrsHandle Open(Crs crs, GdalScope scope) => Open(crs.Codes is [] ? crs.ToCodedWkt() : crs.ToString(), scope);

    /// <summary>Reprojects in place.</summary>
    /// <param name="what">Whose coordinates they are.</param>
    /// <param name="forgives">Whether a place that has no image becomes NaN, and is no error.</param>
    public static void Transform(double[] x, double[] y, Crs from, Crs to, string what, Work work, bool forgives = false)
    {
        const int Chunk = 16384;
        using var scope = GdalScope.Open($"Reprojecting {what} from {from} to {to}");
        using var transform = Between(from, to, what, scope, work);
        int[] succeeded = new int[Chunk];
        for (int first = 0; first < x.Length; first += Chunk)
        {
            work.Report("Reprojecting", (double)first / x.Length);
            int count = Math.Min(Chunk, x.Length - first);
            double[] oldX = x[first..(first + count)], oldY = y[first..(first + count)];
            _ = GdalApi.OCTTransformEx(transform, count, x.AsSpan(first), y.AsSpan(first), 0, succeeded);
            for (int i = 0; i < count; i++)
            {
                if (succeeded[i] == 0 || !double.IsFinite(x[first + i] + y[first + i]))
                {
                    x[first + i] = y[first + i] = forgives ? double.NaN : throw CrsTransform.Unreachable(oldX[i], oldY[i], from, to, what);
                }
            }
        }
    }

    /// <summary>Heights are left out, since PROJ drops the whole datum shift if it lacks a geoid for them.</summary>
    private static TransformHandle Between(Crs from, Crs to, string what, GdalScope scope, Work work)
    {
        using CrsHandle source = OpenToTransform(from.WithoutHeights, scope), target = OpenToTransform(to.WithoutHeights, scope);
        var known = Create(source, target, ignoresDatums: false);
        scope.Forgive();
        if (!known.IsInvalid)
        {
            return known;
        }

        var rough = Create(source, target, ignoresDatums: true);
        scope.Check(!rough.IsInvalid, Errors.ReprojectionFailed, $"There is no way from {from} to {to} for {what}", "Check both systems.");
        work.Warn($"GDAL knows no shift between the datums of {from} and {to}, and takes them to be one. If they are not, {what} may be " +
            "hundreds of metres off. Give the CRS by its code, or add a TOWGS84 to its WKT.");
        return rough;
    }

    /// <param name="ignoresDatums">Whether PROJ may fall back on what it calls a ballpark transformation, as it does unless told.</param>
    private static TransformHandle Create(CrsHandle source, CrsHandle target, bool ignoresDatums)
    {
        nint options = GdalApi.OCTNewCoordinateTransformationOptions();
        _ = GdalApi.OCTCoordinateTransformationOptionsSetBallparkAllowed(options, ignoresDatums ? 1 : 0);
        var transform = GdalApi.OCTNewCoordinateTransformationEx(source, target, options);
        GdalApi.OCTDestroyCoordinateTransformationOptions(options);
        return transform;
    }

    /// <summary>A code lets PROJ choose the best datum shift, but one that the WKT spells out is the user's own choice.</summary>
    private static CrsHandle OpenToTransform(Crs crs, GdalScope scope) =>
        Open(crs.Epsg is null ? crs.ToCodedWkt() : crs.Wkt.Contains("TOWGS84", StringComparison.Ordinal) ? crs.Wkt : $"EPSG:{crs.Epsg}", scope);

    private static CrsHandle Open(string definition, GdalScope scope)
    {
        var handle = GdalApi.OSRNewSpatialReference(0);
        scope.Check(GdalApi.OSRSetFromUserInput(handle, definition) == 0, Crs.UnknownCrs, $"'{Excerpt(definition)}' is not a known CRS",
            "Give a code such as EPSG:28992, WKT or a PROJ string.");
        GdalApi.OSRSetAxisMappingStrategy(handle, EastThenNorth);
        return handle;
    }
}
