namespace GeoGrid;

/// <summary>Moves places from one datum to another, through the earth's centre. Heights are taken as 0, as PROJ takes them for flat data.</summary>
/// <param name="terms">As in a TOWGS84: metres, arc seconds of the position vector, and parts per million. A pivot may follow.</param>
/// <param name="isReversed">Whether the terms lead from <paramref name="to"/> to <paramref name="from"/>.</param>
internal sealed class Helmert(Ellipsoid from, Ellipsoid to, double[] terms, bool isReversed)
{
    private const double ArcSecond = Math.PI / 180 / 3600;
    private readonly double tx = terms[0], ty = terms[1], tz = terms[2], scale = 1 + terms[6] * 1e-6;
    private readonly double rx = terms[3] * ArcSecond, ry = terms[4] * ArcSecond, rz = terms[5] * ArcSecond;
    private readonly (double X, double Y, double Z) pivot = terms.Length > 7 ? (terms[7], terms[8], terms[9]) : default;

    public bool MovesNothing => from.IsLike(to) && Array.TrueForAll(terms, term => term == 0);

    [MethodImpl(Hot)]
    public (double Longitude, double Latitude) Apply(double longitude, double latitude)
    {
        var (x, y, z) = from.ToCartesian(longitude, latitude);
        (x, y, z) = (x - pivot.X, y - pivot.Y, z - pivot.Z);
        if (isReversed)
        {
            (x, y, z) = ((x - tx) / scale, (y - ty) / scale, (z - tz) / scale);
            (x, y, z) = (x + rz * y - ry * z, y - rz * x + rx * z, z + ry * x - rx * y);
        }
        else
        {
            (x, y, z) = (tx + scale * (x - rz * y + ry * z), ty + scale * (y + rz * x - rx * z), tz + scale * (z - ry * x + rx * y));
        }

        return to.FromCartesian(x + pivot.X, y + pivot.Y, z + pivot.Z);
    }
}
