namespace GeoGrid.Formats;

/// <summary>Takes points from any number of sources, a batch at a time, and makes a store of them in bounded memory.</summary>
internal sealed class StoreWriter : IPointSink
{
    private const int SpillBuffer = 1 << 15;
    private readonly string scratch;
    private readonly List<Spill> sources = [];
    private Spill current;
    private long count;
    private int spills;

    /// <summary>What the first batch was, which all others must match.</summary>
    private (string Name, string ValueField, Crs? Crs)? first;

    private StoreWriter(string scratch) => (this.scratch, current) = (scratch, new(Path.Combine(scratch, "source"), SpillBuffer));

    public Crs? Crs => first?.Crs;

    /// <summary>The store appears whole or not at all. It replaces only another store, or an empty folder.</summary>
    /// <param name="feeds">Each gives the points of one source to the sink.</param>
    public static void Write(OutputFile folder, IReadOnlyList<Action<IPointSink, Work>> feeds, string? name, DuplicateRule rule, StoreShape shape, Work work)
    {
        if (Path.Exists(folder.Path) && !(Directory.Exists(folder.Path)
            && Directory.EnumerateFileSystemEntries(folder.Path).All(entry => Path.GetFileName(entry) is StoreFile.IndexName or StoreFile.PointsName)))
        {
            throw Errors.InvalidPath.Error($"{folder.Path} exists, and holds something other than a point store. Choose another path.");
        }

        folder.Write(work, path =>
        {
            var writer = new StoreWriter(Directory.CreateDirectory(Path.Combine(path, "scratch")).FullName);
            foreach (var (index, feed) in feeds.Index())
            {
                writer.Take(feed, work with { OnProgress = (_, share) => work.OnProgress?.Invoke("Reading", (index + share) / feeds.Count) }, isOnly: feeds.Count == 1);
            }

            writer.Finish(path, name ?? Path.GetFileNameWithoutExtension(folder.Path), rule, shape, work);
        });
    }

    public void Restart()
    {
        current.Discard();
        count -= current.Count;
        current = new(Path.Combine(scratch, $"source{++spills}"), SpillBuffer);
    }

    [MethodImpl(Hot)]
    public void Add(PointLayer batch)
    {
        first ??= (batch.Name, batch.ValueField, batch.Crs);
        if (!Crs.AreSame(batch.Crs, Crs))
        {
            throw Errors.CrsMismatch.Error($"{first.Value.Name} is in {Crs?.ToString() ?? "no stated CRS"}, but {batch.Name} is in {batch.Crs?.ToString() ?? "no stated CRS"}, " +
                "and a store has one CRS. Give -TargetCrs to reproject them, or -Crs to say that they are in the same.");
        }

        var (x, y, values) = (batch.X, batch.Y, batch.Values);
        for (int i = 0; i < x.Length; i++)
        {
            current.Add(new(x[i], y[i], values[i], count++));
        }
    }

    /// <summary>Among many sources, one may well have none of the points that are asked for.</summary>
    private void Take(Action<IPointSink, Work> feed, Work work, bool isOnly)
    {
        try
        {
            feed(this, work);
        }
        catch (GeoGridException none) when (none.Code == Errors.NoPoints && !isOnly)
        {
            work.Warn(none.Message);
        }

        sources.Add(current.Closed());
        current = new(Path.Combine(scratch, $"source{++spills}"), SpillBuffer);
    }

    private void Finish(string folder, string name, DuplicateRule rule, StoreShape shape, Work work)
    {
        if (count == 0 || first is not { } head)
        {
            throw Errors.NoPoints.Error($"The sources of {name} have no points, so there is no store. Check them, and -Class, -Return and -Filter.");
        }

        using var output = new FileStream(Path.Combine(folder, StoreFile.PointsName), FileMode.CreateNew, FileAccess.Write, FileShare.None, 1 << 16);
        var root = new BlockSorter(output, scratch, Spill.Of(sources), shape, rule, work).Sort();
        output.Flush(flushToDisk: true);
        StoreFile.WriteIndex(folder, root, name, head.ValueField, head.Crs, output.Length);
        Directory.Delete(scratch);
        work.Verbose(Invariant($"Stored {root.Node.Count:N0} points over {root.Node.Bounds}, in {output.Length / 1e6:N0} MB."));
    }
}
