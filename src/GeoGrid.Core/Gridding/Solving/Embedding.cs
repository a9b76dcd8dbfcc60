using System.Runtime.Intrinsics;

namespace GeoGrid;

/// <summary>Turns places into sites: a position in the frame, and the terms of the trend there.</summary>
/// <param name="HasSlope">Whether the coordinates are terms.</param>
/// <param name="Drift">Further terms, sampled bilinearly.</param>
internal sealed record Embedding(Frame Frame, bool HasSlope, GridSampler[] Drift)
{
    private int Slopes => !HasSlope ? 0 : Frame.IsWide ? 3 : 2;

    public Sites NewSites(int capacity = 64) => new(Slopes + Drift.Length, capacity);

    /// <summary>False, and nothing is added, where a drift has no value or the place is beyond a pole.</summary>
    [MethodImpl(Inline)]
    public bool TryAdd(Sites sites, double x, double y, Vector256<double> position)
    {
        if (Frame.IsOnGlobe && Math.Abs(y) > 90)
        {
            return false;
        }

        int site = sites.Add(position), slopes = Slopes;
        for (int term = 0; term < sites.Terms.Length; term++)
        {
            double value = term < slopes ? position[term] : Drift[term - slopes].At(x, y, Resampling.Bilinear);
            if (double.IsNaN(value))
            {
                sites.Count--;
                return false;
            }

            sites.Terms[term][site] = value;
        }

        return true;
    }

    /// <summary>For points that are known to have a drift.</summary>
    [MethodImpl(Hot)]
    public Sites SitesOf(double[] x, double[] y, double[] values, int count)
    {
        var sites = NewSites(count);
        for (int i = 0; i < count; i++)
        {
            TryAdd(sites, x[i], y[i], Frame.Of(x[i], y[i]));
            sites.Values[i] = values[i];
        }

        return sites;
    }
}
