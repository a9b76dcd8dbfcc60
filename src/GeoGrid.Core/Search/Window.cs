namespace GeoGrid;

/// <summary>The ellipse or block around a place, in offsets from that place. The border is inside.</summary>
internal readonly struct Window
{
    private readonly double r1, r2, cos, sin, border, aspect;
    private readonly bool isBlock;

    public Window(SearchOptions options)
    {
        r1 = options.Radius ?? double.PositiveInfinity;
        r2 = options.Radius2 ?? r1;
        aspect = r1 == r2 ? 1 : r1 / r2;
        isBlock = options.Window == SearchWindow.Block;
        (sin, cos) = double.SinCosPi((options.Angle ?? 0) % 360 / 180);

        // Quarter turns are exact. Any other turn rounds, and must not push a point on the border out.
        border = sin * cos == 0 ? 1 : 1 + 4e-15;
        IsCircle = !isBlock && r1 == r2;
        Reach2 = Farthest2();
    }

    private Window(in Window other, double radius)
    {
        this = other;
        (r1, r2) = (radius, other.r1 == other.r2 ? radius : other.r2 * radius / other.r1);
        Reach2 = Farthest2();
    }

    public bool IsCircle { get; }

    /// <summary>No point in the window has a larger squared distance.</summary>
    public double Reach2 { get; }

    [MethodImpl(Inline)]
    public bool Contains(double dx, double dy, double distance2)
    {
        if (IsCircle)
        {
            return distance2 <= r1 * r1;
        }

        double u = dx * cos + dy * sin, v = dy * cos - dx * sin;
        return isBlock
            ? Math.Abs(u) <= r1 * border && Math.Abs(v) <= r2 * border
            : u * r2 * (u * r2) + v * r1 * (v * r1) <= r1 * r2 * (r1 * r2) * border;
    }

    /// <summary>The same test for a window that is not a circle, rounding for rounding, on whole vectors.</summary>
    [MethodImpl(Inline)]
    public TLanes Contains<TLanes>(TLanes dx, TLanes dy)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes u = dx * TLanes.All(cos) + dy * TLanes.All(sin), v = dy * TLanes.All(cos) - dx * TLanes.All(sin);
        if (isBlock)
        {
            return TLanes.AtMost(TLanes.Abs(u), TLanes.All(r1 * border)) & TLanes.AtMost(TLanes.Abs(v), TLanes.All(r2 * border));
        }

        u *= TLanes.All(r2);
        v *= TLanes.All(r1);
        return TLanes.AtMost(u * u + v * v, TLanes.All(r1 * r2 * (r1 * r2) * border));
    }

    /// <summary>Whether points are clearly in the window of every place in a box. A window is convex, so the corners tell.</summary>
    [MethodImpl(Inline)]
    public TLanes HoldsFromAll<TLanes>(TLanes x, TLanes y, in Extent box)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes west = x - TLanes.All(box.XMin), east = x - TLanes.All(box.XMax), south = y - TLanes.All(box.YMin), north = y - TLanes.All(box.YMax);
        if (IsCircle)
        {
            return TLanes.AtMost(TLanes.Max(west * west, east * east) + TLanes.Max(south * south, north * north), TLanes.All(r1 * r1));
        }

        var farthest2 = TLanes.Max(TLanes.Max(Gauge2(west, south), Gauge2(west, north)), TLanes.Max(Gauge2(east, south), Gauge2(east, north)));
        return TLanes.AtMost(farthest2, TLanes.All(r1 * r1 * (1 - 1e-9)));
    }

    /// <summary>False only for points that are in the window of no place in the box.</summary>
    [MethodImpl(Inline)]
    public TLanes MayHoldFromAny<TLanes>(TLanes x, TLanes y, in Extent box)
        where TLanes : struct, ILanes<TLanes>
    {
        if (IsCircle)
        {
            return TLanes.AtMost(Gap2(x, y, box), TLanes.All(r1 * r1));
        }

        double reach = (r1 + Sway(box)) * (1 + 1e-9);
        return TLanes.AtMost(Gauge2(x - TLanes.All(box.CenterX), y - TLanes.All(box.CenterY)), TLanes.All(reach * reach));
    }

    /// <summary>The most by which a point's <see cref="Gauge"/> differs between the centre of a box, as it is rounded, and any place in it.</summary>
    [MethodImpl(Inline)]
    public double Sway(in Extent box)
    {
        double rounding = 1e-15 * (Math.Abs(box.XMin) + Math.Abs(box.YMin)), width = box.Width + rounding, height = box.Height + rounding;
        return double.MaxNative(Gauge(width, height), Gauge(width, -height)) / 2;
    }

    /// <summary>True only if every offset in the rectangle is in the window.</summary>
    [MethodImpl(Inline)]
    public bool HoldsAll(in Extent offsets) => IsCircle ? offsets.Farthest2 <= r1 * r1 : r1 * (1 - 1e-9) >= double.MaxNative(
        double.MaxNative(Gauge(offsets.XMin, offsets.YMin), Gauge(offsets.XMin, offsets.YMax)),
        double.MaxNative(Gauge(offsets.XMax, offsets.YMin), Gauge(offsets.XMax, offsets.YMax)));

    /// <summary>The squared distances of points from a box.</summary>
    [MethodImpl(Inline)]
    private static TLanes Gap2<TLanes>(TLanes x, TLanes y, in Extent box)
        where TLanes : struct, ILanes<TLanes>
    {
        var gapX = TLanes.Min(TLanes.Min(x - TLanes.All(box.XMin), TLanes.All(box.XMax) - x), default);
        var gapY = TLanes.Min(TLanes.Min(y - TLanes.All(box.YMin), TLanes.All(box.YMax) - y), default);
        return gapX * gapX + gapY * gapY;
    }

    /// <summary>The square of <see cref="Gauge"/>.</summary>
    [MethodImpl(Inline)]
    public TLanes Gauge2<TLanes>(TLanes dx, TLanes dy)
        where TLanes : struct, ILanes<TLanes>
    {
        TLanes u = dx * TLanes.All(cos) + dy * TLanes.All(sin), v = (dy * TLanes.All(cos) - dx * TLanes.All(sin)) * TLanes.All(aspect);
        return isBlock ? TLanes.Max(u * u, v * v) : u * u + v * v;
    }

    /// <summary>False only if no offset in the rectangle is in the window.</summary>
    [MethodImpl(Inline)]
    public bool MayTouch(in Extent offsets) => IsCircle || LeastGauge(offsets) <= r1;

    /// <summary>The first radius at which a window of this shape just holds the offset.</summary>
    [MethodImpl(Inline)]
    public double Gauge(double dx, double dy) => GaugeAlongAxes(Math.Abs(dx * cos + dy * sin), Math.Abs(dy * cos - dx * sin));

    /// <summary>A lower bound of <see cref="Gauge"/> over a rectangle of offsets, from its bounds along the window's axes.</summary>
    [MethodImpl(Inline)]
    public double LeastGauge(in Extent offsets)
    {
        double x = offsets.CenterX, y = offsets.CenterY, halfX = offsets.Width / 2, halfY = offsets.Height / 2;
        double rounding = 1e-14 * (Math.Abs(x) + Math.Abs(y) + halfX + halfY);
        double u = Math.Abs(x * cos + y * sin) - halfX * Math.Abs(cos) - halfY * Math.Abs(sin) - rounding;
        double v = Math.Abs(y * cos - x * sin) - halfX * Math.Abs(sin) - halfY * Math.Abs(cos) - rounding;
        return GaugeAlongAxes(double.MaxNative(u, 0), double.MaxNative(v, 0));
    }

    /// <summary>A lower bound of <see cref="Gauge"/> over offsets at least this far away.</summary>
    [MethodImpl(Inline)]
    public double LeastGauge(double distance2) => r1 * Math.Sqrt(distance2 / Reach2) * (1 - 1e-12);

    /// <summary>The window after the fewest steps of growth that bring the offset inside.</summary>
    [MethodImpl(Hot)]
    public Window GrownToHold(double dx, double dy, double distance2, double step)
    {
        // The quotient can be a step off through rounding, so the border test has the last word.
        double gauge = Gauge(dx, dy), steps = Math.Max(0, Math.Ceiling((gauge - r1) / step) - 1);
        for (int more = 0; more < 3; more++)
        {
            var grown = steps + more == 0 ? this : new Window(this, r1 + (steps + more) * step);
            if (grown.Contains(dx, dy, distance2))
            {
                return grown;
            }
        }

        // The steps are finer than the radius can resolve.
        return new Window(this, gauge * (1 + 1e-14));
    }

    [MethodImpl(Inline)]
    private double GaugeAlongAxes(double u, double v)
    {
        v *= aspect;
        return isBlock ? double.MaxNative(u, v) : Math.Sqrt(u * u + v * v);
    }

    private double Farthest2() => IsCircle ? r1 * r1 : (isBlock ? r1 * r1 + r2 * r2 : Math.Max(r1 * r1, r2 * r2)) * (1 + 1e-12);
}
