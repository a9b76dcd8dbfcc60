namespace GeoGrid;

/// <summary>Kriging systems of one small size, side by side, one in each lane of a vector.</summary>
internal abstract class SmallSystems
{
    /// <summary>The estimate and its variance in each lane.</summary>
    public double[] Values { get; } = Lanes.Allocate(0);

    public double[] Variances { get; } = Lanes.Allocate(0);

    /// <summary>The least squared distance from each lane's place to its points.</summary>
    public double[] Nearest2 { get; } = Lanes.Allocate(0);

    public abstract int Count { get; }

    public static SmallSystems WithTerms(int terms) => Lanes.Use512 ? new SmallSystems<Lanes512>(terms) : new SmallSystems<NativeLanes>(terms);

    /// <summary>The number of points in each. A lane that is then given none gives nonsense, and disturbs no other.</summary>
    public abstract void Resize(int size);

    public abstract void SetPoints(int lane, Sites sites, ReadOnlySpan<int> members);

    /// <param name="covariance">Of a variogram with a sill of at most 1.</param>
    public abstract void Factor(Covariance covariance, double nugget);

    public abstract void SetPlace(int lane, Sites sites, int site);

    public abstract void Estimate(Covariance covariance, double nugget);
}

/// <summary>
/// The covariances, bordered by the terms of the trend and then by the values, go through elimination without pivoting: the
/// points' pivots are positive and the terms' negative. A term that the others determine, as on a line of points, drops out.
/// </summary>
internal sealed class SmallSystems<TLanes>(int terms) : SmallSystems
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>The fields of a site, each a vector. The terms follow them.</summary>
    private const int X = 0, Y = 1, Z = 2, Value = 3, FirstTerm = 4;

    private readonly AlignedRoom room = new();
    private int size, order, sitesStart, scratchStart, matrixStart;

    public override int Count => TLanes.Count;

    [MethodImpl(Hot)]
    public override void Resize(int size)
    {
        (this.size, order) = (size, size + 1 + terms);
        int siteItems = (size + 1) * (FirstTerm + terms) * TLanes.Count;
        int rowItems = (order + 1) * TLanes.Count;
        room.Reserve(siteItems + rowItems + (order + 1) * rowItems);
        sitesStart = room.Start;
        scratchStart = sitesStart + siteItems;
        matrixStart = scratchStart + rowItems;
    }

    [MethodImpl(Hot)]
    public override void SetPoints(int lane, Sites sites, ReadOnlySpan<int> members)
    {
        for (int i = 0; i < members.Length; i++)
        {
            Set(i, lane, sites, members[i]);
        }
    }

    [MethodImpl(Hot)]
    public override void SetPlace(int lane, Sites sites, int site) => Set(size, lane, sites, site);

    [MethodImpl(Hot)]
    public override void Factor(Covariance covariance, double nugget)
    {
        double[] items = room.Items;
        for (int row = 0; row < size; row++)
        {
            FillRow(row, row + 1, covariance);
            TLanes.All(1 + nugget).Store(items, At(row, row));
            (Field(row, Value) - Field(0, Value)).Store(items, At(row, order));
        }

        items.AsSpan(At(size, 0), At(order, 0) - At(size, 0)).Clear();
        for (int row = 0; row < size; row++)
        {
            Eliminate(row, TLanes.Less(TLanes.All(1e-14), TLanes.Load(items, At(row, row))));
        }

        // The place's row is free until an estimate, and holds how large each term's pivot is before the other terms are taken off.
        for (int row = size; row < order; row++)
        {
            (TLanes.Load(items, At(row, row)) * TLanes.All(1e-10)).Store(items, At(order, row));
        }

        for (int row = size; row < order; row++)
        {
            Eliminate(row, TLanes.Less(TLanes.Load(items, At(row, row)), TLanes.Load(items, At(order, row))));
        }
    }

    [MethodImpl(Hot)]
    public override void Estimate(Covariance covariance, double nugget)
    {
        double[] items = room.Items;
        FillRow(order, 0, covariance);
        TLanes value = TLanes.All(0), variance = TLanes.All(1 + nugget);
        for (int row = 0; row < order; row++)
        {
            var rest = TLanes.Load(items, At(order, row));
            var factor = rest * TLanes.Load(items, At(row, row));
            value = TLanes.MultiplyAdd(factor, TLanes.Load(items, At(row, order)), value);
            variance = TLanes.LessProduct(factor, rest, variance);
            Subtract(items, At(order, row + 1), At(row, row + 1), order - row - 1, factor);
        }

        (value + Field(0, Value)).Store(Values, 0);
        TLanes.Max(variance, TLanes.All(0)).Store(Variances, 0);
    }

    [MethodImpl(Inline)]
    private static void Subtract(double[] items, int target, int source, int count, TLanes factor)
    {
        for (int end = source + count * TLanes.Count; source < end; source += TLanes.Count, target += TLanes.Count)
        {
            TLanes.LessProduct(factor, TLanes.Load(items, source), TLanes.Load(items, target)).Store(items, target);
        }
    }

    [MethodImpl(Inline)]
    private int At(int row, int column) => matrixStart + (row * (order + 1) + column) * TLanes.Count;

    [MethodImpl(Inline)]
    private int SiteAt(int site) => sitesStart + site * (FirstTerm + terms) * TLanes.Count;

    [MethodImpl(Inline)]
    private TLanes Field(int site, int field) => TLanes.Load(room.Items, SiteAt(site) + field * TLanes.Count);

    [MethodImpl(Inline)]
    private void Set(int slot, int lane, Sites sites, int site)
    {
        double[] items = room.Items;
        int at = SiteAt(slot) + lane, w = TLanes.Count;
        (items[at + X * w], items[at + Y * w], items[at + Z * w]) = (sites.X[site], sites.Y[site], sites.Z[site]);
        items[at + Value * w] = sites.Values[site];
        for (int term = 0; term < terms; term++)
        {
            items[at + (FirstTerm + term) * w] = sites.Terms[term][site];
        }
    }

    /// <summary>The covariances of a point, or in the last row of the place, and its terms. It notes its least squared distance.</summary>
    [MethodImpl(Hot)]
    private void FillRow(int row, int firstColumn, Covariance covariance)
    {
        double[] items = room.Items;
        int site = Math.Min(row, size), start = At(row, firstColumn), end = At(row, size);
        TLanes x = Field(site, X), y = Field(site, Y), z = Field(site, Z), least = TLanes.All(double.PositiveInfinity);
        int w = TLanes.Count, stride = SiteAt(1) - SiteAt(0);
        for (int other = SiteAt(firstColumn), at = start; at < end; other += stride, at += w)
        {
            TLanes dx = TLanes.Load(items, other + X * w) - x, dy = TLanes.Load(items, other + Y * w) - y, dz = TLanes.Load(items, other + Z * w) - z;
            var distance2 = TLanes.MultiplyAdd(dx, dx, TLanes.MultiplyAdd(dy, dy, dz * dz));
            distance2.Store(items, at);
            least = TLanes.Min(least, distance2);
        }

        least.Store(Nearest2, 0);
        if (covariance.Plain is { } radial)
        {
            radial.Apply(items, start, end - start);
        }
        else
        {
            SumParts(row, firstColumn, covariance);
        }

        for (int at = start; at < end; at += TLanes.Count)
        {
            (TLanes.Load(items, at) + TLanes.All(1)).Store(items, at);
        }

        TLanes.All(1).Store(items, end);
        for (int term = 0; term < terms; term++)
        {
            (Field(site, FirstTerm + term) - Field(0, FirstTerm + term)).Store(items, At(row, size + 1 + term));
        }
    }

    /// <summary>Fills a row with a covariance whose parts each measure distance in their own way.</summary>
    [MethodImpl(Hot)]
    private void SumParts(int row, int firstColumn, Covariance covariance)
    {
        double[] items = room.Items;
        int site = Math.Min(row, size), start = At(row, firstColumn), count = At(row, size) - start;
        TLanes x = Field(site, X), y = Field(site, Y), z = Field(site, Z);
        int w = TLanes.Count, stride = SiteAt(1) - SiteAt(0);
        items.AsSpan(start, count).Clear();
        foreach (var part in covariance.Parts)
        {
            var stretch = part.Stretch ?? Stretch.None;
            for (int other = SiteAt(firstColumn), at = 0; at < count; other += stride, at += w)
            {
                TLanes dx = TLanes.Load(items, other + X * w) - x, dy = TLanes.Load(items, other + Y * w) - y, dz = TLanes.Load(items, other + Z * w) - z;
                stretch.Length2(dx, dy, dz).Store(items, scratchStart + at);
            }

            part.Radial.AddTo(items, start, items, scratchStart, count, weight: 1);
        }
    }

    /// <summary>It leaves the inverse of the pivot on the diagonal, or 0 in the lanes where the row drops out.</summary>
    [MethodImpl(Hot)]
    private void Eliminate(int pivot, TLanes counts)
    {
        double[] items = room.Items;
        var inverse = (TLanes.All(1) / TLanes.Load(items, At(pivot, pivot))) & counts;
        inverse.Store(items, At(pivot, pivot));
        for (int row = pivot + 1, source = At(pivot, row), target = At(row, row); row < order; row++, source += TLanes.Count, target += (order + 2) * TLanes.Count)
        {
            Subtract(items, target, source, order + 1 - row, TLanes.Load(items, source) * inverse);
        }
    }
}
