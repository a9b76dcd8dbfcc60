using System.Runtime.InteropServices;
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
        List<Vertex> path = [];
        var store = new VertexStore(graph.Count + graph.Count / 16);
        foreach (bool loops in (ReadOnlySpan<bool>)[false, true])
        {
            for (int first = 0; first < graph.Count; first++)
            {
                if (segments[first].Walk != Segment.Unused || follows[first] != loops)
                {
                    continue;
                }

                graph.Work.ThrowIfCancelled();
                path.Clear();
                path.Add(segments[first].From);
                for (int i = first; i >= 0 && segments[i].Walk == Segment.Unused; i = graph.After(i))
                {
                    segments[i].Walk = lines.Count;
                    path.Add(segments[i].To);
                }

                lines.Add(Contourer.Factory.CreateLineString(store.Keep(CollectionsMarshal.AsSpan(path))));
            }
        }

        return [.. lines];
    }
}
