namespace Hpso.Tests;

public sealed class ErrorTests : IDisposable
{
    private readonly Solver _solver = new();

    public void Dispose() => _solver.Dispose();

    [Fact]
    public async Task ARefusalCarriesTheDiagnostics()
    {
        Instance instance = OneDrop();
        instance.Customers[0].Demands[0].Quantity = -1;

        HpsoException refusal = Assert.Throws<HpsoException>(() => _solver.Solve(instance));

        Diagnostic error = Assert.Single(refusal.Diagnostics.Errors);
        Assert.Equal(HpsoStatus.InvalidInput, refusal.Status);
        Assert.Equal(Code.OutOfRange, error.Code);
        Assert.Equal("customers[0].demands[0].quantity", error.Path);
        Assert.Equal($"{error.Path}: {error.Message}", refusal.Message);
        Assert.Equal(refusal.Diagnostics, _solver.Validate(instance));
        Assert.Throws<HpsoException>(() => _solver.Check(instance, new Solution()));
        Task<Solution> faulted = _solver.SolveAsync(instance);
        Assert.Equal(refusal.Diagnostics, (await Assert.ThrowsAsync<HpsoException>(() => faulted)).Diagnostics);
    }

    [Fact]
    public void AMessageListsTenErrorsAndCountsTheRest()
    {
        var diagnostics = new Diagnostics { Errors = { Enumerable.Repeat(new Diagnostic { Message = "bad" }, 13) } };

        string message = new HpsoException(HpsoStatus.InvalidInput, diagnostics).Message;

        Assert.Equal([.. Enumerable.Repeat("bad", 10), "and 3 more"], message.Split(Environment.NewLine));
    }

    [Fact]
    public void GarbageIsMalformed()
    {
        HpsoException refusal = Assert.Throws<HpsoException>(() => _solver.SolveBytes([0xff, 0xff, 0xff]));

        Assert.Equal(Code.Malformed, Assert.Single(refusal.Diagnostics.Errors).Code);
    }

    [Fact]
    public void AFieldFromALaterSchemaIsNotDroppedOnTheWay()
    {
        byte[] field1000 = [0xc0, 0x3e, 0x01];
        using var files = new Scratch();
        File.WriteAllBytes(files["later.pb"], [.. OneDrop().ToByteArray(), .. field1000]);

        Diagnostics found = _solver.Validate(HpsoFiles.ReadInstance(files["later.pb"]));

        Assert.Equal(Code.UnknownField, Assert.Single(found.Errors).Code);
    }

    [Fact]
    public void NullArgumentsAreNamedAtOnce()
    {
        Assert.Throws<ArgumentNullException>("instance", () => _solver.Solve(null!));
        Assert.Throws<ArgumentNullException>("instance", () => { _ = _solver.SolveAsync(null!); });
        Assert.Throws<ArgumentNullException>("instance", () => _solver.SolveBytes(null!));
        Assert.Throws<ArgumentNullException>("instance", () => { _ = _solver.SolveBytesAsync(null!); });
        Assert.Throws<ArgumentNullException>("instance", () => _solver.ValidateBytes(null!));
        Assert.Throws<ArgumentNullException>("plan", () => _solver.Check(OneDrop(), null!));
        Assert.Throws<ArgumentNullException>("plan", () => _solver.CheckBytes([], null!));
    }

    [Fact]
    public async Task AHandlerThatThrowsStopsTheSolveWithItsOwnException()
    {
        var failure = new InvalidOperationException("no screen");
        int calls = 0;
        var handler = new Handler<Progress>(_ =>
        {
            calls++;
            throw failure;
        });
        // Nothing but the handler ends this solve.
        var options = new SolveOptions { IterationLimit = long.MaxValue, Threads = 2 };

        Assert.Same(failure, Record.Exception(() => _solver.Solve(FuelDay(), options, handler)));
        Assert.Same(failure, await Record.ExceptionAsync(() => _solver.SolveAsync(FuelDay(), options, handler)));

        Assert.Equal(2, calls);
        Assert.Equal(2.5, _solver.Solve(OneDrop(), Steps(10)).Cost);
    }
}
