using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoGrid;

/// <summary>A coordinate reference system: its WKT, and its EPSG code if it has one. X is always east or longitude, whatever its axis order says.</summary>
public sealed partial class Crs
{
    internal static readonly ErrorCode UnknownCrs = new(ErrorKind.InvalidArgument);

    private static Crs? lastRemembered;

    /// <summary>The code of the whole.</summary>
    private readonly int? code;

    /// <summary>The parts of a system with heights that has no code of its own.</summary>
    private readonly (Crs Horizontal, VerticalCrs Vertical)? parts;

    private Crs(int? code, string name, string wkt, bool isGeographic, (Crs, VerticalCrs)? parts = null)
    {
        (this.code, Name, Wkt, IsGeographic, this.parts) = (code, name, wkt, isGeographic, parts);
        IsInDegrees = isGeographic && !wkt.Contains("grad\"", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>Where a system with heights has no code as a whole, that of its X and Y.</summary>
    public int? Epsg => code ?? parts?.Horizontal.Epsg;

    public string Name { get; }

    public string Wkt { get; }

    /// <summary>Whether coordinates are longitude and latitude.</summary>
    public bool IsGeographic { get; }

    /// <summary>A few geographic systems count in grads.</summary>
    internal bool IsInDegrees { get; }

    internal static Crs Wgs84 => field ??= FromEpsg(4326);

    /// <summary>The codes of the whole or of its two parts. Empty unless they tell all there is to it.</summary>
    internal int[] Codes => code is { } whole ? [whole] : parts is ({ code: { } horizontal }, { Code: { } vertical }) ? [horizontal, vertical] : [];

    /// <summary>The system of its X and Y alone.</summary>
    internal Crs WithoutHeights => parts?.Horizontal ?? (Root.Keyword == "COMPD_CS" ? TryFromWkt(Definition.ToString())! : this);

    /// <summary>Null if it has an <see cref="Obstacle"/>.</summary>
    internal CoordinateSystem? System => field ??= CoordinateSystem.Of(Definition, out _);

    /// <summary>What keeps the built-in formulas from it, as a phrase. Null if nothing does.</summary>
    internal string? Obstacle => CoordinateSystem.Of(Definition, out string obstacle) is null ? obstacle : null;

    /// <summary>Whether it is tied to the earth at all, as a mine's own grid is not.</summary>
    internal bool IsOnEarth => Root.Horizontal.Keyword != "LOCAL_CS";

    /// <summary>Null for angles, and where it is not stated.</summary>
    internal double? MetresInUnit => !IsGeographic && Definition.Child("UNIT")?.Number(1) is > 0 and var metres ? metres : null;

    internal string? UnitSymbol => MetresInUnit switch
    {
        1 => "m",
        1000 => "km",
        > 0.3047 and < 0.3049 => "ft",
        _ => IsInDegrees ? "deg" : Definition.Child("UNIT")?.Name,
    };

    /// <summary>Whether WKT 1 can say what it is.</summary>
    internal bool HasFirstEdition => SecondEditionWkt.ToFirst(Root) is not null;

    private string Prj => field ??= SpellPrj();

    /// <summary>Where there is a code, the table's text, which says more than Esri's dialect does. A stated datum shift stays.</summary>
    private WktNode Definition
    {
        get
        {
            if (parts is var (horizontal, _))
            {
                return horizontal.Definition;
            }

            var whole = Known is { } entry ? WktNode.ParseAsFirstEdition(entry.Wkt) : Root;
            return !HasFirstEdition ? Root : DatumShift.Of(Root) is { } shift ? DatumShift.With(whole.Horizontal, shift) : whole.Horizontal;
        }
    }

    private EpsgEntry? Known => code is null ? null : EpsgTable.Find(code.Value);

    private WktNode Root => field ??= WktNode.ParseAsFirstEdition(Wkt);

    public static Crs FromEpsg(int code) =>
        TryFromEpsg(code) ?? throw UnknownCrs.Error($"EPSG:{code} is not a geographic or projected CRS in GeoGrid's table. Check the code, or give the WKT.");

    /// <summary>Reads a code (28992, EPSG:28992, EPSG:26915+5703, or its OGC URN or URL), CRS84, or WKT.</summary>
    public static Crs Parse(string text) =>
        TryParse(text) ?? throw UnknownCrs.Error($"'{Excerpt(text)}' is not a CRS that GeoGrid knows. Give a code such as EPSG:28992, or WKT.");

    public override string ToString() => Codes is [] ? Name : $"EPSG:{string.Join('+', Codes)}";

    /// <summary>As <see cref="Parse"/>, for WKT that comes many times in a row, as with each of a grid's bands.</summary>
    internal static Crs Remembered(string wkt) => lastRemembered is { } last && last.Wkt == wkt ? last : lastRemembered = Parse(wkt);

    internal static Crs? TryFromEpsg(int code) => EpsgTable.Find(code) is { } entry ? new(code, entry.Name, entry.Wkt, entry.IsGeographic) : null;

    internal static Crs? TryParse(string text)
    {
        Nesting.RequireWkt(text, UnknownCrs, "The CRS");
        if (text.AsSpan().ContainsAny('[', '('))
        {
            return TryFromWkt(text);
        }

        if (text.AsSpan().ContainsAny('+', ',') && TwoCodes().Match(text.Trim()) is { Success: true, Groups: var codes })
        {
            var vertical = VerticalCrs.FromEpsg(int.Parse(codes["vertical"].ValueSpan, CultureInfo.InvariantCulture));
            return vertical is null ? null : TryParse(codes["horizontal"].Value)?.With(vertical);
        }

        string[] words = text.ToUpperInvariant().Split([':', '/', ' ', '#'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        if (words is [.., "CRS84"] or ["WGS84"] or ["WGS", "84"])
        {
            return Wgs84;
        }

        bool isEpsg = words.Length == 1 || words.Count(word => word.StartsWith("EPSG", StringComparison.Ordinal)) == 1;
        return isEpsg && int.TryParse(words[^1], NumberStyles.None, CultureInfo.InvariantCulture, out int code) ? TryFromEpsg(code) : null;
    }

    internal static Crs? TryFromWkt(string wkt)
    {
        Nesting.RequireWkt(wkt, UnknownCrs, "The CRS");
        wkt = DatumShift.Undisguised(wkt.Trim().Trim('\0'));
        var root = WktNode.Parse(wkt);
        bool? isGeographic = root?.Horizontal.Keyword switch
        {
            "GEOGCS" or "GEOGCRS" or "GEOGRAPHICCRS" => true,
            "GEODCRS" or "GEODETICCRS" when root.Horizontal.Child("CS")?.Name.Equals("ellipsoidal", StringComparison.OrdinalIgnoreCase) == true => true,
            "PROJCS" or "PROJCRS" or "PROJECTEDCRS" or "DERIVEDPROJCRS" or "LOCAL_CS" or "ENGCRS" => false,
            _ => null,
        };
        if (root is null || isGeographic is null)
        {
            return null;
        }

        root = SecondEditionWkt.ToFirst(root) ?? root;
        int? code = CrsMatcher.Identify(root);
        string name = (code is null ? null : EpsgTable.Find(code.Value)?.Name) ?? (root.Name.Length > 0 ? root : root.Horizontal).Name;
        bool hasParts = code is null && root is { Keyword: "COMPD_CS", Children: [{ Keyword: "PROJCS" or "GEOGCS" or "LOCAL_CS" }, { Keyword: "VERT_CS" or "VERTCS" }, ..] };
        return new(code, name, wkt, isGeographic.Value, hasParts ? (TryFromWkt(root.Children[0].ToString())!, VerticalCrs.Of(root.Children[1])) : null);
    }

    /// <summary>Whether both are absent, or mean the same.</summary>
    internal static bool AreSame(Crs? one, Crs? other) => one is null || other is null ? one == other : one.IsSameAs(other);

    /// <summary>Whether X and Y mean the same in both. Heights do not matter.</summary>
    internal bool IsSameAs(Crs other)
    {
        if (Wkt == other.Wkt || (Epsg is not null && Epsg == other.Epsg))
        {
            return true;
        }

        // Codes that differ only in their axis order mean the same.
        static IEnumerable<string> Meanings(Crs crs) => ((string[])[crs.Prj, crs.Wkt]).Select(wkt => CrsMatcher.Meaning(WktNode.ParseAsFirstEdition(wkt).Horizontal));
        return !DatumShift.Differ(Root, other.Root) && Meanings(this).Intersect(Meanings(other)).Any();
    }

    /// <summary>This system with heights. One that has heights already, or that WKT 1 cannot spell, stays as it is.</summary>
    internal Crs With(VerticalCrs vertical)
    {
        if (Root.Keyword is not ("PROJCS" or "GEOGCS" or "LOCAL_CS"))
        {
            return this;
        }

        var both = code is null || vertical.Code is null
            ? null
            : EpsgTable.Containing(Invariant($"\"{vertical.Code}\"]],AUTHORITY")).FirstOrDefault(entry => WktNode.Parse(entry.Wkt)!.Horizontal.Epsg == code);
        string name = $"{Name} + {vertical.Name}";
        return both is null ? new(null, name, WktNode.Of("COMPD_CS", name, Root, vertical.Node).ToString(), IsGeographic, (this, vertical)) : FromEpsg(both.Code);
    }

    /// <summary>WKT for other programs. It states the codes, which the text that it was read from may not, and none that would mislead.</summary>
    internal string ToCodedWkt() => Known?.Wkt ?? (parts is var (horizontal, vertical)
        ? WktNode.Of("COMPD_CS", Name, WktNode.Parse(horizontal.ToCodedWkt())!, vertical.Node).ToString()
        : DatumShift.Disguised(Root) ?? Wkt);

    /// <summary>The text for a .prj file.</summary>
    internal string ToPrj() => Prj;

    /// <summary>As <see cref="ToCodedWkt"/>, in WKT 1. Null if that cannot say it.</summary>
    internal string? ToFirstEdition() => SecondEditionWkt.ToFirst(WktNode.Parse(ToCodedWkt())!)?.ToString();

    private string SpellPrj()
    {
        if (parts is var (horizontal, vertical))
        {
            return $"{horizontal.Prj},{vertical.Prj}";
        }

        if (Known is { } entry)
        {
            return entry.Prj.StartsWith("PROJCRS", StringComparison.Ordinal) ? WktNode.ParseAsFirstEdition(entry.Prj).ToString() : entry.Prj;
        }

        return EsriWkt.Of(Root) ?? (HasFirstEdition ? Root.ToString() : Wkt);
    }

    [GeneratedRegex(@"^(EPSG:(?<horizontal>\d{1,6})\+(EPSG:)?|urn:ogc:def:crs,crs:EPSG:[\d.]*:(?<horizontal>\d{1,6}),crs:EPSG:[\d.]*:)(?<vertical>[0-9]{1,6})$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex TwoCodes();
}
