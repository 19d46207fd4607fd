namespace Manifolds.Optimization.Tests;

public class SecondOrderTests
{
    private static readonly SolverOptions<double[], double[]> Newton = new() { LineSearch = LineSearches.Newton };

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Trust_regions_converge_superlinearly(bool exactHessian)
    {
        var sphere = new ArraySphere(60);
        IObjective<double[], double[]> objective = Problems.Diagonal(sphere, [0, .. Problems.Spectrum(59, 30)]);
        var norms = new List<double>();
        var result = TrustRegions.Minimize(
            sphere, exactHessian ? objective : Objective.Of(sphere, objective.Evaluate), sphere.Random(4),
            new() { GradientTolerance = 1e-13, Observer = (in i) => norms.Add(i.GradientNorm) });
        Expect.Converged(result);
        Assert.Equal(exactHessian, result.HessianEvaluations > 0);

        // Near the end each gradient is below the power 1.5 of the one before, or below the tolerance.
        double[] tail = [.. norms.Select(n => n / norms[0]).SkipWhile(n => n > 1e-3)];
        Assert.InRange(tail.Length, 2, 4);
        Assert.All(tail.Zip(tail.Skip(1)), p => Assert.InRange(p.Second, 0, Math.Max(1e-13, Math.Pow(p.First, 1.5))));
    }

    [Fact]
    public void Trust_regions_leave_a_saddle()
    {
        var sphere = new ArraySphere(3);
        var result = TrustRegions.Minimize(sphere, Problems.Diagonal(sphere, 1, 3, 7), ArraySphere.Unit(1e-9, 1, 0));
        Expect.Converged(result, 40);
        Assert.Equal(1, result.Cost, 1e-14);
    }

    [Fact]
    public void A_struct_s_Hessian_is_used_with_the_struct_s_own_state_and_allocates_nothing()
    {
        var workspace = Workspace.For(Problems.Line);
        double[] start = [3], point = [0];
        SolverResult<double[]> trust = default, newton = default;
        Allocation.AssertNone(() =>
        {
            trust = TrustRegions.Minimize(Problems.Line, new Catenary(1), start, ref point, workspace);
            newton = ConjugateGradient.Minimize(Problems.Line, new Catenary(2), start, ref point, workspace, Newton);
        });
        Assert.Equal(2, point[0], 1e-14);
        foreach (var result in new[] { trust, newton })
        {
            Expect.Converged(result, 9);
            Assert.Equal(result.Iterations, result.HessianEvaluations);
        }
    }

    [Fact]
    public void A_second_derivative_gives_the_Newton_step()
    {
        var result = ConjugateGradient.Minimize(Problems.Line, new Parabola(), [3], Newton);
        Assert.Equal((0, 2, 1), (result.Point[0], result.Evaluations, result.HessianEvaluations));
    }

    [Fact]
    public void A_ref_struct_is_an_objective_and_its_second_derivative_is_refused_not_ignored()
    {
        var result = ConjugateGradient.Minimize(Problems.Line, new Shifted(stackalloc double[] { 4 }), [3]);
        Assert.Equal(4, result.Point[0], 1e-14);
        Assert.Throws<ArgumentException>(
            "objective", () => ConjugateGradient.Minimize(Problems.Line, new Shifted([4]), [3], Newton));
    }

    /// <summary>cosh(x − centre), whose Hessian is the cost that the last evaluation kept.</summary>
    private struct Catenary(double centre) : IHessianObjective<double[], double[]>
    {
        private double cost, at;

        public double Evaluate(in double[] point, ref double[] gradient)
        {
            (at, gradient[0]) = (point[0], Math.Sinh(point[0] - centre));
            return cost = Math.Cosh(point[0] - centre);
        }

        public readonly void ApplyHessian(in double[] point, in double[] direction, ref double[] destination) =>
            destination[0] = at == point[0] ? cost * direction[0] : throw new InvalidOperationException("Stale state.");
    }

    private sealed class Parabola : ISecondDerivativeObjective<double[], double[]>
    {
        public double Evaluate(in double[] point, ref double[] gradient) => (gradient[0] = point[0]) * point[0] / 2;

        public double SecondDerivative(in double[] point, in double[] direction) => direction[0] * direction[0];
    }

    private readonly ref struct Shifted(ReadOnlySpan<double> centre) : ISecondDerivativeObjective<double[], double[]>
    {
        private readonly ReadOnlySpan<double> centre = centre;

        public double Evaluate(in double[] point, ref double[] gradient) =>
            Math.Pow(gradient[0] = point[0] - centre[0], 2) / 2;

        public double SecondDerivative(in double[] point, in double[] direction) => direction[0] * direction[0];
    }
}
