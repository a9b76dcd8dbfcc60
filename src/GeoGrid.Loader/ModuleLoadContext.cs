using System.Reflection;
using System.Runtime.InteropServices;
using System.Runtime.Loader;

namespace GeoGrid.Loader;

/// <summary>
/// Keeps GeoGrid's dependencies apart from those of other modules, and finds their native libraries,
/// which PowerShell does not look for under <c>runtimes/</c>.
/// </summary>
public sealed class ModuleLoadContext : AssemblyLoadContext
{
    private static readonly Dictionary<string, ModuleLoadContext> ByFolder = [];
    private readonly string folder;

    private ModuleLoadContext(string folder) : base("GeoGrid") => this.folder = folder;

    /// <summary>Every import of one folder, in any runspace, shares one context, so that its types stay the same types.</summary>
    public static Assembly Open(string folder, string assemblyName)
    {
        lock (ByFolder)
        {
            if (!ByFolder.TryGetValue(folder, out var context))
            {
                ByFolder[folder] = context = new ModuleLoadContext(folder);
            }

            return context.LoadFromAssemblyName(new AssemblyName(assemblyName));
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        string path = Path.Combine(folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        var (system, extension) = OperatingSystem.IsWindows() ? ("win", ".dll") : OperatingSystem.IsMacOS() ? ("osx", ".dylib") : ("linux", ".so");
        string processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();

        // Some macOS libraries hold both processors in one file, under the bare system name. Some are asked for without their prefix.
        foreach (string runtime in (string[])[$"{system}-{processor}", system])
        {
            foreach (string name in (string[])[unmanagedDllName, $"lib{unmanagedDllName}"])
            {
                string path = Path.Combine(folder, "runtimes", runtime, "native", name + extension);
                if (File.Exists(path))
                {
                    return LoadUnmanagedDllFromPath(path);
                }
            }
        }

        return 0;
    }
}
