using System.Runtime.CompilerServices;

namespace Hpso.Tests;

public sealed class LifetimeTests : IDisposable
{
    private readonly Solver _solver = new();

    public void Dispose() => _solver.Dispose();

    [Fact]
    public async Task EightSolvesRunAtOnceAndGiveWhatTheyGiveAlone()
    {
        int[] seeds = [1, 2, 3, 4, 5, 6, 7, 8];
        using var inside = new CountdownEvent(seeds.Length);
        Task<Solution> StartAndMeet(int seed)
        {
            var meet = new Lazy<bool>(() => inside.Signal() || inside.Wait(TimeSpan.FromMinutes(1)));
            return _solver.SolveAsync(FuelDay(), Steps(300, seed), new Handler<Progress>(_ => Assert.True(meet.Value)));
        }

        Solution[] together = await Task.WhenAll(seeds.Select(StartAndMeet));

        Assert.True(inside.IsSet);
        Assert.Equal(seeds.Select(seed => Untimed(_solver.Solve(FuelDay(), Steps(300, seed)))), together.Select(Untimed));
    }

    [Fact]
    public async Task ATokenStopsItsOwnSolveWhichGivesItsBestPlan()
    {
        using var first = new CancellationTokenSource();
        using var second = new CancellationTokenSource();
        Task<Solution> cancelled = await Running(first.Token);
        Task<Solution> other = await Running(second.Token);

        await first.CancelAsync();

        AssertCancelledButValid(await cancelled);
        Assert.NotEmpty((await cancelled).Routes);
        Assert.False(other.IsCompleted);
        await second.CancelAsync();
        AssertCancelledButValid(await other);
    }

    [Fact]
    public async Task ATokenThatIsAlreadyCancelledStillGivesAPlan()
    {
        var token = new CancellationToken(canceled: true);

        AssertCancelledButValid(_solver.Solve(FuelDay(), Endless(), cancellationToken: token));
        AssertCancelledButValid(await _solver.SolveAsync(FuelDay(), Endless(), cancellationToken: token));
    }

    [Fact]
    public async Task CancellingMayRaceWithTheEndOfASolve()
    {
        for (int round = 0; round < 200; round++)
        {
            using var source = new CancellationTokenSource();
            using var solver = new Solver();
            Task<Solution> solve = solver.SolveAsync(OneDrop(), Steps(1), cancellationToken: source.Token);
            Thread.SpinWait(50 * round);
            await Task.WhenAll(source.CancelAsync(), Task.Run(solver.Dispose));
            Assert.True(_solver.Check(OneDrop(), await solve).Valid);
        }
    }

    [Fact]
    public async Task DisposingCancelsAllRunningSolves()
    {
        Task<Solution>[] solves = [await Running(), await Running(), _solver.SolveAsync(FuelDay(), Endless())];

        _solver.Dispose();

        Assert.All(await Task.WhenAll(solves), AssertCancelledButValid);
    }

    [Fact]
    public void AHandlerMayDisposeItsSolver() => AssertCancelledButValid(
        _solver.Solve(FuelDay(), Endless(), new Handler<Progress>(_ => _solver.Dispose())));

    [Fact]
    public void DisposingTwiceIsHarmlessAndLaterCallsAreRefused()
    {
        _solver.Dispose();
        _solver.Dispose();

        Assert.Throws<ObjectDisposedException>(() => _solver.Solve(OneDrop()));
        Assert.Throws<ObjectDisposedException>(() => { _ = _solver.SolveAsync(OneDrop()); });
        Assert.Throws<ObjectDisposedException>(() => _solver.SolveBytes([]));
        Assert.Throws<ObjectDisposedException>(() => _solver.Validate(OneDrop()));
        Assert.Throws<ObjectDisposedException>(() => _solver.Check(OneDrop(), new Solution()));
    }

    [Fact]
    public async Task ASolveOutlivesCollectionsAndTheLastReferenceToItsSolver()
    {
        int collectedInside = 0;
        Task<Solution> solve = StartAndForget(new Handler<Progress>(_ =>
        {
            Collect();
            collectedInside++;
        }));
        for (int round = 0; round < 20 && !solve.IsCompleted; round++)
        {
            Collect();
        }

        Assert.Equal(Untimed(_solver.Solve(FuelDay(), Steps(2000))), Untimed(await solve));
        Assert.NotEqual(0, collectedInside);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Task<Solution> StartAndForget(IProgress<Progress> progress) =>
        new Solver().SolveAsync(FuelDay(), Steps(2000), progress);

    private static void Collect()
    {
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Forced, blocking: true, compacting: true);
        GC.WaitForPendingFinalizers();
    }

    private static void AssertCancelledButValid(Solution plan)
    {
        using var checker = new Solver();
        Assert.Equal(StopReason.Cancelled, plan.Search.StopReason);
        Assert.Empty(checker.Check(FuelDay(), plan).Violations);
    }

    /// <summary>Starts an endless solve, and waits for its first plan.</summary>
    private async Task<Task<Solution>> Running(CancellationToken token = default)
    {
        var reported = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        Task<Solution> solve =
            _solver.SolveAsync(FuelDay(), Endless(), new Handler<Progress>(_ => reported.TrySetResult()), token);
        Assert.Same(reported.Task, await Task.WhenAny(reported.Task, solve));
        return solve;
    }
}
