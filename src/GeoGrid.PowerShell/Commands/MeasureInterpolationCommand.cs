using System.Management.Automation;

namespace GeoGrid.PowerShell;

[Cmdlet(VerbsDiagnostic.Measure, "Interpolation")]
[OutputType(typeof(InterpolationScore))]
public sealed partial class MeasureInterpolationCommand : SearchCmdlet
{
    private static readonly InterpolationMethod[] Searching = [InterpolationMethod.Idw, InterpolationMethod.Kriging, InterpolationMethod.Nearest];

    [Parameter]
    [InvariantNumber]
    [ValidateNotNullOrEmpty]
    public double[] Power { get; set; } = [2];

    [Parameter]
    [ValidateNotNullOrEmpty]
    public InterpolationMethod[] Method { get; set; } = [InterpolationMethod.Idw];

    [Parameter]
    [InvariantNumber]
    public double? BlockSize { get; set; }

    private Squares? Blocks => BlockSize is { } side ? new(side, Distance == DistanceKind.GreatCircle) : null;

    private InterpolationMethod[] Kinds =>
        [.. Method.SelectMany(kind => kind == InterpolationMethod.All ? Enum.GetValues<InterpolationMethod>()[..^1] : [kind]).Distinct()];

    private protected override void Begin()
    {
        Array.ForEach(Method, kind => Require.Defined<InterpolationMethod>(kind, nameof(Method)));
        RequireTaker([nameof(Power), nameof(Tolerance)], InterpolationMethod.Idw);
        RequireTaker([nameof(Smoothing)], InterpolationMethod.Idw, InterpolationMethod.Spline);
        RequireTaker([nameof(Variogram), nameof(Trend), nameof(Drift), nameof(Model), nameof(Isotropic)], InterpolationMethod.Kriging);
        RequireTaker([nameof(Minimum), nameof(Maximum)], InterpolationMethod.Kriging, InterpolationMethod.Spline);
        RequireTaker([nameof(Barrier)], InterpolationMethod.Idw, InterpolationMethod.Nearest);
        RequireTaker([.. typeof(SearchCmdlet).GetProperties().Where(own => own.DeclaringType == typeof(SearchCmdlet)).Select(own => own.Name)], Searching);
        if (Smoothing != 0 && Kinds.Contains(InterpolationMethod.Idw) && Kinds.Contains(InterpolationMethod.Spline))
        {
            Work.Warn("-Smoothing is a length for IDW and an area for a spline, and here goes to IDW. To smooth the spline, measure it without Idw.");
        }

        Blocks?.Validate();
        Array.ForEach(Methods(null), entry => Interpolation.ValidateForPlaces(entry.Method));
    }

    private protected override void Process(PointLayer layer) =>
        WriteObject(CrossValidation.Compare(layer, Methods(layer), Blocks, Work), enumerateCollection: true);

    private void RequireTaker(string[] parameters, params InterpolationMethod[] takers)
    {
        string? given = parameters.FirstOrDefault(MyInvocation.BoundParameters.ContainsKey);
        Require.NoConflict(given is not null && !Kinds.Intersect(takers).Any(),
            $"-{given} applies only to {string.Join(", ", takers)}. Add that to -Method, or leave -{given} out.");
    }

    private Contender[] Methods(PointLayer? layer)
    {
        var search = SearchIn(layer);
        double splineSmoothing = Kinds.Contains(InterpolationMethod.Idw) ? 0 : Smoothing;
        IEnumerable<Method> Of(InterpolationMethod kind) => kind switch
        {
            InterpolationMethod.Idw => Power.Select(power => new IdwMethod(IdwWith(power)) { Search = search }),
            InterpolationMethod.Kriging => [Kriging(withErrors: true)],
            InterpolationMethod.Spline => [Limited(new SplineMethod(splineSmoothing))],
            InterpolationMethod.NaturalNeighbor => [new MeshMethod(MeshWeights.Sibson)],
            InterpolationMethod.Linear => [new MeshMethod(MeshWeights.Linear)],
            _ => [new MetricMethod(Metric.Nearest) { Search = search }],
        };
        return [.. Kinds.SelectMany(kind => Of(kind).Select(method => new Contender(kind, method with { Logarithmic = Logarithmic })))];
    }
}
