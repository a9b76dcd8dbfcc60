namespace GeoGrid;

/// <summary>A surface whose values come from a search, which can itself leave a point out.</summary>
internal abstract class SearchSurface(SearchScope scope) : Surface
{
    protected SearchScope Scope { get; } = scope;

    public sealed override Estimates At(PlaceSet places)
    {
        Scope.RequireEnoughFor(places);
        return new(Evaluate(places));
    }

    public sealed override Estimates LeaveOneOut() => At(new ScatteredPlaces(Scope.Tree, leavesOneOut: true));

    protected abstract double[] Evaluate(PlaceSet places);
}

/// <summary>A search and a reducer, and nothing more.</summary>
internal sealed class ReducedSurface(SearchScope scope, Func<Reducer> newReducer, Work work) : SearchSurface(scope)
{
    protected override double[] Evaluate(PlaceSet places) => WindowRun.Evaluate(Scope, Scope.Options, places, newReducer, work);
}
