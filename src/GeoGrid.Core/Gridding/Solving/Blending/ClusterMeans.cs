using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>The mean of the points under each node of a tree, and how much is lost by taking it for them.</summary>
internal sealed class ClusterMeans
{
    /// <summary>The share of the variance of a three-fold pattern that is taken as noise. Real clusters are seldom so lopsided.</summary>
    private const double Lopsidedness = 0.1;

    private readonly Sites means;
    private readonly Footprint[] footprints;
    private readonly Frame frame;

    /// <summary>For each node, the variance of the value at its centre less the mean around it, and that of a three-fold pattern.</summary>
    private readonly double[] centerErrors, threeFoldErrors;

    /// <param name="means">The positions, values, noises and terms of the means.</param>
    public ClusterMeans(Sites means, Footprint[] footprints, RadialModel model)
    {
        (this.means, this.footprints, frame) = (means, footprints, model.Embedding.Frame);
        (centerErrors, threeFoldErrors) = PatternVariances(model.Covariance);
    }

    /// <param name="points">In the order of the tree.</param>
    [MethodImpl(Hot)]
    public static ClusterMeans Of(PointTree tree, Sites points, RadialModel model)
    {
        var nodes = tree.Nodes;
        var means = new Sites(points.Terms.Length, nodes.Length) { Count = nodes.Length };
        var footprints = new Footprint[nodes.Length];
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            var node = nodes[index];
            int seen = 0;
            for (int point = node.Start; node.IsLeaf && point < node.Start + node.Count; point++)
            {
                double share = 1.0 / ++seen;
                footprints[index] = footprints[index].With(new(tree.X[point], tree.Y[point]), share);
                means.TakeIntoMean(index, points, point, share);
            }

            for (int child = node.FirstChild; child < node.FirstChild + node.Children; child++)
            {
                seen += nodes[child].Count;
                double share = (double)nodes[child].Count / seen;
                footprints[index] = footprints[index].With(footprints[child], share);
                means.TakeIntoMean(index, means, child, share);
            }

            means[index] = model.Embedding.Frame.Of(footprints[index].X, footprints[index].Y);
        }

        return new(means, footprints, model);
    }

    [MethodImpl(Inline)]
    public ref readonly Footprint FootprintOf(int node) => ref footprints[node];

    /// <summary>Whether what the sites of a system miss of a node's mean is at most a share of its noise. Its points then tell little more.</summary>
    /// <param name="isPieceOfLine">Whether it is thin, and has too many points to be so by chance.</param>
    [MethodImpl(Inline)]
    public bool IsDrownedByNoise(int node, double share, bool isPieceOfLine)
    {
        // The error of a pair leaves out the finer detail along a line, which is about this many times as much.
        const double DetailOverPairError = 25;
        double missed = isPieceOfLine ? DetailOverPairError * ErrorOfPair(node) : centerErrors[node];
        return means.Noise[node] > 0 && missed <= share * means.Noise[node];
    }

    /// <summary>Adds a mean as if it were measured at its centre. What that misses counts as noise.</summary>
    [MethodImpl(Inline)]
    public void AddAsPoint(Sites system, int node)
    {
        system.Add(means, node);
        system.Noise[system.Count - 1] += Math.Max(centerErrors[node], 0) / 2;
    }

    /// <summary>Adds the mean of a thin cluster as a block with two quadrature nodes.</summary>
    [MethodImpl(Inline)]
    public void AddAsBlock(Sites system, int node)
    {
        system.Add(means, node);
        FinishBlock(system, footprints[node], node);
    }

    /// <summary>Adds the means of a node's points on either side of its long axis. Between them they keep the slope across it.</summary>
    /// <param name="points">In the order of the tree.</param>
    [MethodImpl(Hot)]
    public void AddAsHalves(Sites system, int node, PointTree tree, Sites points)
    {
        var whole = footprints[node];
        var (sin, cos) = Math.SinCos(whole.Direction);
        int first = tree.Nodes[node].Start, end = first + tree.Nodes[node].Count;
        foreach (bool isLeft in (ReadOnlySpan<bool>)[true, false])
        {
            Footprint half = default;
            int site = system.Add(default), seen = 0;
            for (int point = first; point < end; point++)
            {
                double offset = (tree.Y[point] - whole.Y) * cos - (tree.X[point] - whole.X) * sin;
                if (offset > 0 == isLeft)
                {
                    double share = 1.0 / ++seen;
                    half = half.With(new(tree.X[point], tree.Y[point]), share);
                    system.TakeIntoMean(site, points, point, share);
                }
            }

            // Rounding can put all the points of a tiny cluster on one side.
            if (seen == 0)
            {
                system.Count--;
                continue;
            }

            system[site] = frame.Of(half.X, half.Y);
            FinishBlock(system, half, node);
        }
    }

    [MethodImpl(Hot)]
    private void FinishBlock(Sites system, in Footprint footprint, int node)
    {
        Span<(double X, double Y)> nodes = stackalloc (double, double)[Footprint.NodeCount];
        footprint.ListNodes(nodes);
        for (int i = 0; i < nodes.Length; i++)
        {
            system.Nodes[i].Add(frame.Of(nodes[i].X, nodes[i].Y));
        }

        system.Noise[system.Count - 1] += ErrorOfPair(node);
    }

    /// <summary>The variance of what two nodes miss of a thin cluster: that it is lopsided, and the curvature across it.</summary>
    [MethodImpl(Inline)]
    private double ErrorOfPair(int node)
    {
        double across = footprints[node].AcrossAxis / footprints[node].AlongAxis;
        return Math.Max(Lopsidedness * threeFoldErrors[node] + across * across * centerErrors[node], 0);
    }

    /// <summary>
    /// Both are taken on a circle with the spread of the node's points. The first compares the centre with four places around it.
    /// The second compares two opposed triangles, which is the simplest pattern that the quadrature misses.
    /// </summary>
    [MethodImpl(Hot)]
    private (double[] Center, double[] ThreeFold) PatternVariances(Covariance covariance)
    {
        // The squared distances within the patterns, in radii, each with its factor in the two variances.
        ReadOnlySpan<(double Distance2, double Center, double ThreeFold)> pairs =
            [(1, -2, -1.0 / 3), (2, 0.5, 0), (3, 0, 1.0 / 3), (4, 0.25, -1.0 / 6)];
        int count = means.Count;
        double[] center = Lanes.Allocate(count), threeFold = Lanes.Allocate(count), covariances = Lanes.Allocate(count);
        foreach (var (radial, stretch) in covariance.Parts)
        {
            double[] radii2 = Radii2(stretch ?? Stretch.None);
            foreach (var pair in pairs)
            {
                Array.Clear(covariances);
                Series.AddScaled(covariances, radii2, pair.Distance2, count);
                radial.Apply(covariances, 0, count);
                Series.AddScaled(center, covariances, pair.Center, count);
                Series.AddScaled(threeFold, covariances, pair.ThreeFold, count);
            }
        }

        return (center, threeFold);
    }

    /// <summary>For each node, the mean squared distance of its points from their mean.</summary>
    [MethodImpl(Hot)]
    private double[] Radii2(Stretch stretch)
    {
        double[] radii2 = Lanes.Allocate(means.Count);
        for (int index = 0; index < means.Count; index++)
        {
            var (x, y, xx, xy, yy) = footprints[index];
            var (east, north) = frame.AxesAt(x, y);
            (east, north) = (stretch.Of(east[0], east[1], east[2]), stretch.Of(north[0], north[1], north[2]));
            radii2[index] = Math.Max(xx * Box.Length2(east) + 2 * xy * Vector256.Dot(east, north) + yy * Box.Length2(north), 0);
        }

        return radii2;
    }
}
