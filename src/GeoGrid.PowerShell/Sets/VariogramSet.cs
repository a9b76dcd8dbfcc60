using System.Management.Automation;

namespace GeoGrid.PowerShell;

public partial class VariogramSet
{
    [Parameter]
    [ValidateNotNull]
    [Restored]
    public Variogram? Variogram { get; set; }

    private RadialMethod Kriging(bool withErrors)
    {
        var kriging = KrigingWith(Search) with { Variogram = Variogram, WithErrors = withErrors };
        return Limited(kriging);
    }
}
