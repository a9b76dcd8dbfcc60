using GeoGrid.Gdal;
using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>Chooses between the built-in formulas and GDAL. In each method, <c>what</c> tells whose coordinates they are.</summary>
internal static class Reprojection
{
    public static readonly ErrorCode CrsMissing = new(ErrorKind.InvalidArgument);

    public static Crs RequireSource(Crs? crs, string what) =>
        crs ?? throw CrsMissing.Error($"-TargetCrs needs to know where {what} starts from, and it has no CRS. Give one with -Crs when importing.");

    /// <summary>In place.</summary>
    public static void Apply(double[] x, double[] y, Crs from, Crs to, string what, Work work)
    {
        if (from.IsSameAs(to))
        {
            return;
        }

        if (IsBuiltIn(from, to, what, work))
        {
            new CrsTransform(from, to, what, work).Apply(x, y);
        }
        else
        {
            GdalCrs.Transform(x, y, from, to, what, work);
        }
    }

    /// <summary>For a grid's many places. The datum shift suits those given in the first CRS, or failing that those in the second.</summary>
    public static PlaceMover Prepare(Crs from, Crs to, (double[] X, double[] Y) inFrom, (double[] X, double[] Y)? inTo, string what, Work work)
    {
        if (IsBuiltIn(from, to, what, work))
        {
            GlobeBounds[] others = inTo is var (toX, toY) ? [CrsTransform.BoundsOf(toX, toY, to)] : [];
            return new CrsTransform(from, to, what, work).Prepare([CrsTransform.BoundsOf(inFrom.X, inFrom.Y, from), .. others]);
        }

        // Any warning comes once, from this thread.
        GdalCrs.Transform([], [], from, to, what, work);
        return (x, y) => GdalCrs.Transform(x, y, from, to, what, work.Quietly(), forgives: true);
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

    /// <summary>Between datums GDAL runs if it is there, since it may have shift grids. It is an error if neither can.</summary>
    private static bool IsBuiltIn(Crs from, Crs to, string what, Work work)
    {
        if (!from.IsOnEarth || !to.IsOnEarth)
        {
            throw Errors.ReprojectionFailed.Error(
                $"There is no way from {from} to {to} for {what}: {(from.IsOnEarth ? to : from)} is a local system, which is not tied to the earth. Check both systems.");
        }

        var unusual = from.System is null ? from : to.System is null ? to : null;
        if (unusual is not null)
        {
            GdalLibrary.Require($"{unusual} has {unusual.Obstacle}, which is not built in. Reprojecting {what} from {from} to {to}");
        }

        bool isBuiltIn = unusual is null && (from.System!.Datum.IsSameAs(to.System!.Datum) || !GdalLibrary.Find().Found);
        work.Verbose($"Reprojecting {what} from {from} to {to}{(isBuiltIn ? "" : ", with GDAL")}.");
        return isBuiltIn;
    }
}
