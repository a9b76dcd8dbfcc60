using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Text.RegularExpressions;

namespace GeoGrid.PowerShell;

/// <summary>
/// A date as a filter sees it where it compares one. PowerShell turns the right side of a comparison into the type of the
/// left, so as plain text a date would be compared letter by letter with "03/01/2024 00:00:00". In all else it acts as its text.
/// </summary>
[SuppressMessage("Globalization", "CA1304", Justification = "The methods of text behave as those of a string do.")]
[SuppressMessage("Globalization", "CA1310", Justification = "The methods of text behave as those of a string do.")]
[SuppressMessage("Globalization", "CA1311", Justification = "The methods of text behave as those of a string do.")]
internal sealed partial class DateText : IComparable, IEquatable<DateText>
{
    private readonly string text;

    /// <summary>As the clock on the wall showed it. Null if the text is no date that can be read for certain.</summary>
    private readonly DateTime? clock;
    private readonly TimeSpan? zone;
    private readonly bool isDateObject;

    /// <summary>PowerShell converts the other side of a comparison with these constructors.</summary>
    public DateText(string text) => (this.text, (clock, zone)) = (text, Formats.YearFirstDate.Read(text));

    public DateText(DateTime date) =>
        (text, clock, zone, isDateObject) = (Invariant($"{date:s}"), date, date.Kind == DateTimeKind.Unspecified ? null : new DateTimeOffset(date).Offset, true);

    public DateText(DateTimeOffset date) => (text, clock, zone, isDateObject) = (Invariant($"{date:o}"), date.DateTime, date.Offset, true);

    public DateText(DateOnly date) : this(date.ToDateTime(default))
    {
    }

    public DateText(int number) : this(Invariant($"{number}"))
    {
    }

    public int Length => text.Length;

    public int Year => Clock.Year;

    public int Month => Clock.Month;

    public int Day => Clock.Day;

    public int Hour => Clock.Hour;

    public int DayOfYear => Clock.DayOfYear;

    public DayOfWeek DayOfWeek => Clock.DayOfWeek;

    public DateTime Date => Clock.Date;

    private DateTime Clock => clock ?? throw InDoubt();

    /// <summary>In the form that sorts: 2024-03-01, with the time if it has one.</summary>
    private string Iso => clock is not { } date ? text : date.TimeOfDay == default ? Invariant($"{date:yyyy-MM-dd}") : Invariant($"{date:s}");

    public char this[int index] => text[index < 0 ? text.Length + index : index];

    public static implicit operator string(DateText date) => date.text;

    public static implicit operator DateTime(DateText date) => date.zone is { } zone
        ? new DateTimeOffset(DateTime.SpecifyKind(date.Clock, DateTimeKind.Unspecified), zone).LocalDateTime
        : date.clock ?? DateTime.Parse(date.text, CultureInfo.InvariantCulture);

    public static string operator +(DateText date, string more) => date.text + more;

    /// <summary>Null for text that does not look like a date.</summary>
    /// <param name="asIso">Whether its text becomes 2024-03-01, however the file spells it.</param>
    public static DateText? From(string text, bool asIso)
    {
        var date = text is [>= '0' and <= '9', ..] ? new DateText(text) : null;
        return date?.clock is not null ? (asIso ? new(date.Iso) : date) : date is not null && DayOrMonthFirst().IsMatch(text) ? date : null;
    }

    public int CompareTo(object? obj)
    {
        var other = obj as DateText ?? new(Invariant($"{obj}"));
        if (clock is { } own && other.clock is { } theirs)
        {
            return zone is { } ownZone && other.zone is { } theirZone ? (own - theirs - ownZone + theirZone).CompareTo(default) : own.CompareTo(theirs);
        }

        if (other.isDateObject || DayOrMonthFirst().IsMatch(other.text) || (clock is null && other.clock is not null))
        {
            throw (clock is null ? this : other).InDoubt();
        }

        // A part of a date, such as 2024-03, sorts rightly as text.
        return string.Compare(other.text.Contains('-') ? Iso : text, other.text, StringComparison.OrdinalIgnoreCase);
    }

    public bool Equals(DateText? other) => other is not null
        && (clock is null && !other.isDateObject ? text.Equals(other.text, StringComparison.OrdinalIgnoreCase) : CompareTo(other) == 0 && other.clock is not null);

    public override bool Equals(object? obj) => obj is string other ? text == other : Equals(obj as DateText);

    /// <summary>No hashtable would find it, and the filter would keep nothing without a word.</summary>
    [SuppressMessage("Design", "CA1065", Justification = "See the summary.")]
    public override int GetHashCode() =>
        throw Formats.PointErrors.FilterFailed.Error("-Filter compares a date and also looks it up. For the look-up, put it in quotes: \"$($_.field)\".");

    public override string ToString() => text;

    public bool StartsWith(string start) => text.StartsWith(start);

    public bool StartsWith(string start, StringComparison comparison) => text.StartsWith(start, comparison);

    public bool EndsWith(string end) => text.EndsWith(end);

    public bool EndsWith(string end, StringComparison comparison) => text.EndsWith(end, comparison);

    public bool Contains(string part) => text.Contains(part);

    public int IndexOf(string part) => text.IndexOf(part);

    public int LastIndexOf(string part) => text.LastIndexOf(part);

    public string Substring(int start) => text[start..];

    public string Substring(int start, int length) => text.Substring(start, length);

    public string Remove(int start) => text.Remove(start);

    public string Replace(string old, string replacement) => text.Replace(old, replacement);

    public string[] Split(params string[] separators) => text.Split(separators, StringSplitOptions.None);

    public string Trim(params char[] characters) => text.Trim(characters);

    public string TrimStart(params char[] characters) => text.TrimStart(characters);

    public string TrimEnd(params char[] characters) => text.TrimEnd(characters);

    public string ToUpper() => text.ToUpper();

    public string ToLower() => text.ToLower();

    [GeneratedRegex(@"^\d\d?([-/.])(\d\d?|[A-Za-z]{3})\1(19|20)\d\d\b")]
    private static partial Regex DayOrMonthFirst();

    private GeoGridException InDoubt() => Formats.PointErrors.FilterFailed.Error(
        $"-Filter cannot tell which date '{Excerpt(text)}' is. Write dates as 2024-03-01, or read the field with [datetime]::ParseExact($_.field, 'dd/MM/yyyy', $null).");
}
