using System.Diagnostics;
using System.Runtime;
using System.Runtime.CompilerServices;

namespace Manifolds.Cli;

/// <summary>The median time of an action in its steady state, and the bytes that one run of it allocates.</summary>
internal readonly record struct Timing(double Seconds, long AllocatedBytes, int Runs)
{
    private const int LeastRuns = 5, MostRuns = 100_000;

    /// <summary>The runtime optimizes a method after this many calls.</summary>
    private const int CallsToOptimize = 30;

    private static readonly TimeSpan LongestWarmUp = TimeSpan.FromSeconds(5);

    public static Timing Of(Action action, TimeSpan budget, bool collect, CancellationToken cancellation)
    {
        WarmUp(action, collect, cancellation);
        var seconds = new List<double>();
        var clock = Stopwatch.StartNew();
        while (seconds.Count < LeastRuns || (clock.Elapsed < budget && seconds.Count < MostRuns))
            seconds.Add(Once(action, collect, cancellation));
        seconds.Sort();
        return new(seconds[seconds.Count / 2], Allocation(action), seconds.Count);
    }

    /// <summary>Runs until the compiler has had nothing to do for longer than it waits before it optimizes.</summary>
    private static void WarmUp(Action action, bool collect, CancellationToken cancellation)
    {
        // That wait is 0.1 s, and ten times as long on a single processor.
        TimeSpan silence = TimeSpan.FromSeconds(
            !RuntimeFeature.IsDynamicCodeCompiled ? 0.05 : Environment.ProcessorCount > 1 ? 0.25 : 2.1);
        Stopwatch whole = Stopwatch.StartNew(), quiet = Stopwatch.StartNew();
        long compiled = -1;
        for (int calls = 0; whole.Elapsed < LongestWarmUp + silence; calls++)
        {
            Once(action, collect, cancellation);
            if (JitInfo.GetCompiledMethodCount() is long now && now != compiled)
            {
                (compiled, calls) = (now, 0);
                quiet.Restart();
            }

            // In a slow action, what is called only once a run takes no time worth waiting for.
            if (quiet.Elapsed > (calls > CallsToOptimize ? silence : 2 * silence))
                return;
        }
    }

    private static double Once(Action action, bool collect, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        action();
        double seconds = (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency;
        cancellation.ThrowIfCancellationRequested();

        // Sample sets are pinned, so they would pile up until a full collection.
        if (collect)
            GC.Collect();
        return seconds;
    }

    /// <summary>Counts on all threads. The least of a few runs leaves out what the progress line allocates.</summary>
    private static long Allocation(Action action)
    {
        long least = long.MaxValue;
        for (int run = 0; run < 3 && least > 0; run++)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            action();
            least = Math.Min(least, GC.GetTotalAllocatedBytes(precise: true) - before);
        }

        return least;
    }
}
