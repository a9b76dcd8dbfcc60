using System.Runtime.InteropServices;

namespace GeoGrid.Gdal;

/// <summary>GDAL's C API, under its own names. Call it only inside a <see cref="GdalScope"/>. A list of strings ends with null.</summary>
internal static unsafe partial class GdalApi
{
    public const string Library = "gdal";
    public const uint OpenUpdate = 1, OpenRaster = 2, OpenVector = 4, ExplainFailure = 0x40;

    /// <summary>Text that GDAL owns.</summary>
    public static string TextAt(nint text) => Marshal.PtrToStringUTF8(text) ?? "";

    public static List<string> ListAt(nint list)
    {
        List<string> items = [];
        for (nint* item = (nint*)list; item != null && *item != 0; item++)
        {
            items.Add(TextAt(*item));
        }

        return items;
    }

    [LibraryImport(Library)]
    public static partial void GDALAllRegister();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALVersionInfo(string request);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void CPLSetConfigOption(string key, string value);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void CPLSetThreadLocalConfigOption(string key, string? value);

    [LibraryImport(Library)]
    public static partial nint GDALGetDatasetDriver(DatasetHandle dataset);

    [LibraryImport(Library)]
    public static partial void CPLPushErrorHandler(delegate* unmanaged<int, int, nint, void> handler);

    [LibraryImport(Library)]
    public static partial void CPLPopErrorHandler();

    [LibraryImport(Library)]
    public static partial void VSIFree(nint memory);

    [LibraryImport(Library)]
    public static partial void CSLDestroy(nint list);

    [LibraryImport(Library)]
    public static partial int GDALGetDriverCount();

    [LibraryImport(Library)]
    public static partial nint GDALGetDriver(int index);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetDriverByName(string name);

    [LibraryImport(Library)]
    public static partial nint GDALGetDescription(nint item);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void GDALSetDescription(nint item, string text);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadataItem(nint item, string name, string? domain);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint GDALGetMetadata(DatasetHandle dataset, string domain);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALOpenEx(string name, uint flags, nint drivers, nint options, nint siblings);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial DatasetHandle GDALCreate(nint driver, string name, int columns, int rows, int bands, int type, nint options);

    [LibraryImport(Library)]
    public static partial void GDALClose(nint dataset);
}
