namespace GeoGrid;

/// <summary>Polynomial interpolation through the Chebyshev nodes of [0, 1].</summary>
internal sealed class Chebyshev
{
    public Chebyshev(int order)
    {
        Order = order;
        Nodes = [.. Enumerable.Range(0, order).Select(i => (1 - double.CosPi((i + 0.5) / order)) / 2)];
        Scales = [.. Nodes.Select(node => 1 / Nodes.Where(other => other != node).Aggregate(1.0, (product, other) => product * (node - other)))];
    }

    public int Order { get; }

    /// <summary>The nodes of a box.</summary>
    public int Count => Order * Order;

    public double[] Nodes { get; }

    private double[] Scales { get; }

    /// <summary>
    /// Stores each Lagrange polynomial's values at u, a vector apiece. Products of the factors before and after each node
    /// need no division, so u may lie on a node.
    /// </summary>
    [MethodImpl(Inline)]
    public void Basis<TLanes>(TLanes u, double[] basis, int start, int stride)
        where TLanes : struct, ILanes<TLanes>
    {
        var product = TLanes.All(1);
        for (int i = 0; i < Order; i++)
        {
            (product * TLanes.All(Scales[i])).Store(basis, start + i * stride);
            product *= u - TLanes.All(Nodes[i]);
        }

        product = TLanes.All(1);
        for (int i = Order - 1; i >= 0; i--)
        {
            (product * TLanes.Load(basis, start + i * stride)).Store(basis, start + i * stride);
            product *= u - TLanes.All(Nodes[i]);
        }
    }

    /// <summary>Lays the nodes of a box out row by row, as (offset + node·side)·scale.</summary>
    [MethodImpl(Hot)]
    public void Lay(double offsetX, double offsetY, in Extent box, double scale, Span<double> x, Span<double> y)
    {
        for (int i = 0; i < Order; i++)
        {
            x[i] = (offsetX + Nodes[i] * box.Width) * scale;
        }

        for (int row = 0; row < Order; row++)
        {
            double north = (offsetY + Nodes[row] * box.Height) * scale;
            for (int i = 0; i < Order; i++)
            {
                (x[row * Order + i], y[row * Order + i]) = (x[i], north);
            }
        }
    }
}
