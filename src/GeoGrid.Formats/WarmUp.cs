using System.Reflection;
using System.Runtime.CompilerServices;

namespace GeoGrid.Formats;

/// <summary>
/// Compiles the hot loops of the commonest job, which ReadyToRun leaves out because they are fitted to the processor.
/// The loader runs it on an idle core while the shell imports the module. It touches no file.
/// </summary>
internal static class WarmUp
{
    private const BindingFlags Declared = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance | BindingFlags.Static | BindingFlags.DeclaredOnly;

    public static void Run()
    {
        Compile(typeof(DelimitedRows), typeof(LineSplitter), typeof(NumberText), typeof(FieldSurvey), typeof(TableSource), typeof(PointReader), typeof(NumberField));
        var work = new Work { ThrottleLimit = 1 };
        var layer = new PointLayer("warm", [0, 1, 0, 1, 0.3], [0, 0, 1, 1, 0.6], [1, 2, 3, 4, 9]);
        var grid = Gridder.Idw(layer, new() { Size = (40, 40) }, work: work);
        Contourer.Bands(grid, work: work);
    }

    private static void Compile(params Type[] types)
    {
        foreach (var type in types)
        {
            foreach (var method in (MethodBase[])[.. type.GetConstructors(Declared), .. type.GetMethods(Declared)])
            {
                if ((method.MethodImplementationFlags & (MethodImplAttributes)Inline) == (MethodImplAttributes)Hot && !method.ContainsGenericParameters)
                {
                    RuntimeHelpers.PrepareMethod(method.MethodHandle);
                }
            }
        }
    }
}
