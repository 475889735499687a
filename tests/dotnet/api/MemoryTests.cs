using System.Runtime.InteropServices;

namespace Hpso.Tests;

public sealed class MemoryTests
{
    [Fact]
    public void NativeMemoryStaysFlatOverTenThousandSolves()
    {
        const int Solves = 10_000;
        // Half of glibc's smallest block, so that any leak in each solve is seen.
        const int AllowedBytesPerSolve = 16;
        using var solver = new Solver();
        using var lifetime = new CancellationTokenSource();
        Instance instance = OneDrop();
        var handler = new Handler<Progress>(_ => { });
        long AllocatedAfter(int solves)
        {
            for (int i = 0; i < solves; i++)
            {
                Solution plan = solver.Solve(instance, Steps(1), handler, lifetime.Token);
                Assert.True(solver.Check(instance, plan).Valid);
                Assert.NotEmpty(solver.Validate(new Instance { MakespanCost = -1 }).Errors);
            }
            MallocInfo info = GetMallocInfo();
            return info.InUse + info.Mapped;
        }

        long before = AllocatedAfter(500);
        long growth = AllocatedAfter(Solves) - before;

        Assert.InRange(growth, long.MinValue, AllowedBytesPerSolve * Solves);
    }

    [DllImport("libc", EntryPoint = "mallinfo2")]
    private static extern MallocInfo GetMallocInfo();

    [StructLayout(LayoutKind.Explicit, Size = 80)]
    private struct MallocInfo
    {
        [FieldOffset(32)]
        public long Mapped;

        [FieldOffset(56)]
        public long InUse;
    }
}
