using System;
using System.Collections.Generic;
using System.Threading;
using Hpso.Interop;

namespace Hpso;

/// <summary>
/// The solves of one <see cref="Solver"/>. Each owns its cancellation handle until it returns, so
/// closing only signals them, and frees nothing that they use.
/// </summary>
internal sealed class RunningSolves
{
    private readonly HashSet<CancellationHandle> _handles = [];
    private volatile bool _closed;

    public bool IsClosed => _closed;

    /// <summary>Solves on this thread. A solve that starts after closing is cancelled at once.</summary>
    public byte[] Run(
        byte[] instance, byte[] options, Action<byte[]>? onProgress, CancellationToken token)
    {
        using CancellationHandle handle = CancellationHandle.Create();
        // Disposed first, which waits for a Cancel that another thread has begun.
        using CancellationTokenRegistration registration = token.Register(handle.Cancel);
        try
        {
            lock (_handles)
            {
                _handles.Add(handle);
                if (_closed)
                {
                    handle.Cancel();
                }
            }
            return NativeCalls.Solve(instance, options, handle, onProgress);
        }
        finally
        {
            lock (_handles)
            {
                _handles.Remove(handle);
            }
        }
    }

    public void Close()
    {
        lock (_handles)
        {
            _closed = true;
            foreach (CancellationHandle handle in _handles)
            {
                handle.Cancel();
            }
        }
    }
}
