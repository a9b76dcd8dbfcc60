namespace GeoGrid;

/// <summary>
/// Fills strips with covariances. That of a block is the average over its quadrature nodes, as in block kriging.
/// </summary>
internal static class CovarianceStrips<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int Height = Strips.Height;

    [ThreadStatic]
    private static AlignedRoom? roomOfThread;

    /// <summary>Rows are 24 sites from <paramref name="firstSite"/> on, and columns are at most a chunk of the points.</summary>
    /// <param name="nearest2">Each row's least squared distance from a single point so far, which this lowers.</param>
    [MethodImpl(Hot)]
    public static void Fill(Strip strip, Sites sites, int firstSite, Sites points, (int From, int To) columns, Covariance covariance, double[]? nearest2 = null)
    {
        var rows = sites.HasBlocksBefore(firstSite + Height) ? sites.Nodes : new ReadOnlySpan<Sites>(in sites);
        int firstBlock = Math.Clamp(points.FirstBlock, columns.From, columns.To);
        var singles = (columns.From, firstBlock);
        if (covariance.Plain is { } radial && rows.Length == 1)
        {
            FillDistances(strip, sites, firstSite, points, singles, nearest2);
            radial.Apply(strip.Items, strip.Column(columns.From), (firstBlock - columns.From) * Height);
        }
        else
        {
            if (nearest2 is not null)
            {
                FillDistances(strip, sites, firstSite, points, singles, nearest2);
            }

            Average(strip, rows, firstSite, new(in points), singles, covariance);
        }

        Average(strip, rows, firstSite, points.Nodes, (firstBlock, columns.To), covariance);
    }

    /// <summary>The mean over all pairs of a node of the rows and a node of the columns.</summary>
    [MethodImpl(Hot)]
    private static void Average(Strip strip, ReadOnlySpan<Sites> rows, int firstSite, ReadOnlySpan<Sites> points, (int From, int To) columns, Covariance covariance)
    {
        int start = strip.Column(columns.From), count = (columns.To - columns.From) * Height;
        if (count == 0)
        {
            return;
        }

        var room = roomOfThread ??= new();
        room.Reserve(Strips.Chunk * Height);
        var scratch = new Strip(room.Items, room.Start - columns.From * Height);
        double weight = 1.0 / (rows.Length * points.Length);
        strip.Items.AsSpan(start, count).Clear();
        foreach (var (radial, stretch) in covariance.Parts)
        {
            foreach (var rowNodes in rows)
            {
                foreach (var columnNodes in points)
                {
                    if (stretch is null)
                    {
                        FillDistances(scratch, rowNodes, firstSite, columnNodes, columns, null);
                    }
                    else
                    {
                        FillStretchedDistances(scratch, rowNodes, firstSite, columnNodes, columns, stretch.Value);
                    }

                    radial.AddTo(strip.Items, start, room.Items, room.Start, count, weight);
                }
            }
        }
    }

    [MethodImpl(Hot)]
    private static unsafe void FillDistances(Strip strip, Sites sites, int firstSite, Sites points, (int From, int To) columns, double[]? nearest2)
    {
        double[] items = strip.Items;
        fixed (double* pointX = points.X, pointY = points.Y, pointZ = points.Z)
        {
            for (int lane = 0; lane < Height; lane += TLanes.Count)
            {
                int site = firstSite + lane, at = strip.Column(columns.From) + lane;
                TLanes x = TLanes.Load(sites.X, site), y = TLanes.Load(sites.Y, site), z = TLanes.Load(sites.Z, site);
                var least = TLanes.All(double.PositiveInfinity);
                for (nint point = columns.From; point < columns.To; point++, at += Height)
                {
                    TLanes dx = x - TLanes.All(pointX[point]), dy = y - TLanes.All(pointY[point]), dz = z - TLanes.All(pointZ[point]);
                    var distance2 = TLanes.MultiplyAdd(dx, dx, TLanes.MultiplyAdd(dy, dy, dz * dz));
                    distance2.Store(items, at);
                    least = TLanes.Min(least, distance2);
                }

                if (nearest2 is not null)
                {
                    TLanes.Min(least, TLanes.Load(nearest2, lane)).Store(nearest2, lane);
                }
            }
        }
    }

    [MethodImpl(Hot)]
    private static unsafe void FillStretchedDistances(Strip strip, Sites sites, int firstSite, Sites points, (int From, int To) columns, Stretch stretch)
    {
        double[] items = strip.Items;
        fixed (double* pointX = points.X, pointY = points.Y, pointZ = points.Z)
        {
            for (int lane = 0; lane < Height; lane += TLanes.Count)
            {
                int site = firstSite + lane, at = strip.Column(columns.From) + lane;
                TLanes x = TLanes.Load(sites.X, site), y = TLanes.Load(sites.Y, site), z = TLanes.Load(sites.Z, site);
                for (nint point = columns.From; point < columns.To; point++, at += Height)
                {
                    stretch.Length2(x - TLanes.All(pointX[point]), y - TLanes.All(pointY[point]), z - TLanes.All(pointZ[point])).Store(items, at);
                }
            }
        }
    }
}
