namespace GeoGrid;

/// <summary>A grid that is made a tile at a time, and never held whole.</summary>
internal sealed class TiledGrid
{
    private const int SmallestTile = 256, LargestTile = 2048, FewestTiles = 16;
    private readonly GridSite site;
    private readonly Lazy<Surface> surface;
    private readonly int side = LargestTile;

    public TiledGrid(PointLayer layer, Method method, GridOptions options, Work work)
    {
        method.Validate(options);
        site = new(layer, options with { IsTiled = true }, method, work);
        surface = new(() => Interpolation.Prepare(site.Layer, method, work));
        string name = options.Name ?? layer.Name;
        Names = method is KrigingMethod { WithErrors: true } ? [name, $"{name} standard error"] : [name];
        while (side > SmallestTile && Count < FewestTiles)
        {
            side /= 2;
        }
    }

    public GridLayout Layout => site.Layout;

    public Crs? Crs => site.Crs;

    /// <summary>Of the bands.</summary>
    public string[] Names { get; }

    /// <summary>The tiles depend on the layout alone. Their side is a multiple of 256.</summary>
    public int Count => Across * ((Layout.Rows - 1) / side + 1);

    private int Across => (Layout.Columns - 1) / side + 1;

    /// <summary>The bands of one tile. Tiles count by rows from the north-west.</summary>
    public Grid[] Make(int tile)
    {
        int column = tile % Across * side, row = tile / Across * side;
        var window = Layout.Window(column, row, Math.Min(side, Layout.Columns - column), Math.Min(side, Layout.Rows - row));
        var places = site.Places(window);
        var (values, errors) = places.Root.Count > 0 ? surface.Value.At(places) : Estimates.Empty(places, withErrors: true);
        return [.. Names.Select((name, band) => new Grid(name, window, band == 0 ? values : errors!, Crs))];
    }
}
