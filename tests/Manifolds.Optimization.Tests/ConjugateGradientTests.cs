namespace Manifolds.Optimization.Tests;

public class ConjugateGradientTests
{
    public static TheoryData<string> Rules => Variant.RuleNames;

    [Theory, MemberData(nameof(Rules))]
    public void With_exact_steps_every_rule_is_linear_conjugate_gradients(string rule)
    {
        var space = new ArraySpace(6);
        double[] values = [1, 2, 3.5, 5, 8, 13], x = [1, -2, 3, 1, 0.5, -1];
        var iterates = new List<double[]>();
        var result = ConjugateGradient.Minimize(space, Problems.Diagonal(space, values), x, new()
        {
            Rule = Variant.Rules[rule],
            LineSearch = LineSearches.Newton,
            Restart = RestartPolicies.Never,
            GradientTolerance = 1e-10,
            Observer = (in i) => iterates.Add(space.Copy(i.Point)),
        });
        Expect.Converged(result);
        Assert.Equal((6, 7, 6), (result.Iterations, result.Evaluations, result.HessianEvaluations));

        // The textbook recurrence for Ax = 0.
        double[] residual = [.. x.Zip(values, (a, b) => -a * b)], direction = residual;
        foreach (double[] iterate in iterates.Skip(1))
        {
            double[] image = [.. direction.Zip(values, (a, b) => a * b)];
            double squared = ArraySpace.Dot(residual, residual), step = squared / ArraySpace.Dot(direction, image);
            x = space.Combine(1, x, step, direction);
            residual = space.Combine(1, residual, -step, image);
            direction = space.Combine(1, residual, ArraySpace.Dot(residual, residual) / squared, direction);
            Assert.Equal(x, iterate, (a, b) => Math.Abs(a - b) < 1e-11);
        }
    }

    [Fact]
    public void The_rules_are_their_formulas_on_the_vectors_of_an_inexact_step()
    {
        ArraySpace space = new(3);
        double[] values = [1, 3, 7], start = [1, 1, 1];
        Conjugacy c = default;
        ConjugateGradient.Minimize(space, Problems.Diagonal(space, values), start, new()
        {
            LineSearch = LineSearches.Backtracking with { InitialStep = 0.125 },
            Restart = (in seen) => (c = seen).Iteration < 0,
            MaxIterations = 2,
        });
        double[] old = [2, 6, 14], d = [-2, -6, -14], g = [1.5, 1.5, -10.5], y = space.Combine(1, g, -1, old);
        Func<double[], double[], double> dot = ArraySpace.Dot;
        Assert.Equal(dot(g, y) / dot(d, y), BetaRules.HestenesStiefel(c), 1e-14);
        Assert.Equal(dot(g, y) / dot(old, old), BetaRules.PolakRibiere(c), 1e-14);
        Assert.Equal(dot(g, g) / dot(old, old), BetaRules.FletcherReeves(c), 1e-14);
        Assert.Equal(dot(g, g) / dot(d, y), BetaRules.DaiYuan(c), 1e-14);
        Assert.Equal(-dot(g, y) / dot(d, old), BetaRules.LiuStorey(c), 1e-14);
        Assert.Equal(dot(g, space.Combine(1, y, -2 * dot(y, y) / dot(d, y), d)) / dot(d, y), BetaRules.HagerZhang(c), 1e-14);
        Assert.Equal(BetaRules.DaiYuan(c), BetaRules.Hybrid(c));
        Assert.Equal(0, BetaRules.Hybrid(c with { GradientDotChange = -1 }));
        Assert.Equal(0, BetaRules.NonNegativePolakRibiere(c with { GradientDotChange = -1 }));
        Assert.Equal(0, BetaRules.SteepestDescent(c));
        Assert.Equal((dot(g, old), dot(d, d), 0.125), (c.GradientDotOldGradient, c.DirectionSquared, c.Step));
        Assert.True(RestartPolicies.Powell(c));
        Assert.False(RestartPolicies.Powell(c with { GradientDotChange = 0.9 * c.GradientSquared }));
    }

    [Theory]
    [InlineData(1e6)]
    [InlineData(-1e6)]
    [InlineData(1e300)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_wild_beta_restarts_and_no_search_hangs(double beta)
    {
        var sphere = new ArraySphere(3);
        foreach (ILineSearch search in Variant.Searches.Values)
        {
            var result = ConjugateGradient.Minimize(sphere, Problems.Diagonal(sphere, 1, 3, 7), sphere.Random(1), new()
            {
                Rule = (in _) => beta,
                Restart = RestartPolicies.Never,
                LineSearch = search,
                GradientTolerance = 1e-10,
            });
            Expect.Converged(result, 600);
            Assert.Equal(1, result.Cost, 1e-14);
        }
    }

    [Theory, MemberData(nameof(Rules))]
    public void Unit_steps_cross_a_stretch_where_beta_is_zero_over_zero(string rule)
    {
        foreach (RestartPolicy restart in new[] { RestartPolicies.Never, RestartPolicies.Powell })
        {
            var objective = Problems.Scalar(x => Math.Log(Math.Cosh(x)), Math.Tanh);
            var result = ConjugateGradient.Minimize(Problems.Line, objective, [50], new()
            {
                Rule = Variant.Rules[rule],
                Restart = restart,
                LineSearch = LineSearches.Backtracking with { InitialStep = 1 },
                GradientTolerance = 1e-12,
                Observer = (in i) => Assert.True(double.IsFinite(i.Cost)),
            });
            Expect.Converged(result);
            Assert.Equal(0, result.Point[0], 1e-12);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void A_known_curvature_makes_each_iteration_one_evaluation(int seed)
    {
        // The Hessian at the minimizer is 2(value − 1), within 1% of 2.
        var sphere = new ArraySphere(20);
        double[] values = [1, .. Problems.Spectrum(19, 1.01).Select(v => v + 0.99)], norms = new double[20];
        double[] start = ArraySphere.Unit([30, .. sphere.Random(seed).Skip(1)]);
        var result = ConjugateGradient.Minimize(sphere, Problems.Diagonal(sphere, values), start, new()
        {
            Curvature = 2,
            GradientTolerance = 1e-13,
            Observer = (in i) => norms[i.Index] = i.GradientNorm,
        });
        Expect.Converged(result, result.Iterations + 1);
        Assert.All(Enumerable.Range(0, result.Iterations), i => Assert.InRange(norms[i + 1] / norms[i], 0, 0.01));
        Assert.Equal((result.Iterations, 2 * result.Iterations - 1), (sphere.Exps, sphere.Transports));
    }

    [Fact]
    public void A_rule_of_ones_own_is_asked_before_every_step_but_the_first()
    {
        var sphere = new ArraySphere(3);
        int calls = 0;
        var result = ConjugateGradient.Minimize(sphere, Problems.Diagonal(sphere, 1, 3, 7), sphere.Random(1), new()
        {
            Rule = (in _) => 0.01 / ++calls,
            GradientTolerance = 1e-10,
        });
        Expect.Converged(result, 600);
        Assert.Equal(result.Iterations - 1, calls);
    }

    [Fact]
    public void A_periodic_policy_restarts_on_its_period()
    {
        var space = new ArraySpace(30);
        double[] values = Problems.Spectrum(30, 100);
        var asked = new List<int>();
        ConjugateGradient.Minimize(space, Problems.Diagonal(space, values), values, new()
        {
            Restart = RestartPolicies.Periodic(3),
            Rule = (in c) => Record(asked, c),
            MaxIterations = 9,
        });
        Assert.Equal([1, 2, 4, 5, 7, 8], asked);
    }

    [Fact]
    public void The_paper_preset_halves_unit_steps_and_restarts_on_the_paper_s_count()
    {
        var sphere = new ArraySphere(5);
        var asked = new List<int>();
        var result = ConjugateGradient.Minimize(
            sphere, Problems.Diagonal(sphere, 1, 2, 4, 8, 16), sphere.Random(3), SolverPresets.Paper(sphere) with
            {
                Rule = (in c) => Record(asked, c),
                Observer = (in i) => Assert.True(i.Index == 0 || (double.IsPow2(i.Step) && i.Step <= 1)),
            });
        Expect.Converged(result);
        Assert.Equal(1, result.Cost, 1e-14);
        Assert.Equal([1, 3, 4, 6, 7, 9], asked.Take(6));
        Assert.Same(BetaRules.HestenesStiefel, SolverPresets.Paper(sphere).Rule);
    }

    private static double Record(List<int> iterations, in Conjugacy c)
    {
        iterations.Add(c.Iteration);
        return BetaRules.HestenesStiefel(c);
    }
}
