using System.Runtime.CompilerServices;

namespace GeoGrid;

internal static class Jit
{
    /// <summary>
    /// Compiled fully optimised on the first call. A module cannot turn the shell's tiered compilation off, and a script
    /// often makes only one call.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Kept out of a hot caller, which would otherwise clear this method's locals on every call.</summary>
    public const MethodImplOptions Apart = MethodImplOptions.NoInlining | Hot;

    /// <summary>Part of its caller, and optimised from the first call where the compiler will not inline it.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining | Hot;
}
