using System.Globalization;
using System.Management.Automation;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>The parameters that turn records into points.</summary>
public abstract partial class PointCmdlet : GeoGridCmdlet
{
    private protected PointCmdlet()
    {
    }

    [Parameter]
    [Alias("ZField")]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FieldCompleter))]
    public string[]? ValueField { get; set; }

    [Parameter]
    public SwitchParameter NoValue { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(AnyFieldCompleter))]
    public string[]? GroupBy { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(AnyFieldCompleter))]
    public string? LabelField { get; set; }

    [Parameter]
    public DetectionLimit? DetectionLimit { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FieldCompleter))]
    public string? XField { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(FieldCompleter))]
    public string? YField { get; set; }

    [Parameter]
    public SwitchParameter SwapAxes { get; set; }

    [Parameter]
    [ValidateNotNull]
    [ArgumentCompleter(typeof(CrsCompleter))]
    public object? Crs { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Name { get; set; }

    [Parameter]
    [ValidateNotNull]
    public ScriptBlock? Filter { get; set; }

    [Parameter]
    [ValidateNotNull]
    public object[] MissingValue { get; set; } = [];

    [Parameter]
    public DuplicateRule Duplicate { get; set; }

    [Parameter]
    [InvariantNumber]
    public double Offset { get; set; }

    [Parameter]
    [InvariantNumber]
    public double Scale { get; set; } = 1;

    [Parameter]
    [CultureName]
    public CultureInfo? Culture { get; set; }

    private protected PointReadOptions ReadOptions()
    {
        string[] missing = Array.ConvertAll(MissingValue, value => Invariant($"{Arguments.Unwrap(value)}").Trim());
        var options = new PointReadOptions
        {
            ValueFields = ValueField ?? [],
            NoValue = NoValue,
            GroupBy = GroupBy ?? [],
            LabelField = LabelField,
            DetectionLimit = DetectionLimit,
            XField = XField,
            YField = YField,
            SwapAxes = SwapAxes,
            Crs = SessionState.ResolveCrs(Crs),
            TargetCrs = SessionState.ResolveTarget(TargetCrs),
            Name = Name,
            MissingNumbers = [.. missing.Select(text => NumberText.Parse(text)?.Value).OfType<double>()],
            MissingTexts = Array.FindAll(missing, text => NumberText.Parse(text) is null),
            Duplicate = MyInvocation.BoundParameters.ContainsKey(nameof(Duplicate)) ? Duplicate : null,
            Offset = Offset,
            Scale = Scale,
            Culture = Culture,
        };
        options.Validate();
        return options;
    }
}
