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
    private readonly string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
    private readonly string processor = RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant();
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
                context.StartWarmingUp();
            }

            return context.LoadFromAssemblyName(new AssemblyName(assemblyName));
        }
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        // The busiest assemblies come with machine code for the common platforms, which spares a new process compiling them.
        string file = assemblyName.Name + ".dll", compiled = Path.Combine(folder, "runtimes", $"{system}-{processor}", "lib", file);
        string path = File.Exists(compiled) ? compiled : Path.Combine(folder, file);
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }

    protected override nint LoadUnmanagedDll(string unmanagedDllName)
    {
        string extension = OperatingSystem.IsWindows() ? ".dll" : OperatingSystem.IsMacOS() ? ".dylib" : ".so";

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

    /// <summary>The shell takes a while to import a module, on one core. A task never ends the process if it fails, and nothing waits for it.</summary>
    private void StartWarmingUp()
    {
        if (Environment.ProcessorCount > 1)
        {
            _ = Task.Run(() => LoadFromAssemblyName(new("GeoGrid.Formats")).GetType("GeoGrid.Formats.WarmUp")?.GetMethod("Run")?.Invoke(null, null));
        }
    }
}
