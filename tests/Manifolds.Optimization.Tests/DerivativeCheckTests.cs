namespace Manifolds.Optimization.Tests;

/// <summary>The cost Σ value·|z|² + shift on the unit sphere of ℂ³, with real and imaginary parts interleaved.</summary>
public class DerivativeCheckTests
{
    private readonly ArraySphere sphere = new(6);

    [SeededProperty]
    public void Right_derivatives_pass_at_every_scale(int seed)
    {
        foreach (double scale in new[] { 1e-26, 1, 1e20 })
        {
            var objective = Objective.FromEuclidean(
                sphere, x => scale * Cost(x), x => Apply(x, scale), (_, v) => Apply(v, scale));
            DerivativeReport gradient = Gradient(objective, seed), hessian = Hessian(objective, seed);
            Assert.True(gradient.Passed && hessian.Passed, $"{gradient} {hessian}");
            Assert.InRange(gradient.RemainderSlope, 1.9, 3.1);
            Assert.InRange(hessian.RemainderSlope, 2.9, 4.1);
        }
    }

    [Theory]
    [InlineData(-1, false, DerivativeFault.Sign, "wrong sign")]
    [InlineData(2, false, DerivativeFault.FactorOfTwo, "too large")]
    [InlineData(0.5, false, DerivativeFault.FactorOfTwo, "too small")]
    [InlineData(1, true, DerivativeFault.Conjugate, "conjugated")]
    [InlineData(0.5, true, DerivativeFault.Conjugate, "conjugated")]
    [InlineData(1.001, false, DerivativeFault.Mismatch, "disagrees")]
    [InlineData(0, false, DerivativeFault.Mismatch, "disagrees")]
    [InlineData(double.NaN, false, DerivativeFault.NonFinite, "not finite")]
    public void A_wrong_gradient_is_named(double factor, bool conjugate, DerivativeFault fault, string words)
    {
        var objective = Objective.FromEuclidean(sphere, Cost, x => Apply(x, factor, conjugate), (_, v) => Apply(v));
        for (int seed = 0; seed < 10; seed++)
        {
            Assert.Equal(fault, Gradient(objective, seed).Fault);
            Assert.Matches($"^The gradient .*{words}", Hessian(objective, seed).Message);
        }
    }

    [Theory]
    [InlineData(-1, DerivativeFault.Sign)]
    [InlineData(2, DerivativeFault.FactorOfTwo)]
    [InlineData(1.01, DerivativeFault.Mismatch)]
    public void A_scaled_Hessian_is_named(double factor, DerivativeFault fault)
    {
        DerivativeReport report = Hessian(WithHessian((x, v) => sphere.Combine(factor, RightHessian(x, v), 0, v)), 1);
        Assert.Equal(fault, report.Fault);
        Assert.Equal(2, report.RemainderSlope, 0.1);
        Assert.Equal(factor, report.Claimed / report.Measured, 1e-5);
    }

    [Fact]
    public void Other_wrong_Hessians_are_named()
    {
        var conjugated = Objective.FromEuclidean(sphere, Cost, x => Apply(x), (_, v) => Apply(v, 1, conjugate: true));
        var skewed = WithHessian((x, v) =>
            sphere.Project(x, sphere.Combine(1, RightHessian(x, v), 1, [v[2], 0, -v[0], 0, 0, 0])));
        Assert.Equal(DerivativeFault.Conjugate, Hessian(conjugated, 1).Fault);
        Assert.Equal(DerivativeFault.NotSymmetric, Hessian(skewed, 1).Fault);
        Assert.Equal(DerivativeFault.NotTangent, Hessian(WithHessian((_, v) => Apply(v)), 1).Fault);
        Assert.Contains("curvature term", Hessian(WithHessian((x, v) => sphere.Project(x, Apply(v))), 1).Message);
    }

    [Fact]
    public void A_Euclidean_gradient_passed_as_Riemannian_is_not_tangent() =>
        Assert.Equal(DerivativeFault.NotTangent, Gradient(Objective.Of(sphere, Cost, x => Apply(x)), 1).Fault);

    [Fact]
    public void An_exact_expansion_and_a_cost_that_cancels_at_its_minimum_pass()
    {
        var quadratic = Problems.Diagonal(Problems.Plane, 1, 3);
        Assert.True(DerivativeCheck.Hessian(Problems.Plane, quadratic, [0.3, 0.7], [1, 2]).Passed);
        var cancelling = Objective.FromEuclidean(sphere, x => Cost(x) - 1, x => Apply(x), (_, v) => Apply(v));
        Assert.True(DerivativeCheck.Hessian(sphere, cancelling, [0.6, 0.8, 0, 0, 0, 0], [0, 0, 1, 2, 3, 4]).Passed);
    }

    [Fact]
    public void A_cost_drowned_in_a_constant_is_inconclusive() => Assert.Equal(
        DerivativeFault.Inconclusive, Gradient(Objective.FromEuclidean(sphere, x => 1e20 + Cost(x), x => Apply(x, 3)), 1).Fault);

    [Fact]
    public void Bad_arguments_are_refused_by_name()
    {
        var objective = Objective.FromCost(sphere, Cost);
        double[] point = sphere.Random(1);
        Assert.Throws<ArgumentException>("direction", () => DerivativeCheck.Gradient(sphere, objective, point, point));
        Assert.Throws<ArgumentException>("direction", () => DerivativeCheck.Gradient(sphere, objective, point, new double[6]));
        Assert.Throws<ArgumentException>("objective", () => Hessian(objective, 1));
    }

    private static double Cost(double[] x) => ArraySpace.Dot(x, Apply(x)) / 2;

    private static double[] Apply(double[] x, double factor = 1, bool conjugate = false) =>
        [.. x.Select((value, i) => 2 * factor * Math.Pow(3, i / 2) * (conjugate && i % 2 == 1 ? -value : value))];

    private double[] RightHessian(double[] x, double[] v) => sphere.Project(x, sphere.Combine(1, Apply(v), -2 * Cost(x), v));

    private IHessianObjective<double[], double[]> WithHessian(Func<double[], double[], double[]> hessian) =>
        Objective.Of(sphere, Cost, x => sphere.Project(x, Apply(x)), hessian);

    private DerivativeReport Gradient(IObjective<double[], double[]> objective, int seed) =>
        DerivativeCheck.Gradient(sphere, objective, sphere.Random(seed), Direction(seed));

    private DerivativeReport Hessian(IObjective<double[], double[]> objective, int seed) =>
        DerivativeCheck.Hessian(sphere, objective, sphere.Random(seed), Direction(seed));

    private double[] Direction(int seed) => sphere.Project(sphere.Random(seed), sphere.Random(seed ^ 0x5bd1e995));
}
