using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;

namespace GeoGrid;

/// <summary>
/// Douglas and Peucker's method, once for each border between two bands. A shortcut is taken only if the rectangle around the
/// stretch that it replaces holds no other vertex, so no two borders come to cross. The rim of the whole stays where it is.
/// NetTopologySuite's coverage simplifier goes by areas, and so keeps no distance.
/// </summary>
internal sealed class BorderSimplifier
{
    private const int Junction = -1, OnRim = -2;
    private readonly RingVertices vertices;
    private readonly double distance, rounding;

    /// <summary>For each vertex, the same one in the ring on the other side, or <see cref="Junction"/> or <see cref="OnRim"/>.</summary>
    private readonly int[] twins;
    private readonly bool[] isDropped;
    private readonly int[] firstRings;
    private readonly Polygon[][] bands;

    /// <param name="bands">All that together cover the grid, with those beyond the levels.</param>
    public BorderSimplifier(Polygon[][] bands, Extent bounds, double distance, Work work)
    {
        (this.bands, this.distance, rounding) = (bands, distance, 1e-14 * bounds.Magnitude);
        firstRings = new int[bands.Length + 1];
        for (int band = 0; band < bands.Length; band++)
        {
            firstRings[band + 1] = firstRings[band] + bands[band].Sum(polygon => polygon.Holes.Length + 1);
        }

        vertices = new([.. bands.SelectMany(band => band).SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell))], bounds, work);
        (twins, isDropped) = (LargeArray.Of<int>(vertices.All.Length), new bool[vertices.All.Length]);
        work.For("Simplifying", firstRings[^1], FindTwins);
        work.For("Simplifying", firstRings[^1], () => new List<int>(), SimplifyRing);
    }

    public Polygon[] Band(int band)
    {
        int next = firstRings[band];
        var store = new VertexStore((vertices.Starts[firstRings[band + 1]] - vertices.Starts[next]) / 3);
        List<Vertex> path = [];
        LinearRing NextRing() => Contourer.Factory.CreateLinearRing(store.Keep(Kept(next++, path)));
        return Array.ConvertAll(bands[band], polygon => Contourer.Factory.CreatePolygon(NextRing(), Array.ConvertAll(polygon.Holes, _ => NextRing())));
    }

    /// <summary>Lines that run along the borders, less the vertices that those have lost.</summary>
    public LineString[] Lines(LineString[] lines)
    {
        var store = new VertexStore(lines.Sum(line => line.NumPoints) / 3);
        return Array.ConvertAll(lines, line =>
        {
            var (all, isLoop) = (line.CoordinateSequence, line.IsClosed);
            List<Vertex> path = [.. Enumerable.Range(0, all.Count - (isLoop ? 1 : 0)).Select(i => new Vertex(all.GetX(i), all.GetY(i)))
                .Where((vertex, i) => !IsDropped(vertex) || (!isLoop && (i == 0 || i == all.Count - 1)))];
            path.AddRange(isLoop ? [path[0]] : []);
            return Contourer.Factory.CreateLineString(store.Keep(CollectionsMarshal.AsSpan(path)));
        });
    }

    [MethodImpl(Hot)]
    private bool IsDropped(Vertex vertex)
    {
        foreach (int other in vertices.Near(vertex))
        {
            if (isDropped[other] && vertices.All[other].IsAt(vertex))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Hot)]
    private Span<Vertex> Kept(int ring, List<Vertex> path)
    {
        path.Clear();
        for (int i = vertices.Starts[ring]; i < vertices.Starts[ring + 1]; i++)
        {
            if (!isDropped[i])
            {
                path.Add(vertices.All[i]);
            }
        }

        path.Add(path[0]);
        return CollectionsMarshal.AsSpan(path);
    }

    [MethodImpl(Hot)]
    private void FindTwins(int ring)
    {
        var all = vertices.All;
        for (int i = vertices.Starts[ring]; i < vertices.Starts[ring + 1]; i++)
        {
            int twin = OnRim;
            foreach (int other in vertices.Near(all[i]))
            {
                twin = other != i && all[other].IsAt(all[i]) ? (twin == OnRim ? other : Junction) : twin;
            }

            Vertex before = all[vertices.Previous(i)], after = all[vertices.Next(i)];
            twins[i] = twin < 0 || (all[vertices.Next(twin)].IsAt(before) && all[vertices.Previous(twin)].IsAt(after)) ? twin : Junction;
            isDropped[i] = twin == OnRim && ((before.X == all[i].X && after.X == all[i].X) || (before.Y == all[i].Y && after.Y == all[i].Y));
        }
    }

    /// <summary>Each border is done from the earlier of its two rings.</summary>
    [MethodImpl(Hot)]
    private void SimplifyRing(int ring, List<int> border)
    {
        int start = vertices.Starts[ring], fixedAt = twins.AsSpan(start..vertices.Starts[ring + 1]).IndexOfAnyInRange(OnRim, Junction);
        int first = start + Math.Max(fixedAt, 0), index = first;
        do
        {
            border.Clear();
            border.Add(index);
            do
            {
                border.Add(index = vertices.Next(index));
            }
            while (twins[index] >= 0 && index != first);

            // A border keeps a vertex between its ends, and a loop two, or it could fall onto another or onto itself.
            if (border.Count > 2 && twins[border[1]] > border[1])
            {
                Simplify(CollectionsMarshal.AsSpan(border), vertices.All[index].IsAt(vertices.All[border[0]]) ? 2 : 1);
            }
        }
        while (index != first);
    }

    [MethodImpl(Hot)]
    private void Simplify(ReadOnlySpan<int> stretch, int forcedSplits)
    {
        while (stretch.Length > 2)
        {
            var box = Measure(stretch, out int farthest, out double farthest2);
            if (forcedSplits <= 0 && farthest2 <= distance * distance && IsClear(stretch, box))
            {
                foreach (int index in stretch[1..^1])
                {
                    isDropped[index] = isDropped[twins[index]] = true;
                }

                return;
            }

            // The shorter part is a call and the longer a turn of the loop, so the stack stays shallow.
            bool isFirstShorter = farthest < stretch.Length / 2;
            Simplify(isFirstShorter ? stretch[..(farthest + 1)] : stretch[farthest..], --forcedSplits);
            stretch = isFirstShorter ? stretch[farthest..] : stretch[..(farthest + 1)];
        }
    }

    /// <summary>The stretch's bounds along its shortcut and to the left of it, and the vertex farthest from it.</summary>
    [MethodImpl(Hot)]
    private Extent Measure(ReadOnlySpan<int> stretch, out int farthest, out double farthest2)
    {
        var (from, (cos, sin, length)) = (vertices.All[stretch[0]], Direction(stretch));
        var box = new Extent(0, 0, length, 0);
        (farthest, farthest2) = (stretch.Length / 2, 0);
        for (int i = 1; i < stretch.Length - 1; i++)
        {
            double dx = vertices.All[stretch[i]].X - from.X, dy = vertices.All[stretch[i]].Y - from.Y, along = dx * cos + dy * sin, left = dy * cos - dx * sin;
            double beyond = double.MaxNative(double.MaxNative(-along, along - length), 0), away2 = left * left + beyond * beyond;
            (farthest, farthest2) = away2 > farthest2 ? (i, away2) : (farthest, farthest2);
            box = box.Union(new(along, left, along, left));
        }

        return new(box.XMin - rounding, box.YMin - rounding, box.XMax + rounding, box.YMax + rounding);
    }

    [MethodImpl(Inline)]
    private (double Cos, double Sin, double Length) Direction(ReadOnlySpan<int> stretch)
    {
        double dx = vertices.All[stretch[^1]].X - vertices.All[stretch[0]].X, dy = vertices.All[stretch[^1]].Y - vertices.All[stretch[0]].Y;
        double length = Math.Sqrt(dx * dx + dy * dy);
        return length > 0 ? (dx / length, dy / length, length) : (1, 0, 0);
    }

    [MethodImpl(Hot)]
    private bool IsClear(ReadOnlySpan<int> stretch, in Extent box)
    {
        var (all, (cos, sin, _)) = (vertices.All, Direction(stretch));
        Vertex from = all[stretch[0]], to = all[stretch[^1]];
        double centerX = from.X + box.CenterX * cos - box.CenterY * sin, centerY = from.Y + box.CenterX * sin + box.CenterY * cos;
        double halfWidth = (box.Width * Math.Abs(cos) + box.Height * Math.Abs(sin)) / 2, halfHeight = (box.Width * Math.Abs(sin) + box.Height * Math.Abs(cos)) / 2;
        for (int row = vertices.Row(centerY - halfHeight), last = vertices.Row(centerY + halfHeight); row <= last; row++)
        {
            // A slanting rectangle crosses only a part of each row of its bounds.
            double west = centerX - halfWidth, east = centerX + halfWidth;
            if (Math.Abs(sin) > 0.01)
            {
                double atSouth = (vertices.SouthOf(row) - centerY) * cos / sin, atNorth = (vertices.SouthOf(row + 1) - centerY) * cos / sin;
                double room = (box.Height / 2 + rounding) / Math.Abs(sin);
                west = double.MaxNative(west, centerX + double.MinNative(atSouth, atNorth) - room);
                east = double.MinNative(east, centerX + double.MaxNative(atSouth, atNorth) + room);
            }

            foreach (int other in west <= east ? vertices.In(row, west, east) : [])
            {
                double dx = all[other].X - from.X, dy = all[other].Y - from.Y, along = dx * cos + dy * sin, left = dy * cos - dx * sin;
                bool isInBox = along >= box.XMin & along <= box.XMax & left >= box.YMin & left <= box.YMax;
                if (isInBox && !IsWithin(other, stretch) && !IsWithin(twins[other], stretch) && !all[other].IsAt(from) && !all[other].IsAt(to))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(Inline)]
    private bool IsWithin(int index, ReadOnlySpan<int> stretch) => stretch[0] < stretch[^1]
        ? index > stretch[0] && index < stretch[^1]
        : index >= 0 && vertices.RingOf[index] == vertices.RingOf[stretch[0]] && (index > stretch[0] || index < stretch[^1]);
}
