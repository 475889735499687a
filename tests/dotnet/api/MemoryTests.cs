using System.Runtime.InteropServices;

namespace Hpso.Tests;

public sealed class MemoryTests
{
    [Fact]
    public void NativeMemoryStaysFlatOverTenThousandSolves()
    {
        const int Batches = 20;
        const int SolvesPerBatch = 500;
        // Half of glibc's smallest block, so that any leak in each solve is seen.
        const int AllowedBytesPerSolve = 16;
        using var solver = new Solver();
        using var lifetime = new CancellationTokenSource();
        Instance instance = OneDrop();
        var handler = new Handler<Progress>(_ => { });
        long AllocatedAfterBatch()
        {
            for (int i = 0; i < SolvesPerBatch; i++)
            {
                Solution plan = solver.Solve(instance, Steps(1), handler, lifetime.Token);
                Assert.True(solver.Check(instance, plan).Valid);
                Assert.NotEmpty(solver.Validate(new Instance { MakespanCost = -1 }).Errors);
            }
            MallocInfo info = GetMallocInfo();
            return info.InUse + info.Mapped;
        }

        long[] allocated = [.. Enumerable.Range(0, 1 + Batches).Select(_ => AllocatedAfterBatch())];

        // The runtime frees caches of its own at odd moments, which would hide a leak in the total.
        long[] growth = [.. allocated.Zip(allocated.Skip(1), (before, after) => after - before).Order()];
        Assert.InRange(growth[Batches / 2], long.MinValue, AllowedBytesPerSolve * SolvesPerBatch);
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
