using System.Numerics;
using Manifolds.Grassmann;
using Manifolds.LinearAlgebra;

namespace Manifolds.Optimization.Tests;

/// <summary>The solvers and checks on complex subspaces.</summary>
public class GrassmannTests
{
    private const int Order = 30, Rank = 3;

    private readonly Grassmannian<Complex> manifold = new(Order, Rank);
    private readonly Random random = new(1);

    public static TheoryData<SolverMethod> Methods => Variant.Methods;

    public static TheoryData<string> Names => Variant.Names;

    [Theory, MemberData(nameof(Methods))]
    public void No_start_sends_a_search_winding_around_a_closed_geodesic(SolverMethod method)
    {
        var lines = new Grassmannian<float>(4, 1);
        var a = Matrix.Diagonal(1f, 2, 3, 7);
        var objective = Objective.FromEuclidean(lines, x => Matrix.Inner<float>(x, a * x), x => 2f * a * x);
        for (int start = 0; start < 3000; start++)
        {
            var result = Solver.Minimize(method, lines, objective, lines.RandomPoint(random));
            Assert.True(result.Converged && result.Cost < 1 + 1e-5, $"Start {start}: {result}");
        }
    }

    [Theory, MemberData(nameof(Methods))]
    public void Every_solver_finds_the_dominant_eigenspace_at_condition_ten_thousand(SolverMethod method)
    {
        // Both spectra run from 10⁴ down to 1. The second crowds at the top, where that hurts.
        double[] rising = Problems.Spectrum(Order, 1e4);
        foreach (IEnumerable<double> values in new[] { rising.Reverse(), rising.Select(v => 1e4 + 1 - v) })
        {
            (Matrix<Complex> a, Matrix<Complex> dominant) = Hermitian(values);
            var objective = Objective.FromEuclidean(manifold, x => -Trace(a, x), x => -2 * (a * x), (_, v) => -2 * (a * v));
            var result = Solver.Minimize(
                method, manifold, objective, manifold.RandomPoint(random), new() { GradientTolerance = 1e-10 * 1e4 });
            Expect.Converged(result);
            Assert.InRange(manifold.Distance(result.Point, dominant), 0, 1e-6);
        }
    }

    [Theory, MemberData(nameof(Names))]
    public void Every_variant_finds_a_Karcher_mean_to_rounding(string name)
    {
        // The samples lie in opposite pairs about the centre, which is therefore their mean.
        Matrix<Complex> centre = manifold.RandomPoint(random);
        Matrix<Complex>[] samples =
        [
            .. from direction in Enumerable.Range(0, 10).Select(_ => manifold.RandomTangent(centre, random))
               from time in new[] { -0.7, 0.7 }
               select manifold.Exp(centre, direction, time),
        ];
        var result = Variant.Named(name).Minimize(
            manifold, KarcherCost.Of(SubspaceSet.Of(samples)), samples[0], new() { GradientTolerance = 1e-13 });
        Expect.Converged(result, 40);
        Assert.InRange(manifold.Distance(result.Point, centre), 0, 1e-13);
    }

    [Fact]
    public void The_checks_know_the_complex_convention()
    {
        Matrix<Complex> a = Hermitian(Problems.Spectrum(Order, 10)).Matrix, point = manifold.RandomPoint(random);
        DerivativeFault Check(Func<Matrix<Complex>, Matrix<Complex>> gradient) => DerivativeCheck.Hessian(
            manifold, Objective.FromEuclidean(manifold, x => Trace(a, x), gradient, (_, v) => 2 * (a * v)), point, random).Fault;
        Assert.Equal(DerivativeFault.None, Check(x => 2 * (a * x)));
        Assert.Equal(DerivativeFault.FactorOfTwo, Check(x => a * x));
        Assert.Equal(DerivativeFault.Conjugate, Check(x => (a * x).Conjugate()));
        Assert.True(DerivativeCheck.Gradient(manifold, Objective.FromCost(manifold, x => Trace(a, x)), point, random).Passed);
    }

    [SeededProperty]
    public void The_checks_work_in_single_precision(int seed)
    {
        var (single, draws) = (new Grassmannian<float>(6, 2), new Random(seed));
        Matrix<float> a = Matrix.Diagonal<float>(1, 2, 3, 5, 8, 13), point = single.RandomPoint(draws);
        var objective = Objective.FromEuclidean(single, x => Matrix.Inner<float>(x, a * x), x => 2 * a * x, (_, v) => 2 * a * v);
        DerivativeReport report = DerivativeCheck.Hessian(single, objective, point, draws);
        Assert.True(report.Passed, report.Message);
        var reversed = Objective.FromEuclidean(single, x => Matrix.Inner<float>(x, a * x), x => -2 * a * x);
        Assert.Equal(
            DerivativeFault.Sign, DerivativeCheck.Gradient(single, reversed, point, single.Project(point, a * point)).Fault);
    }

    [Fact]
    public void A_start_off_the_manifold_is_refused() => Assert.Throws<ArgumentException>("start", () =>
        ConjugateGradient.Minimize(manifold, Objective.FromCost(manifold, _ => 0), 2 * manifold.RandomPoint(random)));

    private static double Trace(Matrix<Complex> a, Matrix<Complex> x) => Matrix.Inner<Complex>(x, a * x);

    /// <summary>A matrix with these eigenvalues, and the space of the first few.</summary>
    private (Matrix<Complex> Matrix, Matrix<Complex> Leading) Hermitian(IEnumerable<double> values)
    {
        Matrix<Complex> q = QR.Of(Matrix.Gaussian<Complex>(Order, Order, random)).Q;
        return (q * Matrix.Diagonal<Complex>([.. values]) * q.Adjoint(), q.View.Slice(0, 0, Order, Rank).ToMatrix());
    }
}
