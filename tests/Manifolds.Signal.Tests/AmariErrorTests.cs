using System.Numerics;
using Manifolds.LinearAlgebra;
using static Manifolds.Signal.Tests.Signals;

namespace Manifolds.Signal.Tests;

public class AmariErrorTests
{
    [Fact]
    public void Small_cases_have_their_closed_forms()
    {
        var identity = Matrix.Identity<double>(2);

        // The gains are [[1, 0.6], [0, 0.8]]: 0.6 from the first row and 0.75 from the second column.
        Assert.Equal(0.675, AmariError.Of(identity, Matrix.FromArray(new double[,] { { 1, 3 }, { 0, 4 } })), 1e-15);
        Assert.Equal(2, AmariError.Of(identity, Matrix.FromArray(new double[,] { { 1, 1 }, { 1, -1 } })), 1e-15);
    }

    [SeededProperty]
    public void The_scale_and_order_of_columns_do_not_matter(int seed)
    {
        var random = new Random(seed);
        Matrix<Complex> estimate = Mixer(4, random), truth = Mixer(4, random);

        Assert.InRange(AmariError.Of(Scrambled(truth, random, 200), truth), 0, 1e-13);
        Assert.Equal(
            AmariError.Of(estimate, truth),
            AmariError.Of(Scrambled(estimate, random, 200), Scrambled(truth, random, 200)),
            1e-12);
    }

    [Fact]
    public void Singular_and_mismatched_matrices_are_refused()
    {
        var singular = Matrix.FromArray(new double[,] { { 1, 2 }, { 3, 6 } });
        var identity = Matrix.Identity<double>(2);

        AssertRefused(() => AmariError.Of(singular, identity), "estimate is singular");
        AssertRefused(() => AmariError.Of(identity, singular), "true matrix is singular");
        AssertRefused(() => AmariError.Of(Matrix.Identity<double>(3), identity), "3×3");
        AssertRefused(() => AmariError.Of(identity, new(2, 3)), "not square");
    }
}
