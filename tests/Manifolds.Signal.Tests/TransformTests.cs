using System.Numerics;
using Manifolds.LinearAlgebra;
using static Manifolds.Signal.Tests.Signals;

namespace Manifolds.Signal.Tests;

public class TransformTests
{
    [SeededProperty]
    public void Exact_covariances_give_the_matrix_up_to_column_scale_and_order(int seed)
    {
        var random = new Random(seed);
        int n = random.Next(1, 9);
        double[] circularity = [.. Enumerable.Range(0, n).Select(i => i / Math.Max(1.0, n - 1))];
        var truth = Scrambled(Mixer(n, random), random, decades: 0.5);

        var result = StrongUncorrelatingTransform.FromCovariances(
            truth * truth.Adjoint(), truth * Diagonal(circularity) * truth.Transpose());

        AssertSameLinesInAnyOrder(truth, result.Mixing, 1e-11);
        AssertClose(Diagonal([.. circularity.OrderDescending()]), Diagonal(result.Circularity), 1e-11);
        AssertClose(Matrix.Identity<Complex>(n), result.Separating * result.Mixing, 1e-12);
        Assert.True(result.AllIdentifiable);
    }

    [Theory]
    [InlineData(new[] { 0.8, 0.4, 0.4, 0 }, new[] { true, false, false, true })]
    [InlineData(new[] { 1, 1, 0.5, 0, 0 }, new[] { false, false, true, false, false })]
    [InlineData(new[] { 0.0, 0, 0 }, new[] { false, false, false })]
    public void Repeated_coefficients_are_marked_and_the_moments_still_factor(double[] circularity, bool[] expected)
    {
        var truth = Mixer(circularity.Length, new(1));
        var covariance = truth * truth.Adjoint();
        var pseudo = truth * Diagonal(circularity) * truth.Transpose();

        UncorrelatingTransform<Complex>[] results =
        [
            StrongUncorrelatingTransform.FromCovariances(covariance, pseudo),
            StrongUncorrelatingTransform.Of(truth * ExactSources(circularity, 20_000)),
        ];

        foreach (var result in results)
        {
            Assert.Equal(expected, result.Identifiable);
            AssertClose(covariance, result.Mixing * result.Mixing.Adjoint(), 1e-12);
            var rebuilt = result.Mixing * Diagonal(result.Circularity) * result.Mixing.Transpose();
            AssertClose(covariance + pseudo, covariance + rebuilt, 1e-12);
        }
    }

    [SeededProperty]
    public void Separated_samples_are_strongly_uncorrelated(int seed)
    {
        var random = new Random(seed);
        int n = random.Next(1, 7), length = 2 * n + 1 + random.Next(100);
        var block = Matrix.Gaussian<Complex>(n, length, random);
        var before = block.Clone();

        var result = StrongUncorrelatingTransform.Of(block);

        var centring = Matrix.Create(length, length, (r, c) => new Complex((r == c ? 1 : 0) - 1.0 / length, 0));
        var sources = 1 / Math.Sqrt(length) * (result.Separating * block * centring);
        AssertClose(Matrix.Identity<Complex>(n), sources * sources.Adjoint(), 1e-12);
        AssertClose(Diagonal(result.Circularity), sources * sources.Transpose(), 1e-11);
        Assert.Equal(before.ToArray(), block.ToArray());
    }

    [Theory]
    [InlineData(1e-300)]
    [InlineData(1e-26)]
    [InlineData(1e150)]
    [InlineData(1e300)]
    public void Any_scale_works(double scale)
    {
        var truth = Mixer(3, new(2));
        var result = StrongUncorrelatingTransform.Of(scale * (truth * ExactSources(Spread, 2000)));

        AssertSameLines(truth, result.Mixing, 1e-13);
        AssertClose(Matrix.Identity<Complex>(3), result.Separating * result.Mixing, 1e-13);
        Assert.True(result.AllIdentifiable);
    }

    [Fact]
    public void Channels_may_have_their_own_units_and_large_offsets()
    {
        var truth = Mixer(3, new(3));
        var mixed = truth * ExactSources(Spread, 2000);
        double[] units = [1e-26, 1, 1e150];

        var result = StrongUncorrelatingTransform.Of(
            Matrix.Create(3, 2000, (r, t) => units[r] * (mixed[r, t] + new Complex(1e6, -3e5))));

        AssertSameLines(truth, Matrix.Create(3, 3, (r, c) => result.Mixing[r, c] / units[r]), 1e-9);
    }

    [Fact]
    public void A_source_180_decibels_below_the_others_is_separated()
    {
        var sources = ExactSources(Spread, 2000);
        var block = Mixer(3, new(4)) * Diagonal([1, 1e-9, 1]) * sources;

        var result = StrongUncorrelatingTransform.Of(block);

        AssertSameLines(sources.Transpose(), (result.Separating * block).Transpose(), 1e-5);
        Assert.True(result.AllIdentifiable);
    }

    [Fact]
    public void Bad_blocks_are_refused_with_the_cause()
    {
        var good = Sources(Spread, 5000, new(5));
        Matrix<Complex> With(Func<int, Complex> last) => Matrix.Create(3, 5000, (r, t) => r < 2 ? good[r, t] : last(t));
        var dependent = With(t => 0.3 * good[0, t] - new Complex(0.1, 0.7) * good[1, t] + 5);

        AssertRefused(() => StrongUncorrelatingTransform.Of(dependent), "singular", "dependent");
        AssertRefused(() => StrongUncorrelatingTransform.Of(As<Complex, ComplexSingle>(dependent)), "singular");
        AssertRefused(() => StrongUncorrelatingTransform.Of(With(_ => 0.1)), "singular", "channel 2 is constant");
        AssertRefused(() => StrongUncorrelatingTransform.Of(With(_ => 0)), "singular", "channel 2 is constant");
        AssertRefused(() => StrongUncorrelatingTransform.Of(With(t => 1 / (t - 7.0))), "channel 2", "sample 7");
        AssertRefused(() => StrongUncorrelatingTransform.Of(Sources(Spread, 6, new(5))), "too short", "at least 7");
        AssertRefused(() => StrongUncorrelatingTransform.Of(default(Matrix<Complex>)), "no channels");
        AssertRefused(() => StrongUncorrelatingTransform.Of(1e-310 * good), "Rescale");
        AssertRefused(() => StrongUncorrelatingTransform.Of(good, double.NaN), "significance");
    }

    [Fact]
    public void Impossible_moments_are_refused_with_the_cause()
    {
        var identity = Matrix.Identity<Complex>(2);
        var skew = Matrix.FromArray(new Complex[,] { { 1, 0.5 }, { -0.5, 1 } });
        static Func<object> From(Matrix<Complex> covariance, Matrix<Complex> pseudo, int? length = null) =>
            () => StrongUncorrelatingTransform.FromCovariances(covariance, pseudo, length);

        AssertRefused(From(Diagonal([1, 0]), Diagonal([0, 0])), "singular");
        AssertRefused(From(Diagonal([1, -1]), Diagonal([0, 0])), "positive definite");
        AssertRefused(From(skew, identity), "Hermitian");
        AssertRefused(From(identity, skew), "symmetric");
        AssertRefused(From(identity, Diagonal([1.01, 0])), "above 1");
        AssertRefused(From(identity, Diagonal([double.NaN, 0])), "NaN");
        AssertRefused(From(identity, Diagonal([0, 0, 0])), "3×3");
        AssertRefused(From(new(3, 2), identity), "3×2");
        AssertRefused(From(default, default), "empty");
        AssertRefused(From(identity, identity, 4), "length");
    }
}
