namespace Manifolds.Samples;

/// <summary>Runs seeded trials on all cores, with a progress bar. The number of cores changes no result.</summary>
internal static class Trials
{
    private const int BarWidth = 50;

    public static TResult[] Run<TResult>(int count, int seed, Func<int, Random, TResult> trial)
    {
        var master = new Random(seed);
        int[] seeds = [.. Enumerable.Range(0, count).Select(_ => master.Next())];
        var results = new TResult[count];
        var gate = new Lock();
        int done = 0;
        Parallel.For(0, count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, index =>
        {
            results[index] = trial(index, new Random(seeds[index]));
            lock (gate)
                Draw(++done, count);
        });
        Console.Error.WriteLine();
        return results;
    }

    // A terminal has its bar redrawn; a log file gets one that only grows.
    private static void Draw(int done, int count)
    {
        int filled = BarWidth * done / count;
        Console.Error.Write(Console.IsErrorRedirected
            ? new string('#', filled - BarWidth * (done - 1) / count)
            : $"\r[{new string('#', filled),-BarWidth}] {done}/{count} trials");
    }
}
