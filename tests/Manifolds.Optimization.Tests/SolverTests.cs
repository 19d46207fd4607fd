namespace Manifolds.Optimization.Tests;

public class SolverTests
{
    private static readonly double[] Start = [-1.2, 1];

    public static TheoryData<SolverMethod> Methods => Variant.Methods;

    [Theory, MemberData(nameof(Methods))]
    public void Dimension_zero_returns_at_once(SolverMethod method)
    {
        var sphere = new ArraySphere(1);
        var objective = Objective.Of(sphere, _ => 2, _ => [1e-17]);
        var result = Solver.Minimize(method, sphere, objective, [1], new() { GradientTolerance = 0 });
        Expect.Converged(result, 1);
        Assert.Equal((0, 2), (result.Iterations, result.Cost));
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_start_that_is_not_finite_is_a_named_failure(SolverMethod method)
    {
        foreach (var (cost, slope) in new[] { (double.NaN, 0.0), (1, double.NaN), (double.PositiveInfinity, 1) })
        {
            var result = Solver.Minimize(method, Problems.Line, Problems.Scalar(_ => cost, _ => slope), [3]);
            Expect.Stop(StopReason.NonFinite, result, 1);
            Assert.Equal([3], result.Point);
        }
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_wall_of_NaN_is_a_stall_and_not_a_minimum(SolverMethod method)
    {
        var result = Solver.Minimize(method, Problems.Line, Problems.Scalar(x => x < 1 ? double.NaN : x * x, x => 2 * x), [3.3]);
        Expect.Stop(StopReason.Stalled, result, 3000);
        Assert.Equal(1, result.Point[0], 1e-9);
    }

    [Theory, MemberData(nameof(Methods))]
    public void The_observer_sees_the_start_and_every_step(SolverMethod method)
    {
        var seen = new List<Iteration<double[]>>();
        double[] previous = Start;
        var result = Minimize(method, new()
        {
            MaxIterations = 7,
            Observer = (in i) =>
            {
                Assert.Equal(double.Hypot(i.Point[0] - previous[0], i.Point[1] - previous[1]), i.StepLength, 1e-14);
                previous = [.. i.Point];
                seen.Add(i);
            },
        });
        Expect.Stop(StopReason.IterationLimit, result);
        Assert.Equal(Enumerable.Range(0, 8), seen.Select(i => i.Index));
        Assert.Equal((1, result.Evaluations), (seen[0].Evaluations, seen[^1].Evaluations));
        Assert.Equal(seen.Min(i => i.Cost), result.Cost);
    }

    [Theory, MemberData(nameof(Methods))]
    public void The_stopping_rule_ends_the_solve_at_its_iterate(SolverMethod method)
    {
        var result = Minimize(method, new() { StoppingRule = (in i) => i.Cost < 1 });
        Expect.Stop(StopReason.StoppingRule, result);
        Assert.False(result.Converged);
        Assert.InRange(result.Cost, 1e-6, 1);
    }

    [Theory, MemberData(nameof(Methods))]
    public void No_evaluation_follows_a_cancellation(SolverMethod method)
    {
        for (int limit = 1; limit < 25; limit++)
        {
            using var source = new CancellationTokenSource();
            int left = limit;
            var objective = Objective.Of(Problems.Plane, (in x, ref gradient) =>
            {
                if (--left == 0)
                    source.Cancel();
                return Problems.Rosenbrock.Evaluate(x, ref gradient);
            });
            var result = Solver.Minimize(method, Problems.Plane, objective, Start, new() { Cancellation = source.Token });
            Expect.Stop(StopReason.Cancelled, result, limit);
            Assert.InRange(result.Cost, 0, 24.2);
        }
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_used_workspace_and_a_destination_that_is_the_start_change_no_bit(SolverMethod method)
    {
        var workspace = Workspace.For(Problems.Plane);
        double[] point = [5, 5];
        Solver.Minimize(method, Problems.Plane, Problems.Rosenbrock, point, ref point, workspace);
        Start.CopyTo(point, 0);
        Solver.Minimize(method, Problems.Plane, Problems.Rosenbrock, point, ref point, workspace);
        Assert.Equal(Minimize(method, default).Point, point);
        Assert.Equal([-1.2, 1], Start);
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_long_plateau_of_an_ill_conditioned_problem_is_no_stall(SolverMethod method)
    {
        // From here on no cost resolves a step, and the gradient norm goes many iterations without a new low.
        var sphere = new ArraySphere(100);
        double[] normal = sphere.Random(1), values = [0, .. Problems.Spectrum(99, 1e4).Select(v => v * 1e-4)];
        var objective = Problems.Reflected(sphere, normal, values, shift: 1);
        double[] near = ArraySphere.Unit([1, 1e-5, 1e-6, 1e-6, .. new double[96]]);
        near = sphere.Combine(1, near, -2 * ArraySpace.Dot(normal, near), normal);
        var result = Solver.Minimize(method, sphere, objective, near, new() { GradientTolerance = 1e-14 });
        Expect.Converged(result);
        Assert.InRange(Problems.ErrorOfReflected(normal, result.Point), 0, 1e-10);
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_length_scale_lets_a_cost_with_tiny_features_converge(SolverMethod method)
    {
        const double Unit = 1e-26;
        var objective = Objective.Of(Problems.Plane, (in x, ref gradient) =>
        {
            double cost = Problems.Rosenbrock.Evaluate([x[0] / Unit, x[1] / Unit], ref gradient);
            Problems.Plane.Scale(1 / Unit, gradient, ref gradient);
            return cost;
        });
        var result = Solver.Minimize(method, Problems.Plane, objective, [-1.2 * Unit, Unit], new() { LengthScale = Unit });
        Expect.Converged(result, 500);
        Assert.All(result.Point, x => Assert.Equal(1, x / Unit, 1e-10));
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_declared_cost_noise_is_seen_through(SolverMethod method)
    {
        var (space, random) = (new ArraySpace(5), new Random(1));
        var exact = Problems.Diagonal(space, 1, 2, 3, 4, 5);
        var noisy = Objective.Of(space, (in x, ref gradient) => exact.Evaluate(x, ref gradient) + 1e-4 * random.NextDouble());
        Expect.Converged(
            Solver.Minimize(method, space, noisy, [1, 1, 1, 1, 1], new() { CostNoise = 1e-4, GradientTolerance = 1e-12 }), 150);
    }

    [Fact]
    public void The_named_entry_points_run_their_own_methods()
    {
        var (plane, cost) = (Problems.Plane, Problems.Rosenbrock);
        string[] named =
        [
            ConjugateGradient.Minimize(plane, cost, Start).ToString(),
            GradientDescent.Minimize(plane, cost, Start).ToString(),
            LimitedMemoryBfgs.Minimize(plane, cost, Start).ToString(),
            TrustRegions.Minimize(plane, cost, Start).ToString(),
        ];
        Assert.Equal(Enum.GetValues<SolverMethod>().Select(m => Minimize(m, default).ToString()), named);
        Assert.Distinct(named);
        Assert.False(default(SolverResult<double[]>).Converged);
    }

    [Fact]
    public void Bad_arguments_are_refused_by_name()
    {
        (string, SolverOptions<double[], double[]>)[] cases =
        [
            ("GradientTolerance", new() { GradientTolerance = double.NaN }),
            ("MaxIterations", new() { MaxIterations = -1 }),
            ("Curvature", new() { Curvature = 0 }),
            ("CostNoise", new() { CostNoise = -1 }),
            ("LengthScale", new() { LengthScale = double.PositiveInfinity }),
            ("Memory", new() { Memory = 0 }),
        ];
        foreach (var (name, options) in cases)
            Assert.Throws<ArgumentOutOfRangeException>(name, () => Minimize(SolverMethod.ConjugateGradient, options));
        Assert.Throws<ArgumentOutOfRangeException>("method", () => Minimize((SolverMethod)9, default));
        Assert.Throws<ArgumentNullException>(
            "objective", () => ConjugateGradient.Minimize(Problems.Plane, (IObjective<double[], double[]>)null!, Start));
        Assert.Throws<ArgumentNullException>(
            "start", () => ConjugateGradient.Minimize(Problems.Plane, Problems.Rosenbrock, null!));
        double[] point = [0, 0];
        Assert.Throws<ArgumentException>("workspace", () =>
            ConjugateGradient.Minimize(Problems.Plane, Problems.Rosenbrock, Start, ref point, Workspace.For(Problems.Line)));
    }

    private static SolverResult<double[]> Minimize(SolverMethod method, SolverOptions<double[], double[]> options) =>
        Solver.Minimize(method, Problems.Plane, Problems.Rosenbrock, Start, options);
}
