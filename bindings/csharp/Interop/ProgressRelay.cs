using System;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;

namespace Hpso.Interop;

[UnmanagedFunctionPointer(CallingConvention.Cdecl)]
internal delegate int ProgressCallback(IntPtr userData, IntPtr progress, long size);

/// <summary>
/// Carries progress from a solve to its handler. An exception that reached the native frames would
/// end the process, so the relay keeps it, and cancels the solve.
/// </summary>
internal sealed class ProgressRelay : IDisposable
{
    // One delegate serves all solves and is never collected; the user data tells them apart.
    private static readonly ProgressCallback s_callback = Relay;

    private readonly Action<byte[]>? _handler;
    private GCHandle _self;
    private ExceptionDispatchInfo? _failure;

    public ProgressRelay(Action<byte[]>? handler)
    {
        _handler = handler;
        _self = GCHandle.Alloc(this);
    }

    public ProgressCallback? Callback => _handler is null ? null : s_callback;

    public IntPtr UserData => GCHandle.ToIntPtr(_self);

    public void ThrowIfHandlerFailed() => _failure?.Throw();

    public void Dispose() => _self.Free();

    private static int Relay(IntPtr userData, IntPtr progress, long size)
    {
        var relay = (ProgressRelay)GCHandle.FromIntPtr(userData).Target!;
        try
        {
            if (relay._failure is null)
            {
                relay._handler!(BufferHandle.Copy(progress, size));
            }
        }
        catch (Exception failure)
        {
            relay._failure = ExceptionDispatchInfo.Capture(failure);
        }
        return relay._failure is null ? 0 : 1;
    }
}
