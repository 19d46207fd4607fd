namespace Manifolds.Samples;

/// <summary>The results as text.</summary>
internal static class Tables
{
    public static void PrintMedians(string title, string symbol, Outcome[] outcomes, Func<Outcome, double> setting)
    {
        Console.WriteLine($"Median Amari error {title}");
        Console.WriteLine($"{symbol,6}{string.Concat(Method.All.Select(method => $"   {method.Name}"))}");
        foreach (var group in outcomes.GroupBy(setting))
        {
            var cells = Method.All.Select(m => $"{m.Quantile(group, 0.5):F3}".PadLeft(m.Name.Length + 3));
            Console.WriteLine($"{group.Key,6}{string.Concat(cells)}");
        }

        Console.WriteLine();
    }

    public static void WriteCsv(string path, Outcome[] byCount, Outcome[] byNoise)
    {
        File.WriteAllLines(path,
        [
            "experiment,trial,estimates,noise,karcher,euclidean,phase_aligned,one_block,converged",
            .. byCount.Select(outcome => Row("estimates", outcome)),
            .. byNoise.Select(outcome => Row("noise", outcome)),
        ]);

        static string Row(string experiment, Outcome o) => string.Join(
            ',', experiment, o.Trial, o.Count, o.Noise,
            o.Karcher, o.Euclidean, o.PhaseAligned, o.OneBlock, o.Converged);
    }
}
