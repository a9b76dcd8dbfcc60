using GeoGrid.Gdal;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;

namespace GeoGrid.Formats;

internal static class Reprojection
{
    public static readonly ErrorCode CrsMissing = new(ErrorKind.InvalidArgument);

    public static Crs RequireSource(Crs? crs, string what) =>
        crs ?? throw CrsMissing.Error($"-TargetCrs needs to know where {what} starts from, and it has no CRS. Give one with -Crs when importing.");

    /// <summary>Copies of the geometries with every vertex moved.</summary>
    public static Geometry[] Apply(IEnumerable<Geometry> geometries, Crs from, Crs to, string what, Work work)
    {
        Geometry[] copies = [.. geometries.Select(geometry => geometry.Copy())];
        var sequences = new SequenceList();
        Array.ForEach(copies, copy => copy.Apply(sequences));
        double[] x = [.. sequences.All.SelectMany(sequence => Enumerable.Range(0, sequence.Count).Select(sequence.GetX))];
        double[] y = [.. sequences.All.SelectMany(sequence => Enumerable.Range(0, sequence.Count).Select(sequence.GetY))];
        GdalCrs.Transform(x, y, from, to, what, work);
        int next = 0;
        foreach (var sequence in sequences.All)
        {
            for (int i = 0; i < sequence.Count; i++, next++)
            {
                sequence.SetX(i, x[next]);
                sequence.SetY(i, y[next]);
            }
        }

        Array.ForEach(copies, copy => copy.GeometryChanged());
        return copies;
    }

    /// <summary>Straight edges bend in another CRS, so long ones are split first.</summary>
    public static Geometry ApplyToMask(Geometry mask, Crs from, Crs to, string what, Work work)
    {
        double step = Math.Max(mask.EnvelopeInternal.Diameter / 1000, double.Epsilon);
        var densifier = new NetTopologySuite.Densify.Densifier(mask) { DistanceTolerance = step, Validate = false };
        var moved = Apply([densifier.GetResultGeometry()], from, to, what, work)[0];
        if (to.IsInDegrees)
        {
            foreach (var polygon in PolygonExtracter.GetPolygons(moved).Cast<Polygon>().Where(polygon => !polygon.IsEmpty))
            {
                MendAtDateLine(polygon);
            }

            moved.GeometryChanged();
        }

        return moved;
    }

    /// <summary>A ring that steps from 179° to -179° would go round the globe, so it goes on to 181°. One round a pole stays as it is.</summary>
    private static void MendAtDateLine(Polygon polygon)
    {
        double? center = null;
        foreach (var ring in polygon.Holes.Prepend(polygon.Shell).Select(ring => ring.CoordinateSequence))
        {
            double[] x = new double[ring.Count];
            for (int i = 0; i < x.Length; i++)
            {
                x[i] = Longitudes.Near(ring.GetX(i), i > 0 ? x[i - 1] : center ?? ring.GetX(0));
            }

            for (int i = 0; x[0] == x[^1] && i < x.Length; i++)
            {
                ring.SetX(i, x[i]);
            }

            center ??= (x.Min() + x.Max()) / 2;
        }
    }

    private sealed class SequenceList : IEntireCoordinateSequenceFilter
    {
        public List<CoordinateSequence> All { get; } = [];

        public bool Done => false;

        public bool GeometryChanged => false;

        public void Filter(CoordinateSequence seq) => All.Add(seq);
    }
}
