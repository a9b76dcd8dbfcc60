using System.Diagnostics;
using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>A cmdlet's one progress bar. It shows only once the work has lasted a moment, and is redrawn no more often.</summary>
internal sealed class ProgressBar(PSCmdlet cmdlet)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(400);
    private long lastDrawn;
    private ProgressRecord? shown;
    private (string Step, long Time, double Fraction) stepStart = ("", 0, 0);
    private (string? Name, long Time) item;

    public void Restart() => lastDrawn = Stopwatch.GetTimestamp();

    /// <summary>Goes on to the next of several inputs.</summary>
    /// <param name="name">Null for the first, which may be the only one.</param>
    public void StartItem(string? name)
    {
        item = (name, Stopwatch.GetTimestamp());
        if (name is null)
        {
            Restart();
        }

        Show("Starting", 0);
    }

    public void Show(string step, double fraction)
    {
        if (step != stepStart.Step || fraction < stepStart.Fraction)
        {
            stepStart = (step, Stopwatch.GetTimestamp(), fraction);
        }

        if (Stopwatch.GetElapsedTime(lastDrawn) < Interval)
        {
            return;
        }

        Restart();

        // The steps of a quick input would only flicker.
        bool isQuick = item.Name is not null && Stopwatch.GetElapsedTime(item.Time) < Interval;
        shown = isQuick ? new(0, cmdlet.MyInvocation.MyCommand.Name, item.Name) : RecordOf(step, fraction);
        cmdlet.WriteProgress(shown);
    }

    public void Hide()
    {
        if (shown is not null)
        {
            cmdlet.WriteProgress(new(0, shown.Activity, shown.StatusDescription) { RecordType = ProgressRecordType.Completed });
            shown = null;
        }
    }

    private ProgressRecord RecordOf(string step, double fraction)
    {
        string status = item.Name is null ? step : $"{item.Name}: {step}";
        var record = new ProgressRecord(0, cmdlet.MyInvocation.MyCommand.Name, status) { PercentComplete = (int)Math.Clamp(100 * fraction, 0, 100) };
        if (fraction > stepStart.Fraction)
        {
            double secondsLeft = Stopwatch.GetElapsedTime(stepStart.Time).TotalSeconds * (1 - fraction) / (fraction - stepStart.Fraction);
            record.SecondsRemaining = (int)Math.Clamp(Math.Ceiling(secondsLeft), 0, 1e8);
        }

        return record;
    }
}
