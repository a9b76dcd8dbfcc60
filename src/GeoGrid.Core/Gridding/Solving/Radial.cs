namespace GeoGrid;

/// <summary>A covariance as a function of squared distance, less its value at 0. For a variogram that is its negative.</summary>
internal abstract class Radial
{
    private interface IShape
    {
        static abstract TLanes Of<TLanes>(TLanes distance2)
            where TLanes : struct, ILanes<TLanes>;
    }

    /// <summary>r² ln r.</summary>
    public static Radial ThinPlate { get; } = new Shaped<Plate>(Math.Log(2) / 2);

    public static Radial Spherical(double sill) => new Shaped<Sphere>(sill);

    public static Radial Gaussian(double sill) => new Shaped<Bell>(sill);

    /// <param name="smoothness">0.5, 1.5 or 2.5.</param>
    public static Radial Matern(double sill, double smoothness) => smoothness switch
    {
        0.5 => new Shaped<Exponential>(sill),
        1.5 => new Shaped<Matern32>(sill),
        _ => new Shaped<Matern52>(sill),
    };

    /// <summary>Replaces squared distances with covariances, in whole vectors.</summary>
    public abstract void Apply(double[] items, int start, int count);

    /// <summary>Adds a multiple of the covariances at some squared distances to the sums, in whole vectors.</summary>
    public abstract void AddTo(double[] sums, int firstSum, double[] distances2, int firstDistance, int count, double weight);

    public double At(double distance)
    {
        double[] one = Lanes.Allocate(1);
        one[0] = distance * distance;
        Apply(one, 0, 1);
        return one[0];
    }

    /// <summary>r² log₂ r².</summary>
    private readonly struct Plate : IShape
    {
        [MethodImpl(Inline)]
        public static TLanes Of<TLanes>(TLanes distance2)
            where TLanes : struct, ILanes<TLanes> => distance2 * LaneMath<TLanes>.Log2(TLanes.Max(distance2, TLanes.All(1e-200)));
    }

    private readonly struct Sphere : IShape
    {
        [MethodImpl(Inline)]
        public static TLanes Of<TLanes>(TLanes distance2)
            where TLanes : struct, ILanes<TLanes>
        {
            var within = TLanes.Min(distance2, TLanes.All(1));
            return TLanes.Sqrt(within) * TLanes.MultiplyAdd(within, TLanes.All(0.5), TLanes.All(-1.5));
        }
    }

    private readonly struct Bell : IShape
    {
        [MethodImpl(Inline)]
        public static TLanes Of<TLanes>(TLanes distance2)
            where TLanes : struct, ILanes<TLanes> => LaneMath<TLanes>.Decay(distance2) - TLanes.All(1);
    }

    private readonly struct Exponential : IShape
    {
        [MethodImpl(Inline)]
        public static TLanes Of<TLanes>(TLanes distance2)
            where TLanes : struct, ILanes<TLanes> => LaneMath<TLanes>.Decay(TLanes.Sqrt(distance2)) - TLanes.All(1);
    }

    private readonly struct Matern32 : IShape
    {
        [MethodImpl(Inline)]
        public static TLanes Of<TLanes>(TLanes distance2)
            where TLanes : struct, ILanes<TLanes>
        {
            var distance = TLanes.Sqrt(distance2);
            return TLanes.MultiplyAdd(distance + TLanes.All(1), LaneMath<TLanes>.Decay(distance), TLanes.All(-1));
        }
    }

    private readonly struct Matern52 : IShape
    {
        [MethodImpl(Inline)]
        public static TLanes Of<TLanes>(TLanes distance2)
            where TLanes : struct, ILanes<TLanes>
        {
            var distance = TLanes.Sqrt(distance2);
            var factor = TLanes.MultiplyAdd(distance2, TLanes.All(1.0 / 3), distance + TLanes.All(1));
            return TLanes.MultiplyAdd(factor, LaneMath<TLanes>.Decay(distance), TLanes.All(-1));
        }
    }

    private sealed class Shaped<TShape>(double factor) : Radial
        where TShape : struct, IShape
    {
        [MethodImpl(Hot)]
        public override void Apply(double[] items, int start, int count)
        {
            if (Lanes.Use512)
            {
                Apply<Lanes512>(items, start, start + count);
            }
            else
            {
                Apply<NativeLanes>(items, start, start + count);
            }
        }

        [MethodImpl(Hot)]
        public override void AddTo(double[] sums, int firstSum, double[] distances2, int firstDistance, int count, double weight)
        {
            if (Lanes.Use512)
            {
                AddTo<Lanes512>(sums, firstSum, distances2, firstDistance, count, weight);
            }
            else
            {
                AddTo<NativeLanes>(sums, firstSum, distances2, firstDistance, count, weight);
            }
        }

        [MethodImpl(Apart)]
        private void AddTo<TLanes>(double[] sums, int firstSum, double[] distances2, int firstDistance, int count, double weight)
            where TLanes : struct, ILanes<TLanes>
        {
            var scale = TLanes.All(factor * weight);
            for (int i = 0; i < count; i += TLanes.Count)
            {
                var covariance = TShape.Of(TLanes.Load(distances2, firstDistance + i));
                TLanes.MultiplyAdd(covariance, scale, TLanes.Load(sums, firstSum + i)).Store(sums, firstSum + i);
            }
        }

        [MethodImpl(Apart)]
        private void Apply<TLanes>(double[] items, int start, int end)
            where TLanes : struct, ILanes<TLanes>
        {
            var scale = TLanes.All(factor);
            for (int i = start; i < end; i += TLanes.Count)
            {
                (TShape.Of(TLanes.Load(items, i)) * scale).Store(items, i);
            }
        }
    }
}
