using System.Runtime.CompilerServices;

namespace GeoGrid.PowerShell;

/// <summary>Picks each map's contours from those that were given for a whole pipeline of grids.</summary>
internal static class MapContours
{
    /// <summary>For the identity of each grid, the commands that have contoured it. A grid that had no contours leaves no other trace.</summary>
    private static readonly ConditionalWeakTable<object, HashSet<object>> Tracings = [];

    /// <param name="command">Stands for one run of ConvertTo-Isoline or ConvertTo-Isoband.</param>
    public static void Note(Grid grid, object command)
    {
        var commands = Tracings.GetOrCreateValue(grid.Identity);
        lock (commands)
        {
            commands.Add(command);
        }
    }

    /// <summary>
    /// The grid's own contours, else those of a grid of its name. Contours that all come from one other grid are an overlay,
    /// as terrain is on a map of rain, unless that grid was traced together with this one.
    /// </summary>
    /// <param name="isOnlyMap">Whether contours of other grids, such as a map's tiles, can only be meant for this one.</param>
    public static T[] For<T>(Grid grid, T[] contours, Func<T, (object Source, string Name)> originOf, bool isOnlyMap, string parameter, Work work)
    {
        var sources = contours.GroupBy(originOf).ToArray();
        var own = Array.FindAll(sources, source => source.Key.Source.Equals(grid.Identity));
        bool wasTraced = sources.Any(source => WereTracedTogether(grid.Identity, source.Key.Source));
        if (own.Length == 0 && !wasTraced)
        {
            own = sources.Length == 1 ? sources : Array.FindAll(sources, source => source.Key.Name == grid.Name);
        }

        if (own.Length == 1 || sources.Length == 0)
        {
            return [.. own.SelectMany(source => source)];
        }

        if (isOnlyMap && !wasTraced)
        {
            return contours;
        }

        work.Warn($"{parameter} has contours of {Listed(sources.Select(source => source.Key.Name))}, but none that are surely of {grid.Name}, so its map has none.");
        return [];
    }

    private static bool WereTracedTogether(object one, object other) => CommandsOf(one).Intersect(CommandsOf(other)).Any();

    private static object[] CommandsOf(object identity)
    {
        var commands = Tracings.GetOrCreateValue(identity);
        lock (commands)
        {
            return [.. commands];
        }
    }
}
