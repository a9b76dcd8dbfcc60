using System.Management.Automation;
using System.Management.Automation.Runspaces;
using GeoGrid.Formats;

namespace GeoGrid.PowerShell;

/// <summary>
/// Lets objects through PowerShell's serialisation. <see cref="TravellingTypes"/> gives each type a hidden property with its
/// stored form, and has this class turn what arrives back into the object.
/// </summary>
public sealed class StoredFormConverter : PSTypeConverter
{
    internal const string Property = "GeoGridStoredForm";
    private const string Arrived = "Deserialized.GeoGrid.";

    /// <summary>PowerShell ignores an error here, so one that is too large gets a warning now, and the error where it is used.</summary>
    public static byte[] Store(PSObject item)
    {
        if (StoredForm.Obstacle(item.BaseObject) is { } obstacle)
        {
            Warn(obstacle);
        }

        return StoredForm.Write(item.BaseObject);
    }

    public override bool CanConvertFrom(object sourceValue, Type destinationType) => false;

    public override bool CanConvertFrom(PSObject sourceValue, Type destinationType) => sourceValue.TypeNames.Contains($"Deserialized.{destinationType.FullName}");

    public override object ConvertFrom(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => throw new NotSupportedException();

    public override object ConvertFrom(PSObject sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => Restore(sourceValue);

    public override bool CanConvertTo(object sourceValue, Type destinationType) => false;

    public override object ConvertTo(object sourceValue, Type destinationType, IFormatProvider formatProvider, bool ignoreCase) => throw new NotSupportedException();

    /// <summary>An object that arrived before the module was imported is restored only now. Anything else stays as it is.</summary>
    internal static object Restore(PSObject item)
    {
        if (item.TypeNames.Count == 0 || !item.TypeNames[0].StartsWith(Arrived, StringComparison.Ordinal))
        {
            return item;
        }

        return item.Properties[Property]?.Value switch
        {
            byte[] bytes => StoredForm.Read(bytes),
            PSObject { BaseObject: byte[] bytes } => StoredForm.Read(bytes),
            _ when item.TypeNames[0][Arrived.Length..] is "Grid" or "PointLayer" or "Isoband" or "Isoline" => throw Errors.UnsupportedFormat.Error(
                $"{item} arrived without its contents, as it does from GeoGrid 1.0. Update GeoGrid where it came from, or pass a file."),
            _ => item,
        };
    }

    private static void Warn(string message)
    {
        try
        {
            using var shell = Runspace.DefaultRunspace is null ? null : System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
            shell?.AddScript("$Host.UI.WriteWarningLine($args[0])").AddArgument(message).Invoke();
        }
        catch (InvalidOperationException)
        {
            // This is not the thread of a pipeline.
        }
    }
}
