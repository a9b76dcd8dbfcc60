using System.Globalization;
using System.Management.Automation;
using System.Text;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

internal static class Arguments
{
    public static object? Unwrap(object? value) => value switch
    {
        PSObject { BaseObject: PSCustomObject } custom => StoredFormConverter.Restore(custom),
        PSObject wrapped => wrapped.BaseObject,
        _ => value,
    };

    /// <summary>Runs a parameter's script block with an item as <c>$_</c>. Any error in it is a fault of that parameter.</summary>
    public static IList<PSObject> InvokeFor(this ScriptBlock script, object item, ErrorCode fault, string parameter, List<PSVariable>? variables = null)
    {
        try
        {
            return script.InvokeWithContext(null, [.. variables ?? [], new("_", item), new("ErrorActionPreference", ActionPreference.Stop)], item);
        }
        catch (RuntimeException cause) when (cause is not PipelineStoppedException)
        {
            throw fault.Error($"{parameter} failed: {cause.Message}", cause);
        }
    }
}

/// <summary>Turns an extent, or numbers in any form, into an array of doubles. Files and shapes pass as they are.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ExtentNumbersAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = Arguments.Unwrap(inputData);
        if (value is Extent extent)
        {
            return (double[])[extent.XMin, extent.YMin, extent.XMax, extent.YMax];
        }

        // A multipolygon can be enumerated too, but not into numbers.
        object?[] items = value is System.Collections.IEnumerable many and not string ? [.. many.Cast<object?>().Take(5).Select(Arguments.Unwrap)] : [value];
        bool areNumbers = items.All(item => item is null or ValueType || (item is string text && items.Length > 1 && !WktText.IsWkt(text)));
        try
        {
            return areNumbers ? LanguagePrimitives.ConvertTo(InvariantNumberAttribute.Convert(inputData), typeof(double[]), CultureInfo.InvariantCulture) : value;
        }
        catch (PSInvalidCastException cause)
        {
            throw new ArgumentTransformationMetadataException(cause.Message, cause);
        }
    }
}

/// <summary>Where an extent is given as numbers, there are four.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class FourNumbersAttribute : ValidateArgumentsAttribute
{
    protected override void Validate(object arguments, EngineIntrinsics engineIntrinsics)
    {
        if (Arguments.Unwrap(arguments) is null or double[] { Length: not 4 })
        {
            throw new ValidationMetadataException("Give exactly 4 numbers (xmin, ymin, xmax, ymax), or a file or shapes whose bounds count.");
        }
    }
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
