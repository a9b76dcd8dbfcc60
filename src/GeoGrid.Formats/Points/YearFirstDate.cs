using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoGrid.Formats;

/// <summary>The dates that can be read for certain: ISO 8601, dBASE's 20240301, and GDAL's 2024/03/01.</summary>
internal static partial class YearFirstDate
{
    /// <summary>The time as the clock on the wall showed it, or null if the text is no such date, and its zone if it has one.</summary>
    public static (DateTime? Clock, TimeSpan? Zone) Read(string text)
    {
        if (Pattern().Match(text.Trim()) is not { Success: true, Groups: var parts })
        {
            return default;
        }

        string time = parts["time"].Success ? parts["time"].Value.Replace(',', '.') : "0:00";
        string iso = $"{parts["year"]}-{parts["month"]}-{parts["day"]} {time}";
        if (!DateTime.TryParse(iso, CultureInfo.InvariantCulture, out var clock))
        {
            return default;
        }

        int Number(string name) => parts[name].Success ? int.Parse(parts[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
        var zone = new TimeSpan(Number("hours"), Number("minutes"), 0);
        return (clock, !parts["zone"].Success ? null : parts["zone"].Value[0] == '-' ? -zone : zone);
    }

    /// <summary>A cell's text, with a date spelt as 2024-03-01 or 2024-03-01T12:30:00. Eight digits are one only in a field of dates.</summary>
    public static string Tidied(Cell cell)
    {
        string text = cell.ToString();
        bool mayBeDate = text is [>= '1' and <= '2', _, _, _, var mark, _, _, _, ..] && (cell.Kind == CellKind.Other || mark is '-' or '/');
        if (!mayBeDate || Read(text) is not ({ } clock, var zone))
        {
            return text;
        }

        string offset = zone is not { } ahead ? "" : ahead == default ? "Z" : Invariant($"{(ahead < default(TimeSpan) ? '-' : '+')}{ahead:hhmm}");
        return clock.TimeOfDay == default && offset is "" or "Z" ? Invariant($"{clock:yyyy-MM-dd}") : Invariant($"{clock:yyyy-MM-ddTHH:mm:ss.FFFFFFF}{offset}");
    }

    [GeneratedRegex("""
        ^(?<year>[0-9]{4}) ((?<mark>[-/.])(?<month>[0-9][0-9]?)\k<mark>(?<day>[0-9][0-9]?) | (?<month>[0-9]{2})(?<day>[0-9]{2}))
        ([T\ ]+(?<time>[0-9][0-9]?:[0-9]{2}(:[0-9]{2}([.,][0-9]+)?)?) \ ?(?<zone>Z|UTC|[+-](?<hours>0[0-9]|1[0-4])(:?(?<minutes>[0-5][0-9]))?)?)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
