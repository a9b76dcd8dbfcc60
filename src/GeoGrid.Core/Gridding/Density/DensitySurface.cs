using System.Numerics;

namespace GeoGrid;

/// <summary>The sum of a kernel around each point. On the plane, a block of places shares one walk of the tree.</summary>
/// <param name="scale">The density of one point that is spread evenly over the disc.</param>
internal sealed class DensitySurface(SearchScope scope, DensityKernel kernel, double scale, Work work) : SearchSurface(scope)
{
    private readonly double radius = scope.Options.Radius!.Value;

    /// <summary>A kernel's height, as a function of 1 − d²/r².</summary>
    private interface IKernel
    {
        /// <summary>Over the disc.</summary>
        static abstract double Mean { get; }

        /// <summary>It is 0 where the argument is negative.</summary>
        static abstract TLanes Of<TLanes>(TLanes nearness)
            where TLanes : struct, ILanes<TLanes>;
    }

    protected override double[] Evaluate(PlaceSet places)
    {
        if (places is CellPlaces { Layout: var layout })
        {
            double cell = Math.Max(layout.CellWidth, layout.CellHeight) * (Scope.Globe is null ? 1 : Globe.MetresInDegree);
            if (cell > radius)
            {
                work.Warn(Invariant($"The radius of {radius:G4} is less than a cell of {cell:G4}, so points between the centres count too little. ") +
                    "Give a larger -Radius or a smaller -CellSize.");
            }
        }

        return (Lanes.Use512, kernel) switch
        {
            (true, DensityKernel.Quartic) => Evaluate<Lanes512, Quartic>(places),
            (true, _) => Evaluate<Lanes512, Gaussian>(places),
            (false, DensityKernel.Quartic) => Evaluate<NativeLanes, Quartic>(places),
            (false, _) => Evaluate<NativeLanes, Gaussian>(places),
        };
    }

    private double[] Evaluate<TLanes, TKernel>(PlaceSet places)
        where TLanes : struct, ILanes<TLanes>
        where TKernel : struct, IKernel
    {
        double peak = scale / TKernel.Mean;
        if (Scope.Globe is not null || places.LeavesOneOut)
        {
            return WindowRun.Evaluate(Scope, Scope.Options, places, () => new KernelReducer<TLanes, TKernel>(radius, peak), work);
        }

        double[] results = places.AllocateResults();
        var shares = places.Share();
        work.For("Spreading points", shares.Count, () => new BlockSum<TLanes, TKernel>(Scope.Tree, radius, peak, places, results, work), (i, sum) => sum.Run(shares[i]));
        return results;
    }

    private readonly struct Quartic : IKernel
    {
        public static double Mean => 1.0 / 3;

        [MethodImpl(Inline)]
        public static TLanes Of<TLanes>(TLanes nearness)
            where TLanes : struct, ILanes<TLanes> => TLanes.Max(nearness, TLanes.All(0)) * nearness;
    }

    private readonly struct Gaussian : IKernel
    {
        /// <summary>r² / 2σ².</summary>
        private const double Decay = 4.5;

        public static double Mean => (1 - Math.Exp(-Decay)) / Decay;

        [MethodImpl(Inline)]
        public static TLanes Of<TLanes>(TLanes nearness)
            where TLanes : struct, ILanes<TLanes> =>
            LaneMath<TLanes>.Decay((TLanes.All(1) - nearness) * TLanes.All(Decay)) & TLanes.AtMost(TLanes.All(-1e-15), nearness);
    }

    private sealed class KernelReducer<TLanes, TKernel>(double radius, double peak) : Reducer
        where TLanes : struct, ILanes<TLanes>
        where TKernel : struct, IKernel
    {
        [MethodImpl(Hot)]
        public override double Reduce(Neighbors neighbors)
        {
            var sum = TLanes.All(0);
            for (int i = 0; i < neighbors.Count; i += TLanes.Count)
            {
                var nearness = TLanes.All(1) - TLanes.Load(neighbors.Distances2, i) * TLanes.All(1 / (radius * radius));
                sum += (TKernel.Of(nearness) * TLanes.Load(neighbors.Values, i)) & Lanes.First<TLanes>(neighbors.Count - i);
            }

            return peak * sum.Sum;
        }
    }

    /// <summary>One for each thread. Coordinates are in radii from the block's corner.</summary>
    private sealed class BlockSum<TLanes, TKernel>(PointTree tree, double radius, double peak, PlaceSet places, double[] results, Work work)
        where TLanes : struct, ILanes<TLanes>
        where TKernel : struct, IKernel
    {
        private const int BlockSize = 64;
        private readonly PlaceBatch batch = new();
        private double[] x = [], y = [], weights = [];
        private int count;

        [MethodImpl(Hot)]
        public void Run(in Patch patch)
        {
            Span<Patch> parts = stackalloc Patch[4];
            bool isLarge = patch.Count > BlockSize || (patch.Count > 4 && patch.Bounds.Size > 2 * radius);
            int partCount = isLarge ? places.Split(patch, parts) : 0;
            foreach (var part in parts[..partCount])
            {
                Run(part);
            }

            if (partCount == 0)
            {
                Sum(patch);
            }
        }

        [MethodImpl(Hot)]
        private void Sum(in Patch patch)
        {
            work.ThrowIfCancelled();
            places.Fill(patch, batch);
            count = 0;
            Gather(0, patch.Bounds);
            for (int i = 0; i < batch.Count; i += 2)
            {
                int other = Math.Min(i + 1, batch.Count - 1);
                (results[batch.Slots[i]], results[batch.Slots[other]]) = SumAt(i, other, patch.Bounds);
            }
        }

        /// <summary>Two places at once, to halve the loads.</summary>
        [MethodImpl(Hot)]
        private (double, double) SumAt(int first, int second, in Extent block)
        {
            TLanes firstX = TLanes.All((batch.X[first] - block.XMin) / radius), firstY = TLanes.All((batch.Y[first] - block.YMin) / radius);
            TLanes secondX = TLanes.All((batch.X[second] - block.XMin) / radius), secondY = TLanes.All((batch.Y[second] - block.YMin) / radius);
            TLanes firstSum = TLanes.All(0), secondSum = firstSum;
            for (int i = 0; i < count; i += TLanes.Count)
            {
                TLanes pointX = TLanes.Load(x, i), pointY = TLanes.Load(y, i), weight = TLanes.Load(weights, i);
                firstSum = TLanes.MultiplyAdd(Height(pointX - firstX, pointY - firstY), weight, firstSum);
                secondSum = TLanes.MultiplyAdd(Height(pointX - secondX, pointY - secondY), weight, secondSum);
            }

            return (peak * firstSum.Sum, peak * secondSum.Sum);
        }

        [MethodImpl(Inline)]
        private static TLanes Height(TLanes dx, TLanes dy) => TKernel.Of(TLanes.LessProduct(dy, dy, TLanes.LessProduct(dx, dx, TLanes.All(1))));

        [MethodImpl(Hot)]
        private void Gather(int index, in Extent block)
        {
            ref readonly var node = ref tree.Nodes[index];
            var offsets = node.Bounds.From(block);
            if (offsets.Nearest2 > radius * radius)
            {
                return;
            }

            if (node.IsLeaf || node.Count <= 128 || offsets.Farthest2 <= radius * radius)
            {
                Add(node.Start, node.Start + node.Count, block);
                return;
            }

            for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
            {
                Gather(child, block);
            }
        }

        [MethodImpl(Hot)]
        private void Add(int start, int end, in Extent block)
        {
            Lanes.Reserve(ref x, count + end - start);
            Lanes.Reserve(ref y, count + end - start);
            Lanes.Reserve(ref weights, count + end - start);
            TLanes zero = TLanes.All(0), perRadius = TLanes.All(1 / radius), width = TLanes.All(block.Width / radius), height = TLanes.All(block.Height / radius);
            for (int i = start; i < end; i += TLanes.Count)
            {
                var east = (TLanes.Load(tree.X, i) - TLanes.All(block.XMin)) * perRadius;
                var north = (TLanes.Load(tree.Y, i) - TLanes.All(block.YMin)) * perRadius;
                TLanes gapX = TLanes.Min(TLanes.Min(east, width - east), zero), gapY = TLanes.Min(TLanes.Min(north, height - north), zero);
                var wanted = Lanes.First<TLanes>(end - i) & TLanes.AtMost(gapX * gapX + gapY * gapY, TLanes.All(1 + 1e-12));
                east.Pack(wanted, x, count);
                north.Pack(wanted, y, count);
                TLanes.Load(tree.Values, i).Pack(wanted, weights, count);
                count += BitOperations.PopCount((uint)wanted.Bits);
            }

            // The lanes past the last point weigh nothing.
            zero.Store(x, count);
            zero.Store(y, count);
            zero.Store(weights, count);
        }
    }
}
