namespace GeoGrid;

/// <summary>One system of all the points.</summary>
internal sealed class WholeSolver : RadialSolver
{
    private readonly RadialModel model;
    private readonly PointTree tree;
    private readonly RadialSystem system;
    private readonly Work work;

    public WholeSolver(RadialModel model, PointTree tree, Sites points, Work work)
    {
        (this.model, this.tree, this.work, system) = (model, tree, work, RadialSystem.Over(points));
        system.Solve(model.Covariance, work: work);
    }

    public override Estimates At(PlaceSet places, bool withVariances)
    {
        var estimates = Estimates.Empty(places, withVariances);
        var shares = places.Share(leastSize: 256);
        work.For("Estimating", shares.Count, () => (new PlaceBatch(), system.NewReader(model)), Estimate);
        return estimates;

        [MethodImpl(Hot)]
        void Estimate(int share, (PlaceBatch, SystemReader) tools)
        {
            var (batch, reader) = tools;
            var sites = reader.Places;
            places.Fill(shares[share], batch);
            sites.Count = 0;
            for (int i = 0; i < batch.Count; i++)
            {
                if (model.Embedding.TryAdd(sites, batch.X[i], batch.Y[i], model.Embedding.Frame.Of(batch.X[i], batch.Y[i])))
                {
                    batch.Slots[sites.Count - 1] = batch.Slots[i];
                }
            }

            reader.Estimate(withVariances, work);
            for (int i = 0; i < sites.Count; i++)
            {
                estimates.Set(batch.Slots[i], sites.Values[i], sites.Noise[i]);
            }
        }
    }

    public override Estimates LeaveOneOut()
    {
        var estimates = new Estimates(new double[tree.Count], new double[tree.Count]);
        work.For("Leaving each point out", Strips.CountFor(tree.Count), () => system.NewReader(model), (strip, reader) =>
        {
            int first = strip * Strips.Height;
            reader.LeaveOut(first, Math.Min(Strips.Height, tree.Count - first));
            for (int i = 0; i < reader.Places.Count; i++)
            {
                estimates.Set(tree.Ids[first + i], reader.Places.Values[i], reader.Places.Noise[i]);
            }
        });
        return estimates;
    }
}
