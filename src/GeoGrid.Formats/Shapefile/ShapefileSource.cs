using System.Text;

namespace GeoGrid.Formats;

internal sealed class ShapefileSource : FeatureSource
{
    private readonly InputFile file;
    private readonly List<FileWindow> open = [];
    private readonly ShpReader shapes;
    private readonly DbfReader? table;

    public ShapefileSource(InputFile file, SourceOptions options, Work work) : base(file.Label, file.Stem)
    {
        this.file = file;
        try
        {
            shapes = new(Open(file), file.Sibling(".shx") is { } index ? Open(index) : null);
            table = file.Sibling(".dbf") is { } dbf ? new(Open(dbf), options.Encoding ?? StatedEncoding(work)) : null;
            (HasGeometry, Fields, Label) = (true, table?.Names ?? [], table is null ? $"{file.Label} (which has no .dbf beside it)" : file.Label);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public override long Position => shapes.Number;

    public override string Unit => "record";

    public override long Expected => shapes.Count ?? table?.Count ?? 0;

    public override string? EncodingDoubt =>
        table is { HasDoubtfulText: true } ? $"{file.Label} does not state the code page that its text is in. Name it with -Encoding." : null;

    public override Crs? ReadCrs() => file.ReadPrj();

    [MethodImpl(Hot)]
    public override bool Read()
    {
        while (shapes.Read())
        {
            if (table is null || !(shapes.Number <= table.Count ? table.IsDeleted(shapes.Number) : throw Mismatch("more")))
            {
                return true;
            }
        }

        return shapes.Number < table?.Count ? throw Mismatch("fewer") : false;
    }

    public override void Restart() => shapes.Restart();

    [MethodImpl(Hot)]
    public override Cell Get(int field) => table!.Get(shapes.Number, field);

    [MethodImpl(Hot)]
    public override void ReadShape(Shape shape, bool traceCurves = false) => shapes.ReadShape(shape);

    public override void Dispose() => open.ForEach(window => window.Dispose());

    private Encoding? StatedEncoding(Work work)
    {
        if (file.Sibling(".cpg") is not { } cpg || cpg.ReadText().Trim() is not { Length: > 0 } name)
        {
            return null;
        }

        var encoding = DbfCodePages.Named(name);
        if (encoding is null)
        {
            work.Warn($"{cpg.Label} names the code page '{Excerpt(name)}', which is not known, so text may be misread. Name it with -Encoding.");
        }

        return encoding;
    }

    private FileWindow Open(InputFile part)
    {
        open.Add(new(part));
        return open[^1];
    }

    private GeoGridException Mismatch(string which) => file.Corrupt($"it has {which} shapes than the {table!.Count} records of its .dbf");
}
