using System.Runtime.InteropServices;

namespace GeoGrid.Gdal;

// Reference systems.
internal static unsafe partial class GdalApi
{
    [LibraryImport(Library)]
    public static partial nint OSRGetPROJSearchPaths();

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void OSRSetPROJSearchPaths(string?[] folders);

    [LibraryImport(Library)]
    public static partial CrsHandle OSRNewSpatialReference(nint wkt);

    [LibraryImport(Library)]
    public static partial void OSRRelease(nint crs);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRSetFromUserInput(CrsHandle crs, string definition);

    [LibraryImport(Library)]
    public static partial void OSRSetAxisMappingStrategy(CrsHandle crs, int strategy);

    [LibraryImport(Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int OSRExportToWktEx(nint crs, out nint wkt, string?[] options);

    [LibraryImport(Library)]
    public static partial nint OCTNewCoordinateTransformationOptions();

    [LibraryImport(Library)]
    public static partial int OCTCoordinateTransformationOptionsSetBallparkAllowed(nint options, int isAllowed);

    [LibraryImport(Library)]
    public static partial void OCTDestroyCoordinateTransformationOptions(nint options);

    [LibraryImport(Library)]
    public static partial TransformHandle OCTNewCoordinateTransformationEx(CrsHandle from, CrsHandle to, nint options);

    [LibraryImport(Library)]
    public static partial void OCTDestroyCoordinateTransformation(nint transform);

    [LibraryImport(Library)]
    public static partial int OCTTransformEx(TransformHandle transform, int count, Span<double> x, Span<double> y, nint z, Span<int> succeeded);
}
