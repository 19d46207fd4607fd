using System.Numerics;
using Manifolds.LinearAlgebra;
using Manifolds.Signal;

namespace Manifolds.Samples;

/// <summary>The two experiments of the paper's section 7, on the model wᵢ(t) = (A + εZᵢ) sᵢ(t).</summary>
internal static class Experiments
{
    public const int TrialCount = 100;
    public const int FixedCount = 10;
    public const double FixedNoise = 0.5;

    private const int BlockLength = 10_000;
    private static readonly double[] Circularity = [0.9, 0.7, 0.5, 0.3, 0.1];
    private static readonly int[] Counts = [1, 2, 5, 10, 20, 50];
    private static readonly double[] NoiseLevels = [1, 0.5, 0.2, 0.1, 0.01];

    /// <summary>One true matrix under every setting. Settings share their draws, so that they compare fairly.</summary>
    public static (Outcome[] ByCount, Outcome[] ByNoise) Trial(int trial, Random random)
    {
        int n = Circularity.Length;
        var truth = Matrix.Create(n, n, (_, _) => Sources.NormalPair(random));
        var estimates = NoiseLevels.ToDictionary(noise => noise, _ => new List<Matrix<Complex>>());
        for (int block = 0; block < Counts[^1]; block++)
        {
            var sources = Sources.Gaussian(Circularity, BlockLength, random);
            var disturbance = Matrix.Create(
                n, n, (_, _) => new Complex(random.NextDouble() - 0.5, random.NextDouble() - 0.5));
            foreach (double noise in block < FixedCount ? NoiseLevels : [FixedNoise])
                estimates[noise].Add(StrongUncorrelatingTransform.Of((truth + noise * disturbance) * sources).Mixing);
        }

        return ([.. Counts.Select(count => Measure(count, FixedNoise))],
            [.. NoiseLevels.Select(noise => Measure(FixedCount, noise))]);

        Outcome Measure(int count, double noise)
        {
            var aligned = ColumnAlignment.Of(estimates[noise].Take(count));
            var karcher = MixingMean.Of(aligned);
            return new(
                trial,
                count,
                noise,
                AmariError.Of(karcher.Mixing, truth),
                AmariError.Of(MixingMean.Euclidean(aligned), truth),
                AmariError.Of(MixingMean.PhaseAligned(aligned), truth),
                AmariError.Of(estimates[noise][0], truth),
                karcher.Converged);
        }
    }
}
