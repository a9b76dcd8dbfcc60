namespace GeoGrid;

/// <summary>Solves the system of a pane, and gives its estimates and their variances. One for each thread.</summary>
internal sealed class PaneSolver : IPaneReader
{
    private readonly RadialModel model;
    private readonly Clusters clusters;
    private readonly int systemSize;
    private readonly Detail detail;
    private readonly Work work;
    private readonly LocalView view = new();
    private readonly RadialSystem system;
    private readonly SystemReader reader;

    public PaneSolver(RadialModel model, Clusters clusters, int systemSize, Detail detail, Work work)
    {
        (this.model, this.clusters, this.systemSize, this.detail, this.work) = (model, clusters, systemSize, detail, work);
        system = RadialSystem.Over(model.Embedding.NewSites());
        reader = system.NewReader(model);
    }

    public bool WithVariances { get; init; }

    public Sites Places => reader.Places;

    [MethodImpl(Hot)]
    public void MoveTo(in Pane pane)
    {
        clusters.Look(pane.Support, systemSize, detail, view);
        view.CopyTo(system.Points);
        system.Solve(model.Covariance, pane.Core.Center);
    }

    public void Read() => reader.Estimate(WithVariances, work);

    /// <summary>Predicts each point of a pane from the others.</summary>
    [MethodImpl(Hot)]
    public void LeaveOut(in Pane pane, PointTree tree, List<Contribution> contributions)
    {
        MoveTo(pane);
        reader.LeaveOut(0, view.Singles.Count);
        for (int i = 0; i < view.Singles.Count; i++)
        {
            double weight = pane.WeightAt(system.Points[i]);
            if (weight > 0 && !double.IsNaN(Places.Values[i]))
            {
                contributions.Add(new(tree.Ids[view.Singles[i].Point], weight, Places.Values[i], Places.Noise[i]));
            }
        }
    }
}
