package org.libhpso;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.libhpso.v1.CheckReport;
import org.libhpso.v1.Diagnostics;
import org.libhpso.v1.Evaluation;
import org.libhpso.v1.ExportOptions;
import org.libhpso.v1.Instance;
import org.libhpso.v1.Progress;
import org.libhpso.v1.Remainder;
import org.libhpso.v1.Solution;
import org.libhpso.v1.SolveOptions;
import org.libhpso.v1.SuggestionQuery;
import org.libhpso.v1.Suggestions;

/**
 * Solves and validates instances, and answers questions about plans.
 *
 * <pre>{@code
 * try (Solver solver = new Solver()) {
 *   Solution plan = solver.solve(HpsoFiles.readInstance(Path.of("orders.json")));
 * }
 * }</pre>
 *
 * <p>A solver is cheap, and any number of threads may use one at once. A solve that is stopped by a
 * {@link Cancellation}, by {@link #close} or by an interrupt of its thread returns its best plan so
 * far, with {@code STOP_REASON_CANCELLED}; the interrupt status stays set.
 *
 * <p>A call that fails throws {@link HpsoException}, and a call on a closed solver {@link
 * IllegalStateException}. Arguments must not be null unless they say so. The methods on byte arrays
 * take and give serialized {@code hpso.v1} messages, and work without protobuf on the class path.
 */
public final class Solver implements AutoCloseable {
  private final Cancellation closing = new Cancellation();
  private final Executor executor;

  /**
   * Creates a solver that runs each asynchronous solve on a daemon thread of its own.
   *
   * @throws UnsatisfiedLinkError if the native libraries cannot be loaded; its message says why
   */
  public Solver() {
    this(Solver::startThread);
  }

  /**
   * Creates a solver that runs asynchronous solves on an executor.
   *
   * @param executor lends a thread for the whole of each solve; closing leaves it running
   * @throws UnsatisfiedLinkError if the native libraries cannot be loaded; its message says why
   */
  public Solver(Executor executor) {
    this.executor = requireNonNull(executor, "executor");
    NativeLibraries.load();
  }

  /**
   * Tells which native library is loaded.
   *
   * @return its version, such as "1.0.0"
   */
  public static String version() {
    NativeLibraries.load();
    return HpsoNative.hpso_version();
  }

  /**
   * Plans an instance with the default options, under which the search stops by itself.
   *
   * @param instance the problem
   * @return the best plan found; its status tells whether it delivers everything
   */
  public Solution solve(Instance instance) {
    return solve(instance, SolveOptions.getDefaultInstance());
  }

  /**
   * Plans an instance.
   *
   * @param instance the problem
   * @param options the limits, seed and algorithm
   * @return the best plan found; its status tells whether it delivers everything
   */
  public Solution solve(Instance instance, SolveOptions options) {
    return solve(instance, options, null, null);
  }

  /**
   * Plans an instance, with progress and a handle to stop it.
   *
   * @param instance the problem
   * @param options the limits, seed and algorithm
   * @param onProgress runs on the calling thread; what it throws stops the solve and is rethrown.
   *     May be null
   * @param cancellation stops the solve; may be null
   * @return the best plan found; its status tells whether it delivers everything
   */
  public Solution solve(Instance instance, SolveOptions options,
      Consumer<? super Progress> onProgress, Cancellation cancellation) {
    return toSolution(solveBytes(
        bytesOf(instance), bytesOf(options), Messages.parsing(onProgress), cancellation));
  }

  /**
   * Plans a serialized instance.
   *
   * @param instance an {@code Instance}
   * @param options a {@code SolveOptions}; empty for the defaults
   * @return a {@code Solution}
   */
  public byte[] solveBytes(byte[] instance, byte[] options) {
    return solveBytes(instance, options, null, null);
  }

  /**
   * Plans a serialized instance, with progress and a handle to stop it.
   *
   * @param instance an {@code Instance}
   * @param options a {@code SolveOptions}; empty for the defaults
   * @param onProgress receives {@code Progress} messages on the calling thread; may be null
   * @param cancellation stops the solve; may be null
   * @return a {@code Solution}
   */
  public byte[] solveBytes(
      byte[] instance, byte[] options, Consumer<byte[]> onProgress, Cancellation cancellation) {
    requireOpen();
    return NativeCalls.solve(requireNonNull(instance, "instance"),
        requireNonNull(options, "options"), onProgress, stopsWith(cancellation));
  }

  /**
   * Starts to plan an instance with the default options.
   *
   * @param instance the problem
   * @return the plan to come; cancelling it stops the solve and discards the plan
   */
  public CompletableFuture<Solution> solveAsync(Instance instance) {
    return solveAsync(instance, SolveOptions.getDefaultInstance());
  }

  /**
   * Starts to plan an instance.
   *
   * @param instance the problem
   * @param options the limits, seed and algorithm
   * @return the plan to come; cancelling it stops the solve and discards the plan
   */
  public CompletableFuture<Solution> solveAsync(Instance instance, SolveOptions options) {
    return solveAsync(instance, options, null, null);
  }

  /**
   * Starts to plan an instance, with progress and a handle to stop it.
   *
   * @param instance the problem
   * @param options the limits, seed and algorithm
   * @param onProgress runs on the solve's thread; what it throws fails the future. May be null
   * @param cancellation stops the solve and keeps its plan; may be null
   * @return the plan to come; cancelling it stops the solve and discards the plan
   */
  public CompletableFuture<Solution> solveAsync(Instance instance, SolveOptions options,
      Consumer<? super Progress> onProgress, Cancellation cancellation) {
    return start(bytesOf(instance), bytesOf(options), Messages.parsing(onProgress), cancellation,
        Solver::toSolution);
  }

  /**
   * Starts to plan a serialized instance.
   *
   * @param instance an {@code Instance}
   * @param options a {@code SolveOptions}; empty for the defaults
   * @return the {@code Solution} to come; cancelling it stops the solve and discards the plan
   */
  public CompletableFuture<byte[]> solveBytesAsync(byte[] instance, byte[] options) {
    return solveBytesAsync(instance, options, null, null);
  }

  /**
   * Starts to plan a serialized instance, with progress and a handle to stop it.
   *
   * @param instance an {@code Instance}
   * @param options a {@code SolveOptions}; empty for the defaults
   * @param onProgress receives {@code Progress} messages on the solve's thread; may be null
   * @param cancellation stops the solve and keeps its plan; may be null
   * @return the {@code Solution} to come; cancelling it stops the solve and discards the plan
   */
  public CompletableFuture<byte[]> solveBytesAsync(
      byte[] instance, byte[] options, Consumer<byte[]> onProgress, Cancellation cancellation) {
    // Copies, since the caller may reuse its arrays before the solve has started.
    return start(requireNonNull(instance, "instance").clone(),
        requireNonNull(options, "options").clone(), onProgress, cancellation, Function.identity());
  }

  /**
   * Finds what is wrong with an instance, without solving it. Errors are returned, not thrown.
   *
   * @param instance the problem
   * @return its errors and warnings; it can be solved if there are no errors
   */
  public Diagnostics validate(Instance instance) {
    return Messages.parse(Diagnostics.parser(), validateBytes(bytesOf(instance)));
  }

  /**
   * Finds what is wrong with a serialized instance. Errors are returned, not thrown.
   *
   * @param instance an {@code Instance}
   * @return a {@code Diagnostics}
   */
  public byte[] validateBytes(byte[] instance) {
    requireOpen();
    return NativeCalls.validate(requireNonNull(instance, "instance"));
  }

  /**
   * Checks a plan against every rule, and recomputes its cost. Violations are returned, not thrown.
   *
   * @param instance the problem
   * @param plan a plan for it, from any source
   * @return the verdict and the violations
   */
  public CheckReport check(Instance instance, Solution plan) {
    byte[] report = checkBytes(bytesOf(instance), bytesOf(plan));
    return Messages.parse(CheckReport.parser(), report);
  }

  /**
   * Checks a serialized plan against every rule. Violations are returned, not thrown.
   *
   * @param instance an {@code Instance}
   * @param plan a {@code Solution}
   * @return a {@code CheckReport}
   */
  public byte[] checkBytes(byte[] instance, byte[] plan) {
    requireOpen();
    return NativeCalls.check(requireNonNull(instance, "instance"), requireNonNull(plan, "plan"));
  }

  /**
   * Follows a plan until some time, to plan the rest anew. Edit the instance of the result, and
   * solve it with the plan of the result as the initial plan.
   *
   * @param instance the problem
   * @param plan a plan for it; one whose routes break a rule is refused
   * @param time on the instance's clock, which stays the same; what has begun by then is finished
   * @return the instance of what is left, and the rest of the plan
   */
  public Remainder advance(Instance instance, Solution plan, double time) {
    byte[] remainder = advanceBytes(bytesOf(instance), bytesOf(plan), time);
    return Messages.parse(Remainder.parser(), remainder);
  }

  /**
   * Follows a serialized plan until some time, to plan the rest anew.
   *
   * @param instance an {@code Instance}
   * @param plan a {@code Solution}
   * @param time on the instance's clock
   * @return a {@code Remainder}
   */
  public byte[] advanceBytes(byte[] instance, byte[] plan, double time) {
    requireOpen();
    return NativeCalls.advance(
        requireNonNull(instance, "instance"), requireNonNull(plan, "plan"), time);
  }

  /**
   * Finishes a plan that was sketched or edited by hand. No stop is moved or dropped, and
   * violations are returned, not thrown.
   *
   * @param instance the problem
   * @param sketch need hold no more than vehicles and their customers in order
   * @return the whole plan with its amounts, compartments, times and costs, and its violations
   */
  public Evaluation evaluate(Instance instance, Solution sketch) {
    byte[] evaluation =
        evaluateBytes(bytesOf(instance), requireNonNull(sketch, "sketch").toByteArray());
    return Messages.parse(Evaluation.parser(), evaluation);
  }

  /**
   * Finishes a serialized sketch. Violations are returned, not thrown.
   *
   * @param instance an {@code Instance}
   * @param sketch a {@code Solution}
   * @return an {@code Evaluation}
   */
  public byte[] evaluateBytes(byte[] instance, byte[] sketch) {
    requireOpen();
    return NativeCalls.evaluate(
        requireNonNull(instance, "instance"), requireNonNull(sketch, "sketch"));
  }

  /**
   * Finds where one customer fits into a plan, while the other stops keep their vehicles and order.
   *
   * @param instance the problem, with that customer
   * @param plan a plan for it, with or without that customer
   * @param query the customer, and which vehicles to try
   * @return each vehicle's best place or nearest miss; those that keep the rules first, by cost
   */
  public Suggestions suggest(Instance instance, Solution plan, SuggestionQuery query) {
    byte[] suggestions = suggestBytes(
        bytesOf(instance), bytesOf(plan), requireNonNull(query, "query").toByteArray());
    return Messages.parse(Suggestions.parser(), suggestions);
  }

  /**
   * Finds where one customer fits into a serialized plan.
   *
   * @param instance an {@code Instance}
   * @param plan a {@code Solution}
   * @param query a {@code SuggestionQuery}
   * @return a {@code Suggestions}
   */
  public byte[] suggestBytes(byte[] instance, byte[] plan, byte[] query) {
    requireOpen();
    return NativeCalls.suggest(requireNonNull(instance, "instance"), requireNonNull(plan, "plan"),
        requireNonNull(query, "query"));
  }

  /**
   * Writes the HTML report of a whole plan.
   *
   * @param instance the problem
   * @param plan a plan for it; the rules that it breaks are marked
   * @return one page that needs no other file, to be stored or served as UTF-8
   */
  public String export(Instance instance, Solution plan) {
    return export(instance, plan, ExportOptions.getDefaultInstance());
  }

  /**
   * Writes a plan as the HTML report, a printed schedule, CSV or GeoJSON.
   *
   * @param instance the problem
   * @param plan a plan for it; the rules that it breaks are marked
   * @param options the format, the vehicles, and whether to leave the costs out
   * @return the text of the file, to be stored or served as UTF-8
   */
  public String export(Instance instance, Solution plan, ExportOptions options) {
    byte[] file = exportBytes(
        bytesOf(instance), bytesOf(plan), requireNonNull(options, "options").toByteArray());
    return new String(file, UTF_8);
  }

  /**
   * Writes a serialized plan as the HTML report, a printed schedule, CSV or GeoJSON.
   *
   * @param instance an {@code Instance}
   * @param plan a {@code Solution}
   * @param options an {@code ExportOptions}; empty for the whole report
   * @return the file, in UTF-8
   */
  public byte[] exportBytes(byte[] instance, byte[] plan, byte[] options) {
    requireOpen();
    return NativeCalls.export(requireNonNull(instance, "instance"), requireNonNull(plan, "plan"),
        requireNonNull(options, "options"));
  }

  /**
   * Stops the solves under way, without waiting for them, and refuses further calls. It may be
   * called again, from any thread, and from a progress handler.
   */
  @Override
  public void close() {
    closing.cancel();
  }

  private <T> CompletableFuture<T> start(byte[] instance, byte[] options,
      Consumer<byte[]> onProgress, Cancellation cancellation, Function<byte[], T> decode) {
    requireOpen();
    Cancellation abandoned = new Cancellation();
    List<Cancellation> stops = stopsWith(cancellation);
    stops.add(abandoned);
    CompletableFuture<T> future = CompletableFuture.supplyAsync(
        () -> decode.apply(NativeCalls.solve(instance, options, onProgress, stops)), executor);
    // However the future ends early, by cancel or by a timeout, nobody can get the plan any more.
    future.whenComplete((plan, failure) -> abandoned.cancel());
    return future;
  }

  private List<Cancellation> stopsWith(Cancellation cancellation) {
    List<Cancellation> stops = new ArrayList<>(List.of(closing));
    if (cancellation != null) {
      stops.add(cancellation);
    }
    return stops;
  }

  private void requireOpen() {
    if (closing.isCancelled()) {
      throw new IllegalStateException("The solver is closed");
    }
  }

  private static void startThread(Runnable solve) {
    Thread thread = new Thread(solve, "hpso-solve");
    thread.setDaemon(true);
    thread.start();
  }

  private static byte[] bytesOf(Instance instance) {
    return requireNonNull(instance, "instance").toByteArray();
  }

  private static byte[] bytesOf(SolveOptions options) {
    return requireNonNull(options, "options").toByteArray();
  }

  private static byte[] bytesOf(Solution plan) {
    return requireNonNull(plan, "plan").toByteArray();
  }

  private static Solution toSolution(byte[] plan) {
    return Messages.parse(Solution.parser(), plan);
  }
}
