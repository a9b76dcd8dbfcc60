using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class TrendSet
{
    [Parameter]
    public KrigingTrend Trend { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [Restored]
    public Grid[]? Drift { get; set; }

    private KrigingMethod KrigingWith(SearchOptions search) =>
        new() { Search = search, Trend = Trend, Drift = Drift ?? [], Logarithmic = Logarithmic, Choice = new(Model, Isotropic) };
}
