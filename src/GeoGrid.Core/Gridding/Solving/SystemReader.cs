namespace GeoGrid;

/// <summary>Takes estimates from a solved system. They go into the values of <see cref="Places"/>, and their variances into its noise.</summary>
internal abstract class SystemReader(Sites places)
{
    public Sites Places { get; } = places;

    public abstract void Estimate(bool withVariances, Work work);

    /// <summary>The places become a run of the system's own points, each as the others predict it. The variances include its noise.</summary>
    /// <param name="first">A multiple of a strip's height.</param>
    public abstract void LeaveOut(int first, int count);
}

internal sealed class SystemReader<TLanes> : SystemReader
    where TLanes : struct, ILanes<TLanes>
{
    private const int Height = Strips.Height;
    private readonly RadialSystem<TLanes> system;
    private readonly RadialModel model;
    private readonly Contrasts<TLanes> contrasts;
    private readonly AlignedRoom room = new();
    private readonly double[] sums = Lanes.Allocate(Height), nearest2 = Lanes.Allocate(Height);

    public SystemReader(RadialSystem<TLanes> system, RadialModel model)
        : base(model.Embedding.NewSites()) => (this.system, this.model, contrasts) = (system, model, new(Places));

    private int Width => system.Factors.StripCount * Height;

    [MethodImpl(Hot)]
    public override void Estimate(bool withVariances, Work work)
    {
        room.Reserve(Height * (withVariances ? Width : Strips.Chunk));
        contrasts.Reserve();
        system.Anchors.Weigh(Places, contrasts.Weights);
        if (withVariances)
        {
            contrasts.Measure(system.Points, system.Anchors, model.Covariance);
            contrasts.FinishPulls(system.Between, system.Anchors.Count);
        }

        for (int first = 0; first < Places.Count; first += Height)
        {
            work.ThrowIfCancelled();
            SumRadials(first, keepsStrip: withVariances);
            AddTrend(first);
            if (withVariances)
            {
                SetVariances(first);
            }

            PinToPoints(first);
        }
    }

    /// <summary>With Q the inverse of the whole system, leaving point i out misses its value by cᵢ / Qᵢᵢ, with the variance 1 / Qᵢᵢ.</summary>
    [MethodImpl(Hot)]
    public override void LeaveOut(int first, int count)
    {
        room.Reserve(Height * Width);
        Places.Count = 0;
        for (int start = first; start < first + count; start += Height)
        {
            int rows = Math.Min(Height, first + count - start);
            int firstBlock = SetUnitRows(start, rows);
            system.Factors.SolveAndSquare(new(room.Items, room.Start), firstBlock, sums);
            for (int row = 0; row < rows; row++)
            {
                int point = start + row, place = Places.Add(system.Points[point]);
                bool isPredictable = sums[row] > 0 && !IsNeededForTrend(point);
                Places.Values[place] = isPredictable ? system.Points.Values[point] - system.Coefficients[point] / sums[row] : double.NaN;
                Places.Noise[place] = 1 / sums[row];
            }
        }
    }

    /// <summary>The rows say in which contrasts each point takes part: an anchor in all, and any other in its own. Returns the first block that is not 0.</summary>
    [MethodImpl(Hot)]
    private int SetUnitRows(int start, int rows)
    {
        var strip = new Strip(room.Items, room.Start);
        room.Items.AsSpan(room.Start, Height * Width).Clear();
        int firstBlock = start / Height;
        for (int row = 0; row < rows; row++)
        {
            room.Items[strip.Column(start + row) + row] = 1;
            if (system.Anchors.Sites.IndexOf(start + row) is >= 0 and var anchor)
            {
                firstBlock = 0;
                for (int column = 0; column < system.Points.Count; column++)
                {
                    room.Items[strip.Column(column) + row] = system.Contrasts.Weights[anchor][column];
                }
            }
        }

        return firstBlock;
    }

    /// <summary>Such as the one point that is off the line of all the others.</summary>
    [MethodImpl(Inline)]
    private bool IsNeededForTrend(int point) =>
        system.Anchors.Sites.IndexOf(point) is >= 0 and var anchor
        && system.Contrasts.Weights[anchor] is var weights
        && Series.Dot(weights, weights, system.Points.Count) < 1 + 1e-14;

    [MethodImpl(Hot)]
    private void SumRadials(int first, bool keepsStrip)
    {
        Array.Clear(sums);
        Array.Fill(nearest2, double.PositiveInfinity);
        double[] coefficients = system.Coefficients, items = room.Items;
        for (int from = 0, count = system.Points.Count; from < count; from += Strips.Chunk)
        {
            var strip = new Strip(items, keepsStrip ? room.Start : room.Start - from * Height);
            int to = Math.Min(from + Strips.Chunk, count), w = TLanes.Count;
            contrasts.Fill(strip, first, new(system.Points, from, to), model.Covariance, nearest2);
            for (int lane = 0; lane < Height; lane += 3 * w)
            {
                TLanes sum0 = TLanes.Load(sums, lane), sum1 = TLanes.Load(sums, lane + w), sum2 = TLanes.Load(sums, lane + 2 * w);
                for (int column = from; column < to; column++)
                {
                    int at = strip.Column(column) + lane;
                    var coefficient = TLanes.All(coefficients[column]);
                    sum0 = TLanes.MultiplyAdd(TLanes.Load(items, at), coefficient, sum0);
                    sum1 = TLanes.MultiplyAdd(TLanes.Load(items, at + w), coefficient, sum1);
                    sum2 = TLanes.MultiplyAdd(TLanes.Load(items, at + 2 * w), coefficient, sum2);
                }

                sum0.Store(sums, lane);
                sum1.Store(sums, lane + w);
                sum2.Store(sums, lane + 2 * w);
            }
        }
    }

    [MethodImpl(Hot)]
    private void AddTrend(int first)
    {
        for (int lane = 0; lane < Height; lane += TLanes.Count)
        {
            var sum = TLanes.Load(sums, lane);
            for (int anchor = 0; anchor < system.Anchors.Count; anchor++)
            {
                sum = TLanes.MultiplyAdd(TLanes.Load(contrasts.Weights[anchor], first + lane), TLanes.All(system.Trend[anchor]), sum);
            }

            (sum + TLanes.All(system.Origin)).Store(Places.Values, first + lane);
        }
    }

    /// <summary>The variance of a place's own contrast, less what the points' contrasts explain of it.</summary>
    [MethodImpl(Hot)]
    private void SetVariances(int first)
    {
        var strip = new Strip(room.Items, room.Start);
        int count = system.Points.Count;
        room.Items.AsSpan(strip.Column(count), (Width - count) * Height).Clear();
        contrasts.TakeTrendOff(strip, first, system.Contrasts, (0, count), system.Anchors.Count);
        system.Factors.SolveAndSquare(strip, 0, sums);
        for (int place = first; place < Math.Min(first + Height, Places.Count); place++)
        {
            double variance = model.Nugget - sums[place - first];
            for (int anchor = 0; anchor < system.Anchors.Count; anchor++)
            {
                variance -= 2 * contrasts.Weights[anchor][place] * contrasts.Pulls[anchor][place];
            }

            Places.Noise[place] = double.MaxNative(variance, 0);
        }
    }

    [MethodImpl(Hot)]
    private void PinToPoints(int first)
    {
        for (int place = first; place < Math.Min(first + Height, Places.Count); place++)
        {
            if (nearest2[place - first] <= model.Hit2)
            {
                (Places.Values[place], Places.Noise[place]) = (system.Points.Values[system.Points.NearestTo(Places[place])], 0);
            }
        }
    }
}
