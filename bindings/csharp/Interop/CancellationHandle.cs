using System;
using System.Runtime.InteropServices;

namespace Hpso.Interop;

/// <summary>Owns an <c>hpso_cancellation</c>.</summary>
internal sealed class CancellationHandle : SafeHandle
{
    public CancellationHandle() : base(IntPtr.Zero, ownsHandle: true) { }

    public override bool IsInvalid => handle == IntPtr.Zero;

    public static CancellationHandle Create()
    {
        CancellationHandle created = HpsoNative.hpso_cancellation_create();
        if (created.IsInvalid)
        {
            created.Dispose();
            throw NativeCalls.Failure(HpsoNative.HPSO_OUT_OF_RESOURCES, []);
        }
        return created;
    }

    public void Cancel() => HpsoNative.hpso_cancel(this);

    protected override bool ReleaseHandle()
    {
        HpsoNative.hpso_cancellation_free(handle);
        return true;
    }
}
