using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>Turns a level's segments into lines: first those that start at the rim, then the loops.</summary>
internal static class LineTracer
{
    [MethodImpl(Hot)]
    public static LineString[] Trace(SegmentGraph graph)
    {
        var segments = graph.Segments;
        bool[] follows = new bool[graph.Count];
        for (int i = 0; i < graph.Count; i++)
        {
            if (segments[i].Walk == Segment.Unused && graph.After(i) is >= 0 and var next)
            {
                follows[next] = true;
            }
        }

        List<LineString> lines = [];
        List<double> coordinates = [];
        foreach (bool loops in (ReadOnlySpan<bool>)[false, true])
        {
            for (int first = 0; first < graph.Count; first++)
            {
                if (segments[first].Walk != Segment.Unused || follows[first] != loops)
                {
                    continue;
                }

                graph.Work.ThrowIfCancelled();
                coordinates.Clear();
                coordinates.Add(segments[first].From.X);
                coordinates.Add(segments[first].From.Y);
                for (int i = first; i >= 0 && segments[i].Walk == Segment.Unused; i = graph.After(i))
                {
                    segments[i].Walk = lines.Count;
                    coordinates.Add(segments[i].To.X);
                    coordinates.Add(segments[i].To.Y);
                }

                lines.Add(Contourer.Factory.CreateLineString(Contourer.Sequence([.. coordinates])));
            }
        }

        return [.. lines];
    }
}
