using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>The equations of some points solved together. Fill <see cref="Points"/> and solve, as often as needed.</summary>
internal abstract class RadialSystem(Sites points)
{
    public Sites Points { get; } = points;

    public static RadialSystem Over(Sites points) => Lanes.Use512 ? new RadialSystem<Lanes512>(points) : new RadialSystem<NativeLanes>(points);

    /// <param name="focus">Rounding is least around here.</param>
    /// <param name="work">Null to stay on this thread.</param>
    public abstract void Solve(Covariance covariance, Vector256<double> focus = default, Work? work = null);

    /// <summary>How the points before each miss its value, which is all that the restricted likelihood needs.</summary>
    public abstract void ListInnovations(Innovations innovations);

    /// <summary>One for each thread. It follows the system from one solution to the next.</summary>
    public abstract SystemReader NewReader(RadialModel model);
}

internal sealed class RadialSystem<TLanes>(Sites points) : RadialSystem(points)
    where TLanes : struct, ILanes<TLanes>
{
    private const int Height = Strips.Height;
    private double[] coefficients = [];

    public Anchors Anchors { get; } = new();

    public Contrasts<TLanes> Contrasts { get; } = new(points);

    public Cholesky<TLanes> Factors { get; } = new();

    /// <summary>The covariances of the anchors with each other, noise included.</summary>
    public double[,] Between { get; } = new double[points.Terms.Length + 1, points.Terms.Length + 1];

    /// <summary>The factor of each point's radial function.</summary>
    public double[] Coefficients => coefficients;

    /// <summary>The trend at each anchor, less the value of the first.</summary>
    public double[] Trend { get; } = new double[points.Terms.Length + 1];

    public double Origin => Points.Values[Anchors.Sites[0]];

    [MethodImpl(Hot)]
    public override void Solve(Covariance covariance, Vector256<double> focus = default, Work? work = null)
    {
        Anchor(covariance, focus);
        Factors.Resize(Points.Count + 1);
        if (work is null)
        {
            for (int strip = 0; strip < Factors.StripCount; strip++)
            {
                Fill(strip, covariance);
            }
        }
        else
        {
            FillOnAllThreads(covariance, work);
        }

        SetValues();
        Factors.Factor(work);
        Lanes.Reserve(ref coefficients, Factors.StripCount * Height);
        Factors.SolveLastRow(Points.Count, coefficients);
        SolveAnchors();
    }

    [MethodImpl(Hot)]
    public override void ListInnovations(Innovations innovations)
    {
        innovations.Clear();
        for (int i = 0; i < Points.Count; i++)
        {
            if (Factors.InverseAt(i) is > 0 and var inverse)
            {
                innovations.Add(Factors.At(Points.Count, i) / inverse, 1 / (inverse * inverse));
            }
        }
    }

    public override SystemReader NewReader(RadialModel model) => new SystemReader<TLanes>(this, model);

    [MethodImpl(Hot)]
    private void Anchor(Covariance covariance, Vector256<double> focus)
    {
        Contrasts.Reserve();
        Anchors.Choose(Points, Points.NearestTo(focus), Contrasts.Weights);
        Contrasts.Measure(Points, Anchors, covariance);
        for (int anchor = 0; anchor < Anchors.Count; anchor++)
        {
            Contrasts.Pulls[anchor][Anchors.Sites[anchor]] += Points.Noise[Anchors.Sites[anchor]];
            for (int other = 0; other < Anchors.Count; other++)
            {
                Between[anchor, other] = Contrasts.Pulls[anchor][Anchors.Sites[other]];
            }
        }

        Contrasts.FinishPulls(Between, Anchors.Count);
    }

    private void FillOnAllThreads(Covariance covariance, Work work) => work.For("Solving", Factors.StripCount, strip => Fill(strip, covariance));

    [MethodImpl(Hot)]
    private void Fill(int strip, Covariance covariance)
    {
        int first = strip * Height;
        for (int from = 0; from < first + Height; from += Strips.Chunk)
        {
            int to = Math.Min(from + Strips.Chunk, first + Height);
            Contrasts.Fill(Factors[strip], first, new(Points, from, to), covariance);
            Contrasts.TakeTrendOff(Factors[strip], first, Contrasts, (from, to), Anchors.Count);
        }

        for (int row = first; row < Math.Min(first + Height, Points.Count); row++)
        {
            Factors.At(row, row) += Points.Noise[row];
            if (!Anchors.Sites.Contains(row))
            {
                Factors.Admit(row);
            }
        }
    }

    /// <summary>The contrasts of the values go into the matrix as its last row.</summary>
    [MethodImpl(Hot)]
    private void SetValues()
    {
        double origin = Origin;
        for (int i = 0; i < Points.Count; i++)
        {
            double contrast = Points.Values[i] - origin;
            for (int anchor = 1; anchor < Anchors.Count; anchor++)
            {
                contrast -= Contrasts.Weights[anchor][i] * (Points.Values[Anchors.Sites[anchor]] - origin);
            }

            Factors.At(Points.Count, i) = contrast;
        }
    }

    /// <summary>
    /// The anchors' coefficients make the whole blind to the trend. Then Σ c·w is 0 for every anchor, so the pulls can
    /// stand in for the covariances in finding the trend.
    /// </summary>
    [MethodImpl(Hot)]
    private void SolveAnchors()
    {
        for (int anchor = 0; anchor < Anchors.Count; anchor++)
        {
            coefficients[Anchors.Sites[anchor]] = -Series.Dot(coefficients, Contrasts.Weights[anchor], Points.Count);
        }

        for (int anchor = 0; anchor < Anchors.Count; anchor++)
        {
            Trend[anchor] = Points.Values[Anchors.Sites[anchor]] - Origin - Series.Dot(coefficients, Contrasts.Pulls[anchor], Points.Count);
        }
    }
}
