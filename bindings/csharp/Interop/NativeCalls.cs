using System;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Hpso.V1;

namespace Hpso.Interop;

/// <summary>The calls of hpso.h, with arrays for buffers and exceptions for statuses.</summary>
internal static class NativeCalls
{
    public static byte[] Solve(
        byte[] instance, byte[] options, CancellationHandle cancellation, Action<byte[]>? onProgress)
    {
        using var relay = new ProgressRelay(onProgress);
        int status = HpsoNative.hpso_solve(
            instance, instance.Length, options, options.Length, cancellation, relay.Callback,
            relay.UserData, out BufferHandle result);
        using (result)
        {
            relay.ThrowIfHandlerFailed();
            return Unwrap(status, result);
        }
    }

    public static byte[] Validate(byte[] instance)
    {
        int status = HpsoNative.hpso_validate(instance, instance.Length, out BufferHandle result);
        using (result)
        {
            // Errors in the instance are this call's answer, unless there was no memory to list them.
            bool answered = status == HpsoNative.HPSO_INVALID_INPUT && !result.IsInvalid;
            return answered ? result.ToArray() : Unwrap(status, result);
        }
    }

    public static byte[] Check(byte[] instance, byte[] plan) => Take(
        HpsoNative.hpso_check(instance, instance.Length, plan, plan.Length, out BufferHandle result), result);

    public static byte[] Advance(byte[] instance, byte[] plan, double time) => Take(
        HpsoNative.hpso_advance(instance, instance.Length, plan, plan.Length, time, out BufferHandle result), result);

    public static byte[] Evaluate(byte[] instance, byte[] sketch) => Take(
        HpsoNative.hpso_evaluate(instance, instance.Length, sketch, sketch.Length, out BufferHandle result), result);

    public static byte[] Suggest(byte[] instance, byte[] plan, byte[] query) => Take(
        HpsoNative.hpso_suggest(
            instance, instance.Length, plan, plan.Length, query, query.Length, out BufferHandle result),
        result);

    public static byte[] Export(byte[] instance, byte[] plan, byte[] options) => Take(
        HpsoNative.hpso_export(
            instance, instance.Length, plan, plan.Length, options, options.Length, out BufferHandle result),
        result);

    public static byte[] Convert(int conversion, string type, byte[] input)
    {
        // Files are read without a solver, which otherwise loads the libraries.
        NativeLoader.Load();
        return ConvertOnceLoaded(conversion, type, input);
    }

    public static HpsoException Failure(int status, byte[] serializedDiagnostics)
    {
        Diagnostics diagnostics = Diagnostics.Parser.ParseFrom(serializedDiagnostics);
        if (diagnostics.Errors.Count > 0)
        {
            return new HpsoException((HpsoStatus)status, diagnostics);
        }
        string text = Marshal.PtrToStringAnsi(HpsoNative.hpso_status_text(status))!;
        return HpsoException.Of((HpsoStatus)status, Diagnostic.Types.Code.OutOfResources, text);
    }

    // Mono looks for a library as it compiles the caller.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static byte[] ConvertOnceLoaded(int conversion, string type, byte[] input) => Take(
        HpsoNative.hpso_convert(conversion, type, input, input.Length, out BufferHandle result), result);

    private static byte[] Take(int status, BufferHandle result)
    {
        using (result)
        {
            return Unwrap(status, result);
        }
    }

    private static byte[] Unwrap(int status, BufferHandle result) =>
        status == HpsoNative.HPSO_OK ? result.ToArray() : throw Failure(status, result.ToArray());
}
