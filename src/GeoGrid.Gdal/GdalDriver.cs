namespace GeoGrid.Gdal;

/// <summary>One of GDAL's formats. Use it inside a <see cref="GdalScope"/>.</summary>
internal readonly record struct GdalDriver(nint Handle)
{
    public string Name => GdalApi.TextAt(GdalApi.GDALGetDescription(Handle));

    public static IEnumerable<GdalDriver> Writers(bool raster) =>
        Enumerable.Range(0, GdalApi.GDALGetDriverCount()).Select(index => new GdalDriver(GdalApi.GDALGetDriver(index))).Where(driver =>
            driver.Item(raster ? "DCAP_RASTER" : "DCAP_VECTOR") == "YES"
                && (driver.Item("DCAP_CREATE") == "YES" || (raster && driver.Item("DCAP_CREATECOPY") == "YES"))

            // These hold no data of their own in a file.
            && driver.Name is not ("VRT" or "MEM" or "Memory") && driver.Item("DMD_CONNECTION_PREFIX").Length == 0);

    /// <summary>The driver of that name, else the first that claims the path's extension.</summary>
    public static GdalDriver ForWriting(string path, string? format, bool raster)
    {
        string kind = raster ? "raster" : "vector";
        var found = Writers(raster).FirstOrDefault(driver => format is null
            ? driver.Item("DMD_EXTENSIONS").Split(' ').Any(extension => path.EndsWith($".{extension}", StringComparison.OrdinalIgnoreCase))
            : driver.Name.Equals(format, StringComparison.OrdinalIgnoreCase));
        return found.Handle != 0 ? found : throw Errors.UnsupportedFormat.Error(format is null
            ? $"No {kind} format is known for the extension of {path}. Use another extension, or name a GDAL driver with -Format."
            : $"-Format {format} is not a {kind} format that this GDAL can write to a file. Press Tab after -Format to see those that it can.");
    }

    /// <summary>A fact about the driver, or empty.</summary>
    public string Item(string name) => GdalApi.TextAt(GdalApi.GDALGetMetadataItem(Handle, name, null));
}
