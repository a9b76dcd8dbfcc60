namespace GeoGrid.Formats;

/// <summary>Makes the layers of the points that were read: one for each group and value field.</summary>
/// <param name="groups">Null without -GroupBy.</param>
internal sealed class LayerSplitter(FeatureSource source, FieldChoice choice, PointGroups? groups, PointReadOptions options, Work work)
{
    private int merged;

    public PointLayer[] Split(PointList points, Crs? crs)
    {
        var layers = groups is null && !choice.SplitsValues ? [Layer(options.Name ?? source.Name, 0, points, crs, null)] : Several(points, crs);
        if (options.Duplicate is not (null or DuplicateRule.Keep))
        {
            work.Verbose($"Merged {merged} repeated points of {source.Label}.");
        }

        return layers;
    }

    private PointLayer[] Several(PointList points, Crs? crs)
    {
        var bounds = SourceBounds.Of(new(source.Name, "", crs, points.X, points.Y, points.X));
        int groupCount = groups?.Names.Count ?? 1;
        PointList[][] byField = [.. points.Values.Select((_, column) => points.Split(column, groupCount, work))];
        var names = new LayerNames();
        List<PointLayer> layers = [];
        List<string> empty = [];
        for (int group = 0; group < groupCount; group++)
        {
            work.ThrowIfCancelled();
            for (int column = 0; column < byField.Length; column++)
            {
                string?[] parts = [options.Name, groups?.Names[group], choice.SplitsValues ? choice.ValueNames[column] : null];
                string name = names.Add(string.Join(' ', parts.OfType<string>()));
                if (byField[column][group] is { Count: > 0 } own)
                {
                    layers.Add(Layer(name, column, own, crs, bounds));
                }
                else
                {
                    empty.Add(name);
                }
            }
        }

        if (empty.Count > 0)
        {
            work.Warn($"{source.Label} has no values for {Listed(empty)}, so there is no such layer.");
        }

        return [.. layers];
    }

    private PointLayer Layer(string name, int column, PointList points, Crs? crs, SourceBounds? bounds)
    {
        if (options.Duplicate is { } rule and not DuplicateRule.Keep)
        {
            merged += points.Merge(rule, work);
        }

        return new(name, choice.ValueNames[column], crs, points.X, points.Y, points.Values[0]) { Labels = points.Labels, Source = bounds };
    }
}
