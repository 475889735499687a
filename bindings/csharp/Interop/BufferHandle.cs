using System;
using System.Runtime.InteropServices;

namespace Hpso.Interop;

/// <summary>Owns an <c>hpso_buffer</c>.</summary>
internal sealed class BufferHandle : SafeHandle
{
    public BufferHandle() : base(IntPtr.Zero, ownsHandle: true) { }

    public override bool IsInvalid => handle == IntPtr.Zero;

    public byte[] ToArray()
    {
        byte[] bytes = Copy(HpsoNative.hpso_buffer_data(this), HpsoNative.hpso_buffer_size(this));
        GC.KeepAlive(this);
        return bytes;
    }

    /// <summary>Copies native bytes. The pointer may be null if there are none.</summary>
    public static byte[] Copy(IntPtr data, long size)
    {
        byte[] bytes = new byte[size];
        if (size > 0)
        {
            Marshal.Copy(data, bytes, 0, bytes.Length);
        }
        return bytes;
    }

    protected override bool ReleaseHandle()
    {
        HpsoNative.hpso_buffer_free(handle);
        return true;
    }
}
