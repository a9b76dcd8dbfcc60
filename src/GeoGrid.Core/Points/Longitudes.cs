namespace GeoGrid;

/// <summary>A longitude and the same one 360° on are one place. Data count from 0 to 360 or from -180 to 180, and must still meet.</summary>
internal static class Longitudes
{
    /// <summary>With no gap this wide, points lie all round the globe, and where their extent starts is not worth changing.</summary>
    private const double WideGap = 90;

    /// <summary>The same longitude within 180° of a centre.</summary>
    [MethodImpl(Inline)]
    public static double Near(double longitude, double center) => longitude - 360 * Math.Round((longitude - center) / 360);

    /// <summary>The layer with its longitudes counted as an area counts them. It is the same layer if both count alike.</summary>
    public static PointLayer Facing(PointLayer layer, Extent area)
    {
        var own = layer.Extent;
        bool countsOtherwise = (own.XMax > 180 && area.XMin < 0) || (own.XMin < 0 && area.XMax > 180) || own.XMin < -180 || area.XMin < -180;
        return countsOtherwise ? Around(layer, area.CenterX) : layer;
    }

    /// <summary>The layer with its longitudes in the shortest run that holds them all. Null if they lie all round the globe.</summary>
    public static PointLayer? ShortWay(PointLayer layer)
    {
        if (layer.Extent.Width <= 180)
        {
            return layer;
        }

        var (west, gap) = WidestGap(layer.X);
        if (gap < WideGap)
        {
            return null;
        }

        // The run starts from -180 to 180, unless it would then pass 360.
        double span = 360 - gap, start = west + span > 360 ? west - 360 : west;
        return span < layer.Extent.Width - 1e-9 ? Around(layer, start + span / 2) : layer;
    }

    /// <summary>A longitude stays within ±360, as every check of degrees expects.</summary>
    public static PointLayer Around(PointLayer layer, double center)
    {
        double[] moved = Array.ConvertAll(layer.X, x => Near(x, center) is var near && Math.Abs(near) <= 360 ? near : x);
        return new(layer.Name, layer.ValueField, layer.Crs, moved, layer.Y, layer.Values) { Labels = layer.Labels };
    }

    /// <summary>The east end and the width of the widest stretch with no point. One of a degree or less may be missed.</summary>
    [MethodImpl(Hot)]
    private static (double End, double Width) WidestGap(double[] longitudes)
    {
        var degrees = new (double West, double East)[361];
        Array.Fill(degrees, (double.PositiveInfinity, double.NegativeInfinity));
        foreach (double longitude in longitudes)
        {
            double x = Near(longitude, 0);
            ref var degree = ref degrees[(int)(x + 180)];
            degree = (Math.Min(degree.West, x), Math.Max(degree.East, x));
        }

        var held = Array.FindAll(degrees, degree => degree.West <= degree.East);
        return held.Select((degree, i) => (End: degree.West, Width: degree.West - (i == 0 ? held[^1].East - 360 : held[i - 1].East))).MaxBy(gap => gap.Width);
    }
}
