using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>The box that one local solution serves. Its weight falls smoothly from 1 to 0 across each side, so neighbours overlap.</summary>
/// <param name="Overlap">How far it reaches beyond each side, as a share of its length.</param>
internal readonly record struct Pane(Box Core, double Overlap, int Depth = 0)
{
    /// <summary>Where the weight is above 0.</summary>
    public Box Support => Core.Grown(Core.Sides * Overlap);

    /// <summary>
    /// A cube far larger than the points' bounds, so that the panes outside them grow with their distance. A layer lies a third
    /// of the way up, where no halving ever comes near it.
    /// </summary>
    public static Pane Around(in Box points, bool isOnGlobe, double overlap)
    {
        double side = 16 * points.Diagonal;
        var sides = Vector256.Create(side, side, isOnGlobe ? side : 0, 0);
        var low = points.Center - sides * Vector256.Create(0.5, 0.5, 1.0 / 3, 0);
        return new(new(low, low + sides), overlap);
    }

    /// <summary>The two halves, cut across each axis in turn.</summary>
    [MethodImpl(Hot)]
    public (Pane, Pane) Split()
    {
        int axis = Depth % (Core.Sides[2] > 0 ? 3 : 2);
        double middle = Core.Center[axis];
        var low = Core with { High = Core.High.WithElement(axis, middle) };
        var high = Core with { Low = Core.Low.WithElement(axis, middle) };
        return (new(low, Overlap, Depth + 1), new(high, Overlap, Depth + 1));
    }

    /// <summary>The product over the axes of a step with two smooth derivatives.</summary>
    [MethodImpl(Inline)]
    public double WeightAt(Vector256<double> position)
    {
        var inside = Vector256.MinNative(position - Core.Low, Core.High - position) / (Core.Sides * (2 * Overlap)) + Vector256.Create(0.5);
        var t = Vector256.ClampNative(inside, Vector256<double>.Zero, Vector256<double>.One);
        var step = t * t * t * (Vector256.Create(10.0) + t * (t * 6 - Vector256.Create(15.0)));
        return step[0] * step[1] * (Core.Sides[2] > 0 ? step[2] : 1);
    }
}
