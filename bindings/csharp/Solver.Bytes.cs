using System;
using System.Threading;
using System.Threading.Tasks;
using Hpso.Interop;

namespace Hpso;

// The same calls on serialized messages, for hosts with their own protobuf set-up.
public sealed partial class Solver
{
    /// <summary>As <see cref="Solve"/>, on serialized messages.</summary>
    /// <param name="instance">An <c>hpso.v1.Instance</c>.</param>
    /// <param name="options">An <c>hpso.v1.SolveOptions</c>; null for the defaults.</param>
    /// <param name="progress">Receives <c>hpso.v1.Progress</c> messages.</param>
    /// <param name="cancellationToken">Ends the search early, with the best plan so far.</param>
    /// <returns>An <c>hpso.v1.Solution</c>.</returns>
    /// <inheritdoc cref="Solve" path="/exception"/>
    public byte[] SolveBytes(
        byte[] instance, byte[]? options = null, IProgress<byte[]>? progress = null,
        CancellationToken cancellationToken = default) =>
        PrepareBytes(instance, options, progress, cancellationToken)();

    /// <summary>As <see cref="SolveAsync"/>, on serialized messages.</summary>
    /// <inheritdoc cref="SolveBytes"/>
    public Task<byte[]> SolveBytesAsync(
        byte[] instance, byte[]? options = null, IProgress<byte[]>? progress = null,
        CancellationToken cancellationToken = default) =>
        Start(PrepareBytes(
            [.. Require.NotNull(instance, nameof(instance))], [.. options ?? []], progress,
            cancellationToken));

    /// <summary>As <see cref="Validate"/>, on serialized messages.</summary>
    /// <param name="instance">An <c>hpso.v1.Instance</c>.</param>
    /// <returns>An <c>hpso.v1.Diagnostics</c>.</returns>
    /// <inheritdoc cref="Validate" path="/exception"/>
    public byte[] ValidateBytes(byte[] instance)
    {
        ThrowIfDisposed();
        return NativeCalls.Validate(Require.NotNull(instance, nameof(instance)));
    }

    /// <summary>As <see cref="Check"/>, on serialized messages.</summary>
    /// <param name="instance">An <c>hpso.v1.Instance</c>.</param>
    /// <param name="plan">An <c>hpso.v1.Solution</c>.</param>
    /// <returns>An <c>hpso.v1.CheckReport</c>.</returns>
    /// <inheritdoc cref="Check" path="/exception"/>
    public byte[] CheckBytes(byte[] instance, byte[] plan)
    {
        ThrowIfDisposed();
        return NativeCalls.Check(
            Require.NotNull(instance, nameof(instance)), Require.NotNull(plan, nameof(plan)));
    }

    /// <summary>As <see cref="Advance"/>, on serialized messages.</summary>
    /// <param name="instance">An <c>hpso.v1.Instance</c>.</param>
    /// <param name="plan">An <c>hpso.v1.Solution</c>.</param>
    /// <param name="time">On the instance's clock.</param>
    /// <returns>An <c>hpso.v1.Remainder</c>.</returns>
    /// <inheritdoc cref="Advance" path="/exception"/>
    public byte[] AdvanceBytes(byte[] instance, byte[] plan, double time)
    {
        ThrowIfDisposed();
        return NativeCalls.Advance(
            Require.NotNull(instance, nameof(instance)), Require.NotNull(plan, nameof(plan)), time);
    }

    /// <summary>As <see cref="Evaluate"/>, on serialized messages.</summary>
    /// <param name="instance">An <c>hpso.v1.Instance</c>.</param>
    /// <param name="sketch">An <c>hpso.v1.Solution</c>.</param>
    /// <returns>An <c>hpso.v1.Evaluation</c>.</returns>
    /// <inheritdoc cref="Check" path="/exception"/>
    public byte[] EvaluateBytes(byte[] instance, byte[] sketch)
    {
        ThrowIfDisposed();
        return NativeCalls.Evaluate(
            Require.NotNull(instance, nameof(instance)), Require.NotNull(sketch, nameof(sketch)));
    }

    /// <summary>As <see cref="Suggest"/>, on serialized messages.</summary>
    /// <param name="instance">An <c>hpso.v1.Instance</c>.</param>
    /// <param name="plan">An <c>hpso.v1.Solution</c>.</param>
    /// <param name="query">An <c>hpso.v1.SuggestionQuery</c>.</param>
    /// <returns>An <c>hpso.v1.Suggestions</c>.</returns>
    /// <inheritdoc cref="Check" path="/exception"/>
    public byte[] SuggestBytes(byte[] instance, byte[] plan, byte[] query)
    {
        ThrowIfDisposed();
        return NativeCalls.Suggest(
            Require.NotNull(instance, nameof(instance)), Require.NotNull(plan, nameof(plan)),
            Require.NotNull(query, nameof(query)));
    }

    /// <summary>As <see cref="Export"/>, on serialized messages.</summary>
    /// <param name="instance">An <c>hpso.v1.Instance</c>.</param>
    /// <param name="plan">An <c>hpso.v1.Solution</c>.</param>
    /// <param name="options">An <c>hpso.v1.ExportOptions</c>; null for the whole report.</param>
    /// <returns>The file, in UTF-8.</returns>
    /// <inheritdoc cref="Check" path="/exception"/>
    public byte[] ExportBytes(byte[] instance, byte[] plan, byte[]? options = null)
    {
        ThrowIfDisposed();
        return NativeCalls.Export(
            Require.NotNull(instance, nameof(instance)), Require.NotNull(plan, nameof(plan)), options ?? []);
    }

    private Func<byte[]> PrepareBytes(
        byte[] instance, byte[]? options, IProgress<byte[]>? progress, CancellationToken token)
    {
        ThrowIfDisposed();
        Require.NotNull(instance, nameof(instance));
        Action<byte[]>? onProgress = progress is null ? null : progress.Report;
        return () => _solves.Run(instance, options ?? [], onProgress, token);
    }
}
