using System.Collections;
using System.Management.Automation;

namespace GeoGrid.PowerShell;

/// <summary>Goes on every parameter that takes GeoGrid's objects. PowerShell's own conversion would hide why one cannot be restored.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class RestoredAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        static object? Restore(object? item) => item is PSObject { BaseObject: PSCustomObject } arrived ? StoredFormConverter.Restore(arrived) : item;
        try
        {
            return (inputData is PSObject wrapped ? wrapped.BaseObject : inputData) is IList list and (object[] or ArrayList)
                ? list.Cast<object?>().Select(Restore).ToArray()
                : Restore(inputData);
        }
        catch (GeoGridException fault)
        {
            throw new ArgumentTransformationMetadataException(fault.Message, fault);
        }
    }
}
