namespace Manifolds.Optimization.Tests;

public class ObjectiveTests
{
    private static readonly double[] Values = [1, 3, 7, 8];

    public static TheoryData<SolverMethod> Methods => Variant.Methods;

    [SeededProperty]
    public void Differences_of_the_cost_give_the_gradient_and_never_leave_the_manifold(int seed)
    {
        var sphere = new ArraySphere(4);
        double[] point = sphere.Random(seed), gradient = sphere.CreateTangent();
        double cost = Objective.FromCost(sphere, Cost).Evaluate(point, ref gradient);
        Assert.Equal(point.Zip(Values, (x, v) => 2 * (v - cost) * x), gradient, (a, b) => Math.Abs(a - b) < 1e-8);
    }

    [Theory, MemberData(nameof(Methods))]
    public void A_cost_alone_converges_to_the_error_of_its_differences(SolverMethod method)
    {
        var sphere = new ArraySphere(4);
        double[] target = sphere.Random(5);
        var objective = Objective.FromCost(sphere, x => Math.Exp(-ArraySpace.Dot(x, target)));
        var result = Solver.Minimize(method, sphere, objective, sphere.Random(1));
        Expect.Converged(result, 300);
        Assert.Equal(target, result.Point, (a, b) => Math.Abs(a - b) < 1e-9);
    }

    [Fact]
    public void Differences_work_on_an_axis_and_at_the_edge_of_the_domain()
    {
        double[] gradient = new double[4], slope = [0];
        Objective.FromCost(new ArraySphere(4), Cost).Evaluate([0, 1, 0, 0], ref gradient);
        Assert.All(gradient, g => Assert.Equal(0, g, 1e-9));
        Objective.FromCost(Problems.Line, x => x[0] < 1 ? double.NaN : x[0] * x[0]).Evaluate([1], ref slope);
        Assert.Equal(2, slope[0], 1e-4);
    }

    [Fact]
    public void A_lambda_may_return_its_argument()
    {
        var objective = Objective.FromEuclidean(Problems.Plane, x => ArraySpace.Dot(x, x) / 2, x => x, (_, v) => v);
        var result = TrustRegions.Minimize(Problems.Plane, objective, [3, 4]);
        Expect.Converged(result, 10);
        Assert.All(result.Point, x => Assert.Equal(0, x, 1e-14));
    }

    [Fact]
    public void Threads_may_share_an_objective()
    {
        var sphere = new ArraySphere(4);
        foreach (var objective in new[] { Problems.Diagonal(sphere, Values), Objective.FromCost(sphere, Cost) })
        {
            double[] Solve(int seed) => TrustRegions.Minimize(sphere, objective, sphere.Random(seed)).Point;
            Assert.Equal(Enumerable.Range(0, 200).Select(Solve), ParallelEnumerable.Range(0, 200).AsOrdered().Select(Solve));
        }
    }

    private static double Cost(double[] x)
    {
        Assert.Equal(1, ArraySpace.Dot(x, x), 1e-14);
        return x.Zip(Values, (a, v) => v * a * a).Sum();
    }
}
