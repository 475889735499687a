#if !NET
using System;
using System.ComponentModel;
using System.IO;
using System.Linq;
using System.Runtime.InteropServices;

namespace Hpso.Interop;

/// <summary>
/// Loads the wrapper from runtimes/PLATFORM/native, where .NET Framework and Mono do not look. They
/// then find it by its name, among the loaded libraries.
/// </summary>
internal static class NativeFolder
{
    private const uint LoadWithAlteredSearchPath = 8;
    private const int BindNow = 2;

    /// <summary>Does nothing if there is no such folder.</summary>
    public static void LoadWrapper(string platform, string file)
    {
        // ASP.NET runs a copy of the assembly, away from the application's own folder.
        AppDomain domain = AppDomain.CurrentDomain;
        string assembly = typeof(NativeFolder).Assembly.Location;
        string?[] folders =
        [
            assembly.Length > 0 ? Path.GetDirectoryName(assembly) : null,
            domain.BaseDirectory,
            .. (domain.RelativeSearchPath ?? "").Split(';').Select(bin => Path.Combine(domain.BaseDirectory, bin)),
        ];
        string? path = folders.OfType<string>()
            .Select(folder => Path.Combine(folder, "runtimes", platform, "native", file))
            .FirstOrDefault(File.Exists);
        if (path is not null && TryLoad(Path.GetFullPath(path), platform) is { } reason)
        {
            throw new DllNotFoundException($"{path}: {reason}");
        }
    }

    /// <summary>Returns the system's reason for a failure.</summary>
    private static string? TryLoad(string path, string platform)
    {
        if (platform.StartsWith("win-", StringComparison.Ordinal))
        {
            return LoadLibraryExW(path, IntPtr.Zero, LoadWithAlteredSearchPath) == IntPtr.Zero
                ? new Win32Exception(Marshal.GetLastWin32Error()).Message : null;
        }
        bool mac = platform.StartsWith("osx-", StringComparison.Ordinal);
        byte[] name = System.Text.Encoding.UTF8.GetBytes(path + '\0');
        Func<IntPtr> lastError = mac ? MacDlerror : LinuxDlerror;
        // Binding a function for its first call would wipe the error.
        lastError();
        IntPtr library = mac ? MacDlopen(name, BindNow) : LinuxDlopen(name, BindNow);
        return library == IntPtr.Zero ? Marshal.PtrToStringAnsi(lastError()) ?? "unknown" : null;
    }

    [DllImport("kernel32", CharSet = CharSet.Unicode, ExactSpelling = true, SetLastError = true)]
    private static extern IntPtr LoadLibraryExW(string path, IntPtr reserved, uint flags);

    // musl answers to this name too.
    [DllImport("libdl.so.2", EntryPoint = "dlopen")]
    private static extern IntPtr LinuxDlopen(byte[] path, int flags);

    [DllImport("libdl.so.2", EntryPoint = "dlerror")]
    private static extern IntPtr LinuxDlerror();

    [DllImport("libSystem.dylib", EntryPoint = "dlopen")]
    private static extern IntPtr MacDlopen(byte[] path, int flags);

    [DllImport("libSystem.dylib", EntryPoint = "dlerror")]
    private static extern IntPtr MacDlerror();
}
#endif
