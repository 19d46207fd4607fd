using System.Numerics;
using Manifolds.LinearAlgebra;
using static Manifolds.Signal.Tests.Signals;

namespace Manifolds.Signal.Tests;

public class AlignmentTests
{
    [SeededProperty]
    public void The_match_of_two_estimates_is_the_best_of_all_permutations(int seed)
    {
        var random = new Random(seed);
        int m = random.Next(1, 8);
        var a = Matrix.Gaussian<Complex>(3, m, random);
        var b = Matrix.Gaussian<Complex>(3, m, random);
        double Best(int i, int taken) => i == m ? 0 : Enumerable.Range(0, m).Where(j => (taken >> j & 1) == 0)
            .Min(j => Math.Pow(Sine(a, i, b, j), 2) + Best(i + 1, taken | 1 << j));

        // Without weight, b cannot move the centres away from a.
        var orders = ColumnAlignment.Of([a, b], [1, 0]).Orders;

        Assert.Equal(Enumerable.Range(0, m), orders[1].Order());
        Assert.Equal(Best(0, 0), orders[0].Zip(orders[1], (i, j) => Math.Pow(Sine(a, i, b, j), 2)).Sum(), 1e-12);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(200)]
    public void Good_estimates_agree_when_the_first_and_every_third_are_bad(int count)
    {
        var random = new Random(count);
        var truth = Mixer(4, random);

        // Every column of the bad estimate is equally far from all true ones, so it is the worst reference.
        var bad = truth * Matrix.Create(4, 4, (r, c) => Complex.FromPolarCoordinates(0.5, Math.Tau * r * c / 4));
        var estimates = Enumerable.Range(0, count)
            .Select(i => Scrambled(i % 3 == 0 ? bad : truth + 0.05 * Matrix.Gaussian<Complex>(4, 4, random), random));

        var aligned = ColumnAlignment.Of(estimates).Estimates;

        for (int i = 1; i < count; i++)
        {
            if (i % 3 != 0)
                AssertSameLines(aligned[1], aligned[i], 0.45);
        }
    }

    [Fact]
    public void Columns_that_differ_by_a_tiny_angle_are_told_apart()
    {
        var random = new Random(1);
        var truth = Mixer(2, random) * Matrix.FromArray(new Complex[,] { { 1, 1 }, { 0, 1e-10 } });

        var aligned = ColumnAlignment.Of(Enumerable.Range(0, 12).Select(_ => Scrambled(truth, random))).Estimates;

        Assert.All(aligned, estimate => AssertSameLines(aligned[0], estimate, 1e-14));
    }

    [Fact]
    public void Orders_say_where_each_column_came_from()
    {
        var random = new Random(2);
        var truth = Mixer(5, random);
        Matrix<Complex>[] estimates = [Scrambled(truth, random), Scrambled(truth, random)];

        var alignment = ColumnAlignment.Of(estimates, [1e308, 1e308]);

        Assert.Equal([0.5, 0.5], alignment.Weights);
        foreach (var (i, given) in estimates.Index())
            AssertClose(Matrix.Create(5, 5, (r, c) => given[r, alignment.Orders[i][c]]), alignment.Estimates[i], 0);
    }

    [Fact]
    public void Bad_estimates_and_weights_are_refused_by_index()
    {
        var good = Mixer(2, new(3));

        AssertRefused(() => ColumnAlignment.Of(Array.Empty<Matrix<Complex>>()), "no estimates");
        AssertRefused(() => ColumnAlignment.Of([default(Matrix<Complex>)]), "Estimate 0", "empty");
        AssertRefused(() => ColumnAlignment.Of([good, Mixer(3, new(3))]), "Estimate 1", "3×3");
        AssertRefused(() => ColumnAlignment.Of([good, Diagonal([1, 0])]), "Estimate 1", "zeros in column 1");
        AssertRefused(() => ColumnAlignment.Of([good, Diagonal([double.NaN, 1])]), "Estimate 1", "NaN");
        AssertRefused(() => ColumnAlignment.Of([good, good], [1, -1]), "estimate 1", "negative");
        AssertRefused(() => ColumnAlignment.Of([good, good], [0, 0]), "zero");
        AssertRefused(() => ColumnAlignment.Of([good, good], [1]), "1 weights for 2");
    }
}
