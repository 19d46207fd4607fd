using System.Numerics;
using Manifolds.LinearAlgebra;
using Manifolds.Signal;

namespace Manifolds.Samples;

/// <summary>How often a block is reported as unidentifiable, when it is and when it is not.</summary>
internal static class TieRates
{
    private const int TrialCount = 2000;

    private static readonly int[] Lengths = [30, 300, 3000];

    private static readonly double[][] Settings =
        [[0, 0], [0.5, 0.5], [0.9, 0.9], [0.9, 0.5, 0.5, 0.1], [0.8, 0.2], [0.6, 0.5], [0.9, 0.7, 0.5, 0.3, 0.1]];

    private static readonly (string Name, Func<double[], int, Random, Matrix<Complex>> Draw)[] Kinds =
    [
        ("Gaussian", Sources.Gaussian), ("Laplacian", Sources.Laplacian),
        ("Symbols", Sources.Symbols), ("Correlated", Sources.Correlated),
    ];

    public static void Print(int seed)
    {
        var cases = (from kind in Kinds from setting in Settings from length in Lengths select (kind, setting, length))
            .ToArray();

        // The transform is equivariant, so the mixing matrix does not matter and the sources serve as the block.
        var flagged = Trials.Run(TrialCount, seed, (_, random) => Array.ConvertAll(
            cases, c => !StrongUncorrelatingTransform.Of(c.kind.Draw(c.setting, c.length, random)).AllIdentifiable));

        Console.WriteLine($"Blocks reported as unidentifiable, in % of {TrialCount}, by block length");
        Console.WriteLine($"{"Sources",-12}{"Coefficients",-24}{string.Concat(Lengths.Select(t => $"{t,9}"))}");
        foreach (int[] row in Enumerable.Range(0, cases.Length).Chunk(Lengths.Length))
        {
            var (kind, setting, _) = cases[row[0]];
            var rates = row.Select(i => $"{100.0 * flagged.Count(trial => trial[i]) / TrialCount,9:F2}");
            Console.WriteLine($"{kind.Name,-12}{string.Join(", ", setting),-24}{string.Concat(rates)}");
        }
    }
}
