using System.Collections;
using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>Lets a list of colours be given where a colour map's name is, as one text with commas.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ColorListAttribute : ArgumentTransformationAttribute
{
    public override object Transform(EngineIntrinsics engineIntrinsics, object inputData) => Arguments.Unwrap(inputData) is IList colors
        ? string.Join(',', colors.Cast<object?>().Select(Arguments.Unwrap).Select(color => color is System.Drawing.Color known ? $"#{known.ToArgb() & 0xFFFFFF:X6}" : $"{color}"))
        : inputData;
}
