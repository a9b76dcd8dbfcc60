namespace GeoGrid;

internal sealed record IdwMethod(IdwOptions Options) : Method
{
    public override void Validate() => Options.Validate(Search);

    public override Surface Prepare(PointLayer layer, Work work) => new IdwSurface(new(layer, Search, work), Options, work);

    public override Surface? PrepareOnStore(PointLayer layer, Work work) =>
        Search.TakesEveryPoint ? SummedStore.For(layer, this, work) : SearchedStore.For(layer, this, Search, work);

    private sealed class IdwSurface(SearchScope scope, IdwOptions options, Work work) : SearchSurface(scope)
    {
        protected override double[] Evaluate(PlaceSet places) => new IdwRun(Scope, places, options, work).Evaluate();
    }
}
