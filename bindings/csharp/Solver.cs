using System;
using System.Text;
using System.Threading;
using System.Threading.Tasks;
using Google.Protobuf;
using Hpso.Interop;
using Hpso.V1;

namespace Hpso;

/// <summary>
/// Plans bulk deliveries, validates instances and answers questions about plans, inside this process.
/// Any number of threads may use one solver at once.
/// </summary>
/// <example>
/// <code>
/// using var solver = new Solver();
/// Solution plan = solver.Solve(HpsoFiles.ReadInstance("orders.json"));
/// </code>
/// </example>
public sealed partial class Solver : IDisposable
{
    private readonly RunningSolves _solves = new();

    /// <summary>Creates a solver. The first one loads the native libraries.</summary>
    /// <exception cref="PlatformNotSupportedException">The package has none for this platform.</exception>
    /// <exception cref="DllNotFoundException">They did not load; the message says why.</exception>
    public Solver() => NativeLoader.Load();

    /// <summary>The version of the native library, such as "1.0.0".</summary>
    /// <inheritdoc cref="Solver()" path="/exception"/>
    public static string Version => NativeLoader.Load();

    /// <summary>Plans an instance on the calling thread.</summary>
    /// <param name="instance">The problem to plan.</param>
    /// <param name="options">Limits, seed and algorithm; null for the defaults.</param>
    /// <param name="progress">
    /// Told of better plans, on the solving thread, which waits for it. If it throws, the solve stops
    /// and throws the same exception.
    /// </param>
    /// <param name="cancellationToken">
    /// Ends the search early. The result is then the best plan so far, with the stop reason
    /// <see cref="SearchSummary.Types.StopReason.Cancelled"/>; nothing is thrown.
    /// </param>
    /// <returns>A plan that keeps every rule. Its status tells whether all is delivered.</returns>
    /// <exception cref="HpsoException">The input was refused, or the call failed.</exception>
    /// <exception cref="ObjectDisposedException">The solver was disposed before the call.</exception>
    public Solution Solve(
        Instance instance, SolveOptions? options = null, IProgress<Progress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Prepare(instance, options, progress, cancellationToken)();

    /// <summary>
    /// Plans an instance on a thread of its own, outside the thread pool. The arguments are copied,
    /// and may be changed as soon as this method returns.
    /// </summary>
    /// <inheritdoc cref="Solve"/>
    public Task<Solution> SolveAsync(
        Instance instance, SolveOptions? options = null, IProgress<Progress>? progress = null,
        CancellationToken cancellationToken = default) =>
        Start(Prepare(instance, options, progress, cancellationToken));

    /// <summary>Finds what is wrong with an instance, without solving it.</summary>
    /// <param name="instance">The problem to look at.</param>
    /// <returns>Its errors and warnings. A solve refuses an instance that has errors.</returns>
    /// <exception cref="HpsoException">The call itself failed, as for lack of memory.</exception>
    /// <exception cref="ObjectDisposedException">The solver was disposed.</exception>
    public Diagnostics Validate(Instance instance) =>
        Diagnostics.Parser.ParseFrom(ValidateBytes(Serialize(instance, nameof(instance))));

    /// <summary>Checks a plan against every rule of its instance, and recomputes its cost.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="plan">A plan from any source.</param>
    /// <returns>The verdict. A plan that breaks rules is reported here, not by an exception.</returns>
    /// <exception cref="HpsoException">The input was refused, or the call failed.</exception>
    /// <exception cref="ObjectDisposedException">The solver was disposed.</exception>
    public CheckReport Check(Instance instance, Solution plan) => CheckReport.Parser.ParseFrom(
        CheckBytes(Serialize(instance, nameof(instance)), Serialize(plan, nameof(plan))));

    /// <summary>
    /// Follows a plan until some time, to plan the rest anew. Edit the instance of the result, and
    /// solve it with the plan of the result as the initial plan.
    /// </summary>
    /// <param name="instance">The problem.</param>
    /// <param name="plan">A plan for it. One whose routes break a rule is refused.</param>
    /// <param name="time">
    /// On the instance's clock, which stays the same. What has begun by then is finished.
    /// </param>
    /// <returns>The instance of what is left, and the rest of the plan.</returns>
    /// <exception cref="HpsoException">The input was refused, or the call failed.</exception>
    /// <exception cref="ObjectDisposedException">The solver was disposed.</exception>
    public Remainder Advance(Instance instance, Solution plan, double time) => Remainder.Parser.ParseFrom(
        AdvanceBytes(Serialize(instance, nameof(instance)), Serialize(plan, nameof(plan)), time));

    /// <summary>Finishes a plan that was sketched or edited by hand. No stop is moved or dropped.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="sketch">It need hold no more than vehicles and their customers in order.</param>
    /// <returns>The whole plan with its amounts, compartments, times and costs, and the rules that it breaks.</returns>
    /// <inheritdoc cref="Check" path="/exception"/>
    public Evaluation Evaluate(Instance instance, Solution sketch) => Evaluation.Parser.ParseFrom(
        EvaluateBytes(Serialize(instance, nameof(instance)), Serialize(sketch, nameof(sketch))));

    /// <summary>Finds where one customer fits into a plan, while the other stops keep their vehicles and order.</summary>
    /// <param name="instance">The problem, with that customer.</param>
    /// <param name="plan">A plan for it, with or without that customer.</param>
    /// <param name="query">The customer, and which vehicles to try.</param>
    /// <returns>Each vehicle's best place or nearest miss; those that keep the rules first, by cost.</returns>
    /// <inheritdoc cref="Check" path="/exception"/>
    public Suggestions Suggest(Instance instance, Solution plan, SuggestionQuery query) =>
        Suggestions.Parser.ParseFrom(SuggestBytes(
            Serialize(instance, nameof(instance)), Serialize(plan, nameof(plan)), Serialize(query, nameof(query))));

    /// <summary>Writes a plan as the HTML report, a printed schedule, CSV or GeoJSON.</summary>
    /// <param name="instance">The problem.</param>
    /// <param name="plan">A plan for it. The rules that it breaks are marked.</param>
    /// <param name="options">
    /// The format, the vehicles, and whether to leave the costs out; null for the whole report.
    /// </param>
    /// <returns>The text of the file, to be stored or served as UTF-8.</returns>
    /// <inheritdoc cref="Check" path="/exception"/>
    public string Export(Instance instance, Solution plan, ExportOptions? options = null) =>
        Encoding.UTF8.GetString(ExportBytes(
            Serialize(instance, nameof(instance)), Serialize(plan, nameof(plan)), options?.ToByteArray()));

    /// <summary>
    /// Cancels this solver's running solves, which return their best plans, and refuses later calls.
    /// It does not wait, and is safe from any thread, from a progress handler, and more than once.
    /// </summary>
    public void Dispose() => _solves.Close();

    private static byte[] Serialize(IMessage message, string name) =>
        Require.NotNull(message, name).ToByteArray();

    // The token is not the task's: a cancelled solve still has a result.
    private static Task<T> Start<T>(Func<T> solve) => Task.Factory.StartNew(
        solve, CancellationToken.None,
        TaskCreationOptions.LongRunning | TaskCreationOptions.DenyChildAttach, TaskScheduler.Default);

    /// <summary>Does what belongs on the caller's thread, and returns the solve itself.</summary>
    private Func<Solution> Prepare(
        Instance instance, SolveOptions? options, IProgress<Progress>? progress, CancellationToken token)
    {
        ThrowIfDisposed();
        byte[] instanceBytes = Serialize(instance, nameof(instance));
        byte[] optionBytes = options?.ToByteArray() ?? [];
        Action<byte[]>? onProgress =
            progress is null ? null : bytes => progress.Report(Progress.Parser.ParseFrom(bytes));
        return () => Solution.Parser.ParseFrom(_solves.Run(instanceBytes, optionBytes, onProgress, token));
    }

    private void ThrowIfDisposed()
    {
        if (_solves.IsClosed)
        {
            throw new ObjectDisposedException(nameof(Solver));
        }
    }
}
