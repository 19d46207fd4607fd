using System.Numerics;
using Manifolds.LinearAlgebra;
using static Manifolds.Signal.Tests.Signals;

namespace Manifolds.Signal.Tests;

public class IdentifiabilityTests
{
    [Fact]
    public void The_same_gap_is_a_tie_in_a_short_block_and_distinct_in_a_long_one()
    {
        Assert.False(StrongUncorrelatingTransform.Of(Sources([0.6, 0.5], 200, new(1))).AllIdentifiable);
        Assert.True(StrongUncorrelatingTransform.Of(Sources([0.6, 0.5], 20_000, new(1))).AllIdentifiable);
    }

    [Fact]
    public void Gaussian_ties_are_missed_at_the_stated_significance()
    {
        var random = new Random(2);
        int missed = Enumerable.Range(0, 2000).Count(_ =>
        {
            var block = Sources([0.5, 0.5], 200, random);
            return StrongUncorrelatingTransform
                .FromCovariances(block * block.Adjoint(), block * block.Transpose(), 200, significance: 0.1)
                .AllIdentifiable;
        });

        // 200 expected, with a standard deviation of 13.4.
        Assert.InRange(missed, 160, 240);
    }

    [Theory]
    [InlineData(0, 0, false)]
    [InlineData(0.5, 0, false)]
    [InlineData(0.95, 0, false)]
    [InlineData(0.5, 0.8, false)]
    [InlineData(0.5, 0, true)]
    public void Ties_are_missed_within_the_stated_significance(double circularity, double memory, bool heavyTails)
    {
        var random = new Random(3);
        int missed = Enumerable.Range(0, 400).Count(_ =>
        {
            var parts = Matrix.Gaussian<double>(4, 1500, random);
            for (int t = 1; t < parts.Columns; t++)
            {
                for (int r = 0; r < 4; r++)
                    parts[r, t] = parts[r, t] * (heavyTails ? Math.Abs(parts[r, t]) : 1) + memory * parts[r, t - 1];
            }

            return StrongUncorrelatingTransform.Of(Shaped([circularity, circularity], parts), 0.05).AllIdentifiable;
        });

        // At most 20 expected, with a standard deviation of 4.4.
        Assert.InRange(missed, 0, 33);
    }

    [Fact]
    public void Well_separated_coefficients_raise_no_alarm()
    {
        var random = new Random(4);
        for (int trial = 0; trial < 200; trial++)
            Assert.True(StrongUncorrelatingTransform.Of(Sources(Spread, 1500, random)).AllIdentifiable);
    }

    [SeededProperty]
    public void Real_sources_are_ties_however_they_are_mixed_and_stored(int seed)
    {
        var random = new Random(seed);
        int n = random.Next(2, 6);
        var real = Sources([.. Enumerable.Repeat(1.0, n)], 3000, random);
        var mixed = Matrix.Gaussian<Complex>(n, n, random) * real;

        Assert.DoesNotContain(true, StrongUncorrelatingTransform.Of(real).Identifiable);
        Assert.DoesNotContain(true, StrongUncorrelatingTransform.Of(mixed).Identifiable);
        Assert.DoesNotContain(true, StrongUncorrelatingTransform.Of(As<Complex, ComplexSingle>(mixed)).Identifiable);
        Assert.DoesNotContain(true, StrongUncorrelatingTransform.Of(As<Complex, float>(mixed)).Identifiable);
    }

    [Fact]
    public void One_real_and_one_circular_source_are_identifiable()
    {
        var random = new Random(5);
        var truth = Mixer(3, random);
        var result = StrongUncorrelatingTransform.Of(truth * Sources([1, 0.5, 0], 10_000, random));

        Assert.True(result.AllIdentifiable);
        AssertSameLines(truth, result.Mixing, 0.1);
    }
}
