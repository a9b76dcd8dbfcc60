using System.Globalization;

namespace GeoGrid;

/// <summary>How longitudes and latitudes are tied to the earth.</summary>
/// <param name="Code">EPSG's, if it knows the datum. Datums that differ only in their prime meridian have one code.</param>
/// <param name="OwnShift">The TOWGS84 that the CRS states.</param>
internal sealed record Datum(string Name, int? Code, Ellipsoid Ellipsoid, double[]? OwnShift = null)
{
    private const int Wgs84Code = 6326, WebMercatorSphere = 6055;
    private static readonly PackedTable Table = new("datums.tsv.gz");

    public static Datum Wgs84 { get; } = new("World Geodetic System 1984", Wgs84Code, new(6378137, 298.257223563));

    /// <summary>Whether it is only an ellipsoid, as in a CRS that was made from a PROJ string.</summary>
    public bool IsUnnamed => Code is null && Key(Name) is var key
        && (key.Length == 0 || key.StartsWith("UNKNOWN", StringComparison.Ordinal) || key.StartsWith("UNNAMED", StringComparison.Ordinal));

    /// <summary>From a DATUM node with its SPHEROID.</summary>
    public static Datum Of(WktNode node)
    {
        var ellipsoid = EllipsoidOf(node);
        if (Find(node) is not [_, var twin, _, _, var name, _])
        {
            return new(node.Name, null, ellipsoid, DatumShift.Of(node));
        }

        // The first codes for Web Mercator call their sphere a datum, but are fed with WGS 84.
        int code = int.Parse(twin, CultureInfo.InvariantCulture);
        return code == WebMercatorSphere ? Wgs84 : new(name, code, ellipsoid, DatumShift.Of(node));
    }

    /// <summary>The code of that very datum, with its own prime meridian.</summary>
    public static int? CodeOf(WktNode node) => Find(node) is [var code, ..] ? int.Parse(code, CultureInfo.InvariantCulture) : null;

    public static Ellipsoid EllipsoidOf(int code) => EllipsoidIn(Table.With(code).First());

    public static Ellipsoid EllipsoidOf(WktNode node) => new(node.Child("SPHEROID")!.Number(1), node.Child("SPHEROID")!.Number(2));

    /// <summary>Whether places keep their longitude and latitude from one to the other.</summary>
    public bool IsSameAs(Datum other)
    {
        bool bothShift = OwnShift is not null && other.OwnShift is not null;
        if (!Ellipsoid.IsLike(other.Ellipsoid) || Code != other.Code || (bothShift && !OwnShift.AsSpan().SequenceEqual(other.OwnShift)))
        {
            return false;
        }

        bool neitherShifts = OwnShift is null && other.OwnShift is null;
        return Code is not null || bothShift || (IsUnnamed && other.IsUnnamed ? neitherShifts : Key(Name) == Key(other.Name));
    }

    public override string ToString() => $"'{Excerpt(Name)}'";

    /// <summary>A name or code counts only with the right ellipsoid, because people edit the numbers and keep the rest.</summary>
    private static string[]? Find(WktNode node)
    {
        var ellipsoid = EllipsoidOf(node);
        var byCode = node.Epsg is { } code ? Table.With(code) : [];
        return byCode.Concat(Table.Containing($"|{Key(node.Name)}|")).FirstOrDefault(fields => EllipsoidIn(fields).IsLike(ellipsoid));
    }

    private static Ellipsoid EllipsoidIn(string[] fields) =>
        new(double.Parse(fields[2], CultureInfo.InvariantCulture), double.Parse(fields[3], CultureInfo.InvariantCulture));

    private static string Key(string name) =>
        CrsMatcher.Plain(name.StartsWith("D_", StringComparison.Ordinal) ? name[2..] : name).Replace("ENSEMBLE", "", StringComparison.Ordinal);
}
