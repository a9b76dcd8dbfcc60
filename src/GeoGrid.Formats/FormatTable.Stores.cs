namespace GeoGrid.Formats;

// Point stores, as a source and as a sink.
internal static partial class FormatTable
{
    public static void Feed(InputFile file, PointReadOptions options, IPointSink sink, Work work)
    {
        // All sources must come to the same local CRS.
        options = options with { Sink = sink, TargetCrs = options.TargetCrs == CrsTarget.Local && sink.Crs is { } chosen ? chosen : options.TargetCrs };
        var layers = ReadPoints(file, options, work);
        Require.NoConflict(layers.Length > 1, $"-ValueField matches {layers.Length} fields of {file.Label}, and a store holds one. Name it.");
        Feed(layers[0], sink, work);
    }

    public static void Feed(PointLayer layer, IPointSink sink, Work work)
    {
        if (layer.Store is not { } store)
        {
            sink.Add(layer);
            return;
        }

        foreach (int block in store.BlocksOf(0))
        {
            sink.Add(store.Load(layer, [block], isSorted: false, work.Quietly()));
        }
    }

    /// <summary>For points that were read before, and have no fields left to choose from.</summary>
    public static void RequireAsItIs(PointReadOptions options, string what)
    {
        var plain = new PointReadOptions();
        bool picksNothing = options.ValueFields.Count + options.GroupBy.Count + options.MissingNumbers.Count + options.MissingTexts.Count + options.Classes.Count + options.Returns.Count == 0;
        var rest = options with
        {
            Name = null,
            Sink = null,
            Duplicate = options.Duplicate == DuplicateRule.Keep ? null : options.Duplicate,
            ValueFields = plain.ValueFields,
            GroupBy = plain.GroupBy,
            MissingNumbers = plain.MissingNumbers,
            MissingTexts = plain.MissingTexts,
            Classes = plain.Classes,
            Returns = plain.Returns,
        };
        Require.NoConflict(!picksNothing || rest != plain, $"The points of {what} are already read, so no option but -Name can apply. Give the others where they are first read.");
    }

    private static PointLayer ReadStore(InputFile file, PointReadOptions options, Work work)
    {
        RequireAsItIs(options with { Crs = null }, $"the store {file.Label}");
        var store = new StoreFile(file.Path);
        return store.AsLayer(options.Name, CrsChoice.Settle(options.Crs, () => store.AsLayer().Crs, file.Label, work));
    }
}
