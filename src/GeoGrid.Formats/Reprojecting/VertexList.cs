using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>The vertices of some geometries, as one list of X and one of Y.</summary>
internal sealed class VertexList : IEntireCoordinateSequenceFilter
{
    private readonly Geometry[] geometries;
    private readonly List<CoordinateSequence> sequences = [];

    public VertexList(Geometry[] geometries)
    {
        this.geometries = geometries;
        Array.ForEach(geometries, geometry => geometry.Apply(this));
    }

    bool IEntireCoordinateSequenceFilter.Done => false;

    bool IEntireCoordinateSequenceFilter.GeometryChanged => false;

    public (double[] X, double[] Y) Read() => (
        [.. sequences.SelectMany(sequence => Enumerable.Range(0, sequence.Count).Select(sequence.GetX))],
        [.. sequences.SelectMany(sequence => Enumerable.Range(0, sequence.Count).Select(sequence.GetY))]);

    public void Write(double[] x, double[] y)
    {
        int next = 0;
        foreach (var sequence in sequences)
        {
            for (int i = 0; i < sequence.Count; i++, next++)
            {
                sequence.SetX(i, x[next]);
                sequence.SetY(i, y[next]);
            }
        }

        Array.ForEach(geometries, geometry => geometry.GeometryChanged());
    }

    void IEntireCoordinateSequenceFilter.Filter(CoordinateSequence seq) => sequences.Add(seq);
}
