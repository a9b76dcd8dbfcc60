using System.Collections;
using System.IO.Hashing;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using NetTopologySuite.Geometries;

namespace GeoGrid.Formats;

/// <summary>Tells whether two runs had the same points, or the same options. It goes through every field, so a new option cannot be forgotten.</summary>
internal static class Fingerprint
{
    public static UInt128 Of(params object?[] items)
    {
        var hash = new XxHash128();
        Add(items, hash);
        return hash.GetCurrentHashAsUInt128();
    }

    private static void Add(object? item, XxHash128 hash)
    {
        switch (item)
        {
            case null or string or Enum or bool or IFormattable:
                hash.Append(Encoding.UTF8.GetBytes(Invariant($"{item?.GetType().Name}:{item};")));
                break;
            case double[] numbers:
                foreach (int start in Enumerable.Range(0, numbers.Length / (1 << 20) + 1).Select(piece => piece << 20))
                {
                    hash.Append(MemoryMarshal.AsBytes(numbers.AsSpan(start, Math.Min(1 << 20, numbers.Length - start))));
                }

                break;
            case PointLayer layer:
                Add(layer.Store is { } store ? store.Fingerprint : (object[])[layer.X, layer.Y, layer.Values], hash);
                break;
            case Grid grid:
                Add((object[])[grid.Layout, grid.Cells], hash);
                break;
            case Geometry shapes:
                hash.Append(shapes.AsBinary());
                break;
            case IEnumerable list:
                list.Cast<object?>().ToList().ForEach(one => Add(one, hash));
                break;
            default:
                Add(item.GetType().Name, hash);
                for (var type = item.GetType(); type is not null; type = type.BaseType)
                {
                    Add(type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly)
                        .OrderBy(field => field.Name, StringComparer.Ordinal).Select(field => field.GetValue(item)), hash);
                }

                break;
        }
    }
}
