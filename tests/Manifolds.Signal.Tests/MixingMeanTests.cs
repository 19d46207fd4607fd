using System.Numerics;
using Manifolds.LinearAlgebra;
using static Manifolds.Signal.Tests.Signals;

namespace Manifolds.Signal.Tests;

public class MixingMeanTests
{
    [SeededProperty]
    public void Permuting_and_rescaling_columns_changes_nothing(int seed)
    {
        var random = new Random(seed);
        int n = random.Next(1, 7);
        var truth = Mixer(n, random);
        double[] weights = [.. Enumerable.Range(0, random.Next(1, 45)).Select(_ => random.NextDouble())];
        var estimates = Array.ConvertAll(weights, _ => truth + 0.2 * Matrix.Gaussian<Complex>(n, n, random));
        var scrambled = Array.ConvertAll(estimates, estimate => Scrambled(estimate, random, decades: 200));

        AssertClose(MixingMean.Of(estimates, weights).Mixing, MixingMean.Of(scrambled, weights).Mixing, 1e-10);
        AssertClose(
            MixingMean.PhaseAligned(ColumnAlignment.Of(estimates, weights)),
            MixingMean.PhaseAligned(ColumnAlignment.Of(scrambled, weights)),
            1e-10);
    }

    [Fact]
    public void Entries_of_equal_modulus_still_give_one_order_and_phase()
    {
        var random = new Random(1);
        var steering = Matrix.Create(4, 4, (r, c) => Complex.FromPolarCoordinates(1, Math.Tau * r * c / 4));
        var expected = MixingMean.Of([steering]).Mixing;

        for (int trial = 0; trial < 20; trial++)
            AssertClose(expected, MixingMean.Of([Scrambled(steering, random)]).Mixing, 1e-14);
    }

    [Fact]
    public void The_three_means_of_plane_rotations_have_their_closed_forms()
    {
        static Matrix<double> Rotation(double angle) =>
            Matrix.FromArray(new[,] { { Math.Cos(angle), -Math.Sin(angle) }, { Math.Sin(angle), Math.Cos(angle) } });
        static void AssertAngle(double angle, Matrix<double> actual) =>
            AssertSameLinesInAnyOrder(As<double, Complex>(Rotation(angle)), As<double, Complex>(actual), 1e-12);
        var alignment = ColumnAlignment.Of([Rotation(0), -2.0 * Rotation(0.6)], [3, 1]);

        var karcher = MixingMean.Of(alignment);

        Assert.True(karcher.Converged);
        AssertAngle(0.15, karcher.Mixing);
        Assert.All(karcher.Means, mean => Assert.Equal(0.75 * 0.15 * 0.15 + 0.25 * 0.45 * 0.45, mean.Variance, 1e-12));
        AssertAngle(Math.Atan2(Math.Sin(0.6), 3 + Math.Cos(0.6)), MixingMean.PhaseAligned(alignment));
        AssertAngle(Math.Atan2(-2 * Math.Sin(0.6), 3 - 2 * Math.Cos(0.6)), MixingMean.Euclidean(alignment));
    }

    [Fact]
    public void Opposite_signs_break_only_the_plain_Euclidean_mean()
    {
        var truth = Matrix.Gaussian<Complex>(5, 3, new(2));
        var alignment = ColumnAlignment.Of([truth, -1.0 * truth]);

        AssertRefused(() => MixingMean.Euclidean(alignment), "only zeros");
        AssertSameLinesInAnyOrder(truth, MixingMean.PhaseAligned(alignment), 1e-14);
        AssertSameLinesInAnyOrder(truth, MixingMean.Of(alignment).Mixing, 1e-14);
    }

    [Fact]
    public void An_unfinished_mean_is_not_converged()
    {
        var random = new Random(3);
        var estimates = Enumerable.Range(0, 9).Select(_ => Matrix.Gaussian<Complex>(4, 4, random));

        Assert.False(MixingMean.Of(estimates, options: new() { Solver = new() { MaxIterations = 1 } }).Converged);
    }
}
