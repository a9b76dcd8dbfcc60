namespace GeoGrid;

/// <summary>What can be asked of any method: a grid, values at places, and its leave-one-out error.</summary>
internal static class Interpolation
{
    /// <summary>The grid, and after it that of the standard errors if the method gives them.</summary>
    public static Grid[] Grids(PointLayer layer, Method method, GridOptions options, Work work)
    {
        method.Validate(options);
        var site = new GridSite(layer, options, method, work);
        var places = site.Places();
        var (values, errors) = Prepare(site.Layer, method, work).At(places);
        string name = options.Name ?? layer.Name;
        var grid = new Grid(name, site.Layout, values, site.Crs) { Quantity = method.QuantityOf(layer) };
        if (errors is null)
        {
            return [grid];
        }

        string quantity = method.Logarithmic ? $"Standard error of the natural logarithm of {grid.Quantity}" : $"Standard error of {grid.Quantity}";
        return [grid, new($"{name} standard error", site.Layout, errors, site.Crs) { Quantity = quantity }];
    }

    /// <summary>In the order of the places.</summary>
    public static Estimates At(PointLayer layer, PointLayer places, Method method, Work work)
    {
        ValidateForPlaces(method);
        if (layer.Crs is { } crs && places.Crs is { } other && !crs.IsSameAs(other))
        {
            throw Errors.CrsMismatch.Error($"{layer.Name} is in {crs}, but -At {places.Name} is in {other}. Import one of them with -TargetCrs.");
        }

        if (method.Search.Distance == DistanceKind.GreatCircle)
        {
            SearchScope.RequireDegrees(places);
        }

        var facing = (layer.Crs ?? places.Crs) is { IsInDegrees: true } ? Longitudes.Facing(places, layer.Extent) : places;
        return Prepare(layer, method, work).At(new ScatteredPlaces(new(facing, work), leavesOneOut: false));
    }

    public static Estimates LeaveOneOut(PointLayer layer, Method method, Work work)
    {
        ValidateForPlaces(method);
        return Prepare(layer.InMemory(work), method, work).LeaveOneOut();
    }

    public static void ValidateForPlaces(Method method)
    {
        method.Validate();
        Require.NoConflict(method.Search.Window == SearchWindow.Cell, "-Window Cell needs a grid. Use -Window Block with a -Radius.");
    }

    public static Surface Prepare(PointLayer layer, Method method, Work work) => method.Guarded(Unguarded(layer, method, work), layer, work);

    /// <summary>For a part of a layer, whose values are no measure of the results. A store that the method cannot take in parts is read whole.</summary>
    public static Surface Unguarded(PointLayer layer, Method method, Work work)
    {
        if (layer.Store is not null)
        {
            SearchScope.CheckDistance(layer, method.Search.Distance, work);
            method = method with { Search = method.Search with { Distance = method.Search.Distance ?? DistanceKind.Planar } };
            Logarithms.RequirePositive(layer, method.Logarithmic);
            return method.PrepareOnStore(layer, work) ?? Unguarded(layer.InMemory(work), method, work);
        }

        return method.Logarithmic ? new Logarithms(method.Prepare(Logarithms.Of(layer), work)) : method.Prepare(layer, work);
    }
}
