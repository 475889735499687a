using System;
using System.IO;
using System.Linq;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
#if NET
using System.Runtime.Loader;
#endif

namespace Hpso.Interop;

/// <summary>
/// Loads the wrapper, and explains a failure. The runtime's own probing finds it in the folders that
/// the application's deps.json names, or beside the assembly or the single-file program. The wrapper
/// finds libhpso in its own folder.
/// </summary>
internal static class NativeLoader
{
    private static readonly Assembly s_assembly = typeof(NativeLoader).Assembly;
    private static string? s_version;

#if NET
    static NativeLoader() =>
        AssemblyLoadContext.GetLoadContext(s_assembly)!.ResolvingUnmanagedDll += LoadForPlugin;
#endif

    /// <summary>Returns the version of the native library. A failure is not remembered.</summary>
    public static string Load()
    {
        try
        {
#if !NET
            if (s_version is null)
            {
                NativeFolder.LoadWrapper(Platform(), FileName("hpso_dotnet"));
            }
#endif
            return s_version ??= ReadVersion();
        }
        catch (Exception cause) when (
            cause is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            throw Explain(cause);
        }
    }

    // Mono looks for a library as it compiles the caller, which must wait until the wrapper is loaded.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static string ReadVersion() => Marshal.PtrToStringAnsi(HpsoNative.hpso_version())!;

    private static Exception Explain(Exception cause)
    {
        string platform = Platform();
        string[] packaged = [.. s_assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Where(entry => entry.Key == "NativePlatform").Select(entry => entry.Value!)];
        if (!packaged.Contains(platform))
        {
            string advice = Environment.Is64BitProcess ? "" : " Run the program as a 64-bit process.";
            return new PlatformNotSupportedException(
                $"The Hpso package has no native libraries for {platform}, only for " +
                $"{string.Join(", ", packaged)}.{advice}", cause);
        }
        return new DllNotFoundException(
            $"The native libraries of Hpso did not load on {platform}. All files of the package's " +
            $"runtimes/{platform}/native folder must be deployed with the application, in one " +
            $"folder. {cause.Message}", cause);
    }

    /// <summary>The portable runtime identifier of this process.</summary>
    private static string Platform()
    {
        string system =
            RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? "win" :
            RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? "osx" :
            RuntimeInformation.IsOSPlatform(OSPlatform.Linux) ? (RunsOnMusl() ? "linux-musl" : "linux") :
            RuntimeInformation.OSDescription.Split(' ')[0];
        return $"{system}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant();
    }

    private static bool RunsOnMusl()
    {
        // The host's own identifier may name a distribution, so it only tells the C library.
        if (AppContext.GetData("RUNTIME_IDENTIFIER") is string host)
        {
            return host.Split('-', '.').Any(part => part is "musl" or "alpine");
        }
        const string Maps = "/proc/self/maps";
        return File.Exists(Maps) && File.ReadAllText(Maps).Contains("/ld-musl-");
    }

    private static string FileName(string library) =>
        RuntimeInformation.IsOSPlatform(OSPlatform.Windows) ? $"{library}.dll" :
        RuntimeInformation.IsOSPlatform(OSPlatform.OSX) ? $"lib{library}.dylib" : $"lib{library}.so";

#if NET
    // A plug-in is not in its host's deps.json, so probing misses its runtimes folder.
    [System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
        "SingleFile", "IL3000", Justification = "An empty location is handled.")]
    private static IntPtr LoadForPlugin(Assembly caller, string name)
    {
        if (caller != s_assembly || Path.GetDirectoryName(caller.Location) is not { } folder)
        {
            return IntPtr.Zero;
        }
        string path = Path.Combine(folder, "runtimes", Platform(), "native", FileName(name));
        return File.Exists(path) ? NativeLibrary.Load(path) : IntPtr.Zero;
    }
#endif
}
