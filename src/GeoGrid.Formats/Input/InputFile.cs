namespace GeoGrid.Formats;

/// <summary>Something to read: a file, a folder, or a connection string for GDAL.</summary>
/// <param name="Label">What messages call it.</param>
internal sealed record InputFile(string Path, string Label)
{
    public InputFile(string path) : this(path, Gdal.Secrets.Hide(path))
    {
    }

    /// <summary>In lower case, with its dot. Empty for a connection string.</summary>
    public string Extension => File.Exists(Path) ? System.IO.Path.GetExtension(Path).ToLowerInvariant() : "";

    public string Stem => System.IO.Path.Exists(Path) ? System.IO.Path.GetFileNameWithoutExtension(System.IO.Path.TrimEndingDirectorySeparator(Path)) : "data";

    /// <summary>Whether the text is for GDAL and no path: PG:..., a URL or /vsi... A drive's name is followed by a slash.</summary>
    public static bool IsConnection(string text) => text.StartsWith("/vsi", StringComparison.Ordinal) || text.Contains("://", StringComparison.Ordinal)
        || (text.IndexOf(':') is > 1 and var colon && text[..colon].All(c => char.IsAsciiLetterOrDigit(c) || c == '_')
            && text[(colon + 1)..] is not ['/' or '\\' or ':', ..]);

    /// <summary>Shares the file, since it is often still open in the program that made it.</summary>
    public FileStream Open() =>
        HeldFiles.Open(() => new FileStream(Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 1 << 16, FileOptions.SequentialScan));

    /// <summary>The file of the same name with another extension, in either letter case, if there is one.</summary>
    public InputFile? Sibling(string extension)
    {
        string stem = System.IO.Path.ChangeExtension(Path, null);
        return ((string[])[extension, extension.ToUpperInvariant(), string.Concat(extension[..2].ToUpperInvariant(), extension[2..])])
            .FirstOrDefault(form => File.Exists(stem + form)) is { } found
            ? new(stem + found, System.IO.Path.ChangeExtension(Label, null) + found)
            : null;
    }

    /// <summary>The whole of a small side file.</summary>
    public string ReadText()
    {
        const int Longest = 16 << 20;
        using var stream = Open();
        using var reader = new StreamReader(stream);
        return stream.Length <= Longest
            ? reader.ReadToEnd()
            : throw Errors.LimitExceeded.Error($"{Label} is larger than {Longest >> 20} MB, which no side file is. Remove or replace it.");
    }

    /// <summary>The CRS in the .prj file beside it, unless that belongs to a Shapefile of the same name.</summary>
    public Crs? ReadPrj(bool evenIfShared = false)
    {
        bool isOwn = evenIfShared || Extension == ".shp" || Sibling(".shp") is null;
        if (!isOwn || Sibling(".prj") is not { } prj || prj.ReadText() is var text && string.IsNullOrWhiteSpace(text))
        {
            return null;
        }

        Nesting.RequireWkt(text, Crs.UnknownCrs, $"The CRS in {prj.Label}");
        return Crs.TryParse(text)
            ?? throw Crs.UnknownCrs.Error($"{prj.Label} does not hold a CRS in WKT, but '{Excerpt(text)}'. Mend the file, or give the CRS with -Crs.");
    }

    public GeoGridException Corrupt(string cause, Exception? inner = null) =>
        Errors.CorruptFile.Error($"{Label} is damaged or cut short: {cause}. Copy or export it again.", inner);
}
