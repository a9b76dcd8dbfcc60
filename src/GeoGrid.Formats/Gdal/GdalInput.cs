using GeoGrid.Gdal;
using static GeoGrid.Gdal.GdalApi;

namespace GeoGrid.Formats;

/// <summary>A dataset that is open for reading, with the scope that catches what GDAL says about it.</summary>
internal sealed class GdalInput : IDisposable
{
    private readonly InputFile file;

    /// <param name="purpose">The start of a sentence that ends "needs GDAL".</param>
    public GdalInput(InputFile file, bool raster, string purpose, Work work)
    {
        (this.file, Scope) = (file, GdalScope.Open(purpose, file.Path, work));

        // Left to itself, GDAL reads text as 32-bit floats, and drops the datum shift that a file states.
        Array.ForEach(["AAIGRID_DATATYPE", "GRASSASCIIGRID_DATATYPE", "GXF_DATATYPE"], option => Scope.Set(option, "Float64"));
        Scope.Set("OSR_STRIP_TOWGS84", "NO");
        Dataset = GDALOpenEx(file.Path, (raster ? OpenRaster : OpenVector) | ExplainFailure, 0, 0, 0);
        try
        {
            Scope.Check(!Dataset.IsInvalid, Errors.ReadFailed, $"GDAL could not open {file.Label} as {(raster ? "a raster" : "features")}",
                "Check that it is whole, and of that kind.");
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public GdalScope Scope { get; }

    public DatasetHandle Dataset { get; }

    public void CheckRead(bool succeeded) =>
        Scope.Check(succeeded, Errors.CorruptFile, $"{file.Label} could not be read to its end", "Copy or export it again.");

    public void Dispose()
    {
        Dataset.Dispose();
        Scope.Dispose();
    }
}
