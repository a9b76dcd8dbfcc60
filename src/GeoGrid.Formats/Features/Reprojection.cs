using GeoGrid.Gdal;
using NetTopologySuite.Geometries;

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
        var densifier = new NetTopologySuite.Densify.Densifier(
            mask)
        { DistanceTolerance = Math.Max(mask.EnvelopeInternal.Diameter / 1000, double.Epsilon), Validate = false };
        return Apply([densifier.GetResultGeometry()], from, to, what, work)[0];
    }

    private sealed class SequenceList : IEntireCoordinateSequenceFilter
    {
        public List<CoordinateSequence> All { get; } = [];

        public bool Done => false;

        public bool GeometryChanged => false;

        public void Filter(CoordinateSequence seq) => All.Add(seq);
    }
}
