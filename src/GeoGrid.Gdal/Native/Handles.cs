using System.Runtime.InteropServices;

namespace GeoGrid.Gdal;

internal abstract class GdalHandle() : SafeHandle(0, ownsHandle: true)
{
    public override bool IsInvalid => handle == 0;

    protected abstract void Free();

    protected sealed override bool ReleaseHandle()
    {
        Free();
        return true;
    }
}

internal sealed class DatasetHandle : GdalHandle
{
    protected override void Free() => GdalApi.GDALClose(handle);
}

internal sealed class FeatureHandle : GdalHandle
{
    protected override void Free() => GdalApi.OGR_F_Destroy(handle);
}

internal sealed class CrsHandle : GdalHandle
{
    protected override void Free() => GdalApi.OSRRelease(handle);
}

internal sealed class TransformHandle : GdalHandle
{
    protected override void Free() => GdalApi.OCTDestroyCoordinateTransformation(handle);
}
