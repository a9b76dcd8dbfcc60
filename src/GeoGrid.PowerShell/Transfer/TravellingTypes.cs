using System.Management.Automation.Runspaces;

namespace GeoGrid.PowerShell;

/// <summary>
/// What travels through jobs, remoting and Clixml: the stored form, and the properties that a shell without GeoGrid can show.
/// A types file cannot say this. PowerShell may read one on any thread, and finds a module's classes by name only on its own.
/// </summary>
public static class TravellingTypes
{
    private static readonly Dictionary<Type, string[]> Shown = new()
    {
        [typeof(PointLayer)] = ["Name", "Count", "Extent", "Crs", "ValueField", "Minimum", "Maximum"],
        [typeof(Grid)] = ["Name", "Columns", "Rows", "CellWidth", "CellHeight", "Extent", "Crs", "Minimum", "Maximum", "Mean", "EmptyCells"],
        [typeof(Isoband)] = ["Name", "Lower", "Upper", "Area", "Crs"],
        [typeof(Isoline)] = ["Name", "Level", "Length", "Crs"],
        [typeof(Variogram)] = ["Name", "Model", "PartialSill", "Range", "Nugget", "Smoothness", "Angle", "Ratio", "EffectiveRange"],
        [typeof(Extent)] = ["XMin", "YMin", "XMax", "YMax", "Width", "Height"],
        [typeof(Crs)] = ["Epsg", "Name", "Wkt", "IsGeographic"],
    };

    /// <summary>For Update-TypeData, as the module is imported.</summary>
    public static TypeData[] Describe() => [.. Shown.Keys.Select(Leaving), .. Shown.Keys.Select(Arriving)];

    private static TypeData Leaving(Type type)
    {
        var data = new TypeData(type.FullName)
        {
            TypeConverter = typeof(StoredFormConverter),
            SerializationMethod = "SpecificProperties",
            SerializationDepth = 1,
            PropertySerializationSet = new([.. Shown[type], StoredFormConverter.Property]),
        };
        var store = typeof(StoredFormConverter).GetMethod(nameof(StoredFormConverter.Store));
        data.Members.Add(StoredFormConverter.Property, new CodePropertyData(StoredFormConverter.Property, store) { IsHidden = true });
        return data;
    }

    private static TypeData Arriving(Type type) => new($"Deserialized.{type.FullName}") { TargetTypeForDeserialization = type };
}
