namespace GeoGrid;

/// <summary>The rows of a strip: 24 sites from the first on.</summary>
internal readonly record struct StripRows(Sites Sites, int First)
{
    public bool HasBlocks => Sites.HasBlocksBefore(First + Strips.Height);

    /// <summary>The quadrature nodes of each row. A point is its own only node.</summary>
    public int NodeCount => HasBlocks ? Sites.Nodes.Length : 1;

    public StripRows AtNode(int node) => HasBlocks ? new(Sites.Nodes[node], First) : this;
}

/// <summary>Some columns of a strip, at most a chunk: the points from one number up to another.</summary>
internal readonly record struct StripColumns(Sites Points, int From, int To)
{
    /// <summary>The numbers in these columns.</summary>
    public int ItemCount => (To - From) * Strips.Height;

    /// <summary>Those that are single points. They come before the blocks.</summary>
    public StripColumns Singles => this with { To = Math.Clamp(Points.FirstBlock, From, To) };

    public StripColumns Blocks => this with { From = Singles.To };

    /// <summary>The quadrature nodes of each column, where all are single points or all are blocks.</summary>
    public int NodeCount => AreBlocks ? Points.Nodes.Length : 1;

    private bool AreBlocks => From >= Points.FirstBlock;

    public StripColumns AtNode(int node) => AreBlocks ? this with { Points = Points.Nodes[node] } : this;
}

/// <summary>Fills strips with covariances. That of a block is the average over its quadrature nodes, as in block kriging.</summary>
internal static class CovarianceStrips<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private const int Height = Strips.Height;

    [ThreadStatic]
    private static AlignedRoom? roomOfThread;

    /// <param name="nearest2">Each row's least squared distance from a single point so far, which this lowers.</param>
    [MethodImpl(Hot)]
    public static void Fill(Strip strip, StripRows rows, StripColumns columns, Covariance covariance, double[]? nearest2)
    {
        var singles = columns.Singles;
        if (covariance.Plain is { } radial && !rows.HasBlocks)
        {
            FillDistances(strip, rows, singles, nearest2);
            radial.Apply(strip.Items, strip.Column(singles.From), singles.ItemCount);
        }
        else
        {
            if (nearest2 is not null)
            {
                FillDistances(strip, rows, singles, nearest2);
            }

            Average(strip, rows, singles, covariance);
        }

        Average(strip, rows, columns.Blocks, covariance);
    }

    /// <summary>The mean over all pairs of a node of the rows and a node of the columns.</summary>
    [MethodImpl(Hot)]
    private static void Average(Strip strip, StripRows rows, StripColumns columns, Covariance covariance)
    {
        if (columns.ItemCount == 0)
        {
            return;
        }

        double weight = 1.0 / (rows.NodeCount * columns.NodeCount);
        strip.Items.AsSpan(strip.Column(columns.From), columns.ItemCount).Clear();
        foreach (var part in covariance.Parts)
        {
            for (int rowNode = 0; rowNode < rows.NodeCount; rowNode++)
            {
                for (int columnNode = 0; columnNode < columns.NodeCount; columnNode++)
                {
                    AddPart(strip, rows.AtNode(rowNode), columns.AtNode(columnNode), part, weight);
                }
            }
        }
    }

    [MethodImpl(Hot)]
    private static void AddPart(Strip strip, StripRows rows, StripColumns columns, in CovariancePart part, double weight)
    {
        var room = roomOfThread ??= new();
        room.Reserve(Strips.Chunk * Height);
        var distances2 = new Strip(room.Items, room.Start - columns.From * Height);
        if (part.Stretch is { } stretch)
        {
            FillStretchedDistances(distances2, rows, columns, stretch);
        }
        else
        {
            FillDistances(distances2, rows, columns, nearest2: null);
        }

        part.Radial.AddTo(strip.Items, strip.Column(columns.From), room.Items, room.Start, columns.ItemCount, weight);
    }

    [MethodImpl(Hot)]
    private static unsafe void FillDistances(Strip strip, StripRows rows, StripColumns columns, double[]? nearest2)
    {
        double[] items = strip.Items;
        var (sites, points) = (rows.Sites, columns.Points);
        fixed (double* pointX = points.X, pointY = points.Y, pointZ = points.Z)
        {
            for (int lane = 0; lane < Height; lane += TLanes.Count)
            {
                int site = rows.First + lane, at = strip.Column(columns.From) + lane;
                TLanes x = TLanes.Load(sites.X, site), y = TLanes.Load(sites.Y, site), z = TLanes.Load(sites.Z, site);
                var least = TLanes.All(double.PositiveInfinity);
                for (nint point = columns.From, end = columns.To; point < end; point++, at += Height)
                {
                    var dx = x - TLanes.All(pointX[point]);
                    var dy = y - TLanes.All(pointY[point]);
                    var dz = z - TLanes.All(pointZ[point]);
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
    private static unsafe void FillStretchedDistances(Strip strip, StripRows rows, StripColumns columns, Stretch stretch)
    {
        double[] items = strip.Items;
        var (sites, points) = (rows.Sites, columns.Points);
        fixed (double* pointX = points.X, pointY = points.Y, pointZ = points.Z)
        {
            for (int lane = 0; lane < Height; lane += TLanes.Count)
            {
                int site = rows.First + lane, at = strip.Column(columns.From) + lane;
                TLanes x = TLanes.Load(sites.X, site), y = TLanes.Load(sites.Y, site), z = TLanes.Load(sites.Z, site);
                for (nint point = columns.From, end = columns.To; point < end; point++, at += Height)
                {
                    var dx = x - TLanes.All(pointX[point]);
                    var dy = y - TLanes.All(pointY[point]);
                    var dz = z - TLanes.All(pointZ[point]);
                    stretch.Length2(dx, dy, dz).Store(items, at);
                }
            }
        }
    }
}
