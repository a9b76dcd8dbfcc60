using System.Globalization;
using System.Management.Automation;
using System.Text;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

internal static class Arguments
{
    public static object? Unwrap(object? value) => value is PSObject { BaseObject: not PSCustomObject and var inner } ? inner : value;

    /// <summary>Runs a parameter's script block with an item as <c>$_</c>. Any error in it is a fault of that parameter.</summary>
    public static IList<PSObject> InvokeFor(this ScriptBlock script, object item, ErrorCode fault, string parameter)
    {
        try
        {
            return script.InvokeWithContext(null, [new("_", item), new("ErrorActionPreference", ActionPreference.Stop)], item);
        }
        catch (RuntimeException cause) when (cause is not PipelineStoppedException)
        {
            throw fault.Error($"{parameter} failed: {cause.Message}", cause);
        }
    }
}

/// <summary>Takes an extent as well as its four numbers.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ExtentNumbersAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Arguments.Unwrap(inputData) is Extent extent
            ? (double[])[extent.XMin, extent.YMin, extent.XMax, extent.YMax]
            : InvariantNumberAttribute.Convert(inputData);
}

/// <summary>Takes an encoding's name or code page as well as the encoding.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class EncodingNameAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) =>
        Arguments.Unwrap(inputData) as Encoding ?? TextEncodings.Named(Invariant($"{inputData}"))
        ?? throw new ArgumentTransformationMetadataException(
            $"'{inputData}' is not an encoding. Give a name such as utf8 or windows-1250, or the number of a code page.");
}

/// <summary>Takes only cultures that exist. The runtime would make one up for any name, with a decimal point.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CultureNameAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        try
        {
            return Arguments.Unwrap(inputData) as CultureInfo
                ?? ($"{inputData}".Equals("Invariant", StringComparison.OrdinalIgnoreCase)
                    ? CultureInfo.InvariantCulture
                    : CultureInfo.GetCultureInfo($"{inputData}", predefinedOnly: true));
        }
        catch (CultureNotFoundException cause)
        {
            throw new ArgumentTransformationMetadataException(
                $"'{inputData}' is not a culture. Give one such as en-US for decimal points or de-DE for decimal commas.", cause);
        }
    }
}
