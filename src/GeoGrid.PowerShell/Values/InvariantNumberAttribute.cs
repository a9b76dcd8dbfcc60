using System.Collections;
using System.Globalization;
using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>Goes on every number parameter. Compiled cmdlets bind text by the current culture, under which '0.5' can become 5.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class InvariantNumberAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData) => Convert(inputData);

    public static object? Convert(object? input) => Arguments.Unwrap(input) switch
    {
        string text => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : throw new ArgumentTransformationMetadataException($"'{text}' is not a number. Write a decimal point and no thousands separator, as in 1234.5."),
        double[] numbers => numbers,
        IList list => list.Cast<object?>().Select(Convert).ToArray(),
        _ => input,
    };
}
