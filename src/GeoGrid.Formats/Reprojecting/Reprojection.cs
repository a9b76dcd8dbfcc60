using GeoGrid.Gdal;
using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>Chooses between the built-in formulas and GDAL. In each method, <c>what</c> tells whose coordinates they are.</summary>
internal static class Reprojection
{
    public static readonly ErrorCode CrsMissing = new(ErrorKind.InvalidArgument);

    public static Crs RequireSource(Crs? crs, string what) =>
        crs ?? throw CrsMissing.Error($"-TargetCrs needs to know where {what} starts from, and it has no CRS. Give one with -Crs when importing.");

    /// <summary>In place. Between datums GDAL runs if it is there, since it may have shift grids.</summary>
    public static void Apply(double[] x, double[] y, Crs from, Crs to, string what, Work work)
    {
        if (from.IsSameAs(to))
        {
            return;
        }

        if (!from.IsOnEarth || !to.IsOnEarth)
        {
            throw Errors.ReprojectionFailed.Error(
                $"There is no way from {from} to {to} for {what}: {(from.IsOnEarth ? to : from)} is a local system, which is not tied to the earth. Check both systems.");
        }

        if (from.System is not { } source || to.System is not { } target)
        {
            var unusual = from.System is null ? from : to;
            GdalLibrary.Require($"{unusual} has {unusual.Obstacle}, which is not built in. Reprojecting {what} from {from} to {to}");
        }
        else if (source.Datum.IsSameAs(target.Datum) || !GdalLibrary.Find().Found)
        {
            work.Verbose($"Reprojecting {what} from {from} to {to}.");
            new CrsTransform(from, to, what, work).Apply(x, y);
            return;
        }

        work.Verbose($"Reprojecting {what} from {from} to {to}, with GDAL.");
        GdalCrs.Transform(x, y, from, to, what, work);
    }

    /// <summary>Copies of the geometries with every vertex moved.</summary>
    public static Geometry[] Apply(IEnumerable<Geometry> geometries, Crs from, Crs to, string what, Work work)
    {
        Geometry[] copies = [.. geometries.Select(geometry => geometry.Copy())];
        var vertices = new VertexList(copies);
        var (x, y) = vertices.Read();
        Apply(x, y, from, to, what, work);
        vertices.Write(x, y);
        return copies;
    }
}
