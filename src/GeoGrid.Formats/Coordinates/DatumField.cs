namespace GeoGrid.Formats;

/// <summary>Downloads of stations state each one's datum in a field. NAD27 lies up to 100 m from the WGS 84 that degrees imply.</summary>
internal static class DatumField
{
    /// <summary>In order of preference: a USGS table has one datum for its decimal degrees and another for the rest.</summary>
    private static readonly string[] Names =
        ["dec_coord_datum_cd", "coord_datum_cd", "HorizontalCoordinateReferenceSystemDatumName", "Location_HorzCoordReferenceSystemDatum", "geodeticDatum"];

    private static readonly string[] Harmless = ["WGS84", "WGS1984", "NAD83", "EPSG4326", "4326", "UNKWN", "UNKNOWN", "OTHER", ""];

    /// <summary>Reads the source to its end, if it has such a field, and starts it again.</summary>
    public static void WarnIfNotWgs84(FeatureSource source, Work work)
    {
        List<string> fields = [.. source.Fields];
        int field = Names.Select(name => fields.FindIndex(own => own.EndsWith(name, StringComparison.OrdinalIgnoreCase))).FirstOrDefault(index => index >= 0, -1);
        if (field < 0)
        {
            return;
        }

        while (source.Read())
        {
            work.ThrowIfCancelled();
            string datum = source.Get(field).ToString();
            if (!NumberText.IsMissing(datum) && !Harmless.Contains(string.Concat(datum.Where(char.IsLetterOrDigit)), StringComparer.OrdinalIgnoreCase))
            {
                work.Warn($"{source.Place} is in the datum {Excerpt(datum)}, and is read as WGS 84. Give -Crs, and keep the rows of one datum with -Filter.");
                break;
            }
        }

        source.Restart();
    }
}
