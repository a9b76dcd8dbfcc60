namespace GeoGrid;

/// <summary>q^(−power/2) for a vector of squared distances q.</summary>
internal interface IWeight<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    TLanes Of(TLanes q);
}

/// <summary>Code that is compiled once for each vector width and form of the weight.</summary>
internal interface IWeighted<out TResult>
{
    TResult With<TLanes, TWeight>(TWeight weight)
        where TLanes : struct, ILanes<TLanes>
        where TWeight : struct, IWeight<TLanes>;
}

internal static class Weights
{
    /// <summary>Runs the code on the widest vectors and with the fastest form that the power has.</summary>
    public static TResult Run<TResult>(double power, IWeighted<TResult> code) =>
        Lanes.Use512 ? Run<Lanes512, TResult>(power, code) : Run<NativeLanes, TResult>(power, code);

    private static TResult Run<TLanes, TResult>(double power, IWeighted<TResult> code)
        where TLanes : struct, ILanes<TLanes> => power switch
        {
            2 => code.With<TLanes, Reciprocal<TLanes>>(default),
            <= 16 when power % 2 == 0 => code.With<TLanes, Raised<TLanes, Reciprocal<TLanes>>>(new((int)(power / 2))),
            <= 16 when power % 1 == 0 => code.With<TLanes, Raised<TLanes, InverseSqrt<TLanes>>>(new((int)power)),
            <= 16 when power % 0.5 == 0 => code.With<TLanes, Raised<TLanes, InverseFourthRoot<TLanes>>>(new((int)(power * 2))),
            _ => code.With<TLanes, AnyPower<TLanes>>(new(power)),
        };

    internal readonly struct Reciprocal<TLanes> : IWeight<TLanes>
        where TLanes : struct, ILanes<TLanes>
    {
        [MethodImpl(Inline)]
        public TLanes Of(TLanes q) => TLanes.All(1) / q;
    }

    private readonly struct InverseSqrt<TLanes> : IWeight<TLanes>
        where TLanes : struct, ILanes<TLanes>
    {
        [MethodImpl(Inline)]
        public TLanes Of(TLanes q) => TLanes.InverseSqrt(q);
    }

    private readonly struct InverseFourthRoot<TLanes> : IWeight<TLanes>
        where TLanes : struct, ILanes<TLanes>
    {
        [MethodImpl(Inline)]
        public TLanes Of(TLanes q) => TLanes.InverseFourthRoot(q);
    }

    /// <summary>A whole power of a root, by repeated squaring.</summary>
    private readonly struct Raised<TLanes, TRoot>(int exponent) : IWeight<TLanes>
        where TLanes : struct, ILanes<TLanes>
        where TRoot : struct, IWeight<TLanes>
    {
        [MethodImpl(Inline)]
        public TLanes Of(TLanes q)
        {
            var factor = default(TRoot).Of(q);
            var product = (exponent & 1) != 0 ? factor : TLanes.All(1);
            for (int bits = exponent >> 1; bits != 0; bits >>= 1)
            {
                factor *= factor;
                if ((bits & 1) != 0)
                {
                    product *= factor;
                }
            }

            return product;
        }
    }

    private readonly struct AnyPower<TLanes>(double power) : IWeight<TLanes>
        where TLanes : struct, ILanes<TLanes>
    {
        private readonly double exponent = -power / 2;

        [MethodImpl(Inline)]
        public TLanes Of(TLanes q) => LaneMath<TLanes>.Exp2(LaneMath<TLanes>.Log2(q) * TLanes.All(exponent));
    }
}
