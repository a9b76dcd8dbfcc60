using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>A cmdlet that works on each layer piped in. All the layers share one progress bar, and their warnings are gathered.</summary>
public abstract partial class LayerCmdlet : GeoGridCmdlet
{
    private readonly GatheredWarnings warnings = new();
    private int layerCount;

    /// <summary>Null between layers.</summary>
    private PointLayer? current;

    private protected LayerCmdlet()
    {
    }

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    [ValidateNotNullOrEmpty]
    [Restored]
    public PointLayer[] InputObject { get; set; } = [];

    private protected sealed override bool SharesProgress => true;

    private protected abstract void Process(PointLayer layer);

    private protected sealed override void Process()
    {
        foreach (var layer in InputObject)
        {
            (current, layerCount) = (layer, layerCount + 1);
            Progress.StartItem(layerCount > 1 ? $"Layer {layerCount}, {Excerpt(layer.Name)}" : null);
            Attempt(layer, () => Process(layer));
            current = null;
        }
    }

    private protected sealed override void End()
    {
        foreach (string summary in warnings.Summaries(layerCount))
        {
            WriteWarning(summary);
        }
    }

    private protected sealed override void Warn(string message)
    {
        if (current is null || warnings.Add(message, layerCount, current.Name))
        {
            WriteWarning(message);
        }
        else
        {
            WriteVerbose(message);
        }
    }
}
