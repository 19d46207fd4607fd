using Manifolds.Optimization;
using Manifolds.Statistics;
using Pair = (System.Numerics.Complex First, Manifolds.LinearAlgebra.Matrix<double> Second);

namespace Manifolds.Catalog.Tests;

public sealed class CompositionTests
{
    private static readonly Sphere<double> Globe = new(3);

    [Fact]
    public void A_product_has_the_capabilities_that_both_factors_have()
    {
        Assert.Equal((false, false, false), Capabilities(ProductManifold.Of(new Circle(), Globe)));
        Assert.Equal((true, false, false), Capabilities(ProductManifold.Of(Globe, new LogarithmicCircle())));
        Assert.Equal((true, true, false), Capabilities(ProductManifold.Of(new EmbeddedCircle(), Globe)));
        Assert.Equal((false, false, true), Capabilities(ProductManifold.Of(new RandomCircle(), Globe)));
        Assert.Equal((false, false, false), Capabilities(ProductManifold.Of(new RandomCircle(), new EmbeddedCircle())));
        Assert.Equal((true, true, false), Capabilities(PowerManifold.Of(new EmbeddedCircle(), 2)));
        Assert.Equal((true, true, true), Capabilities(PowerManifold.Of(Globe, 2)));
    }

    [Fact]
    public void Products_with_a_users_manifold_keep_the_laws()
    {
        foreach (var circle in new[] { new Circle(), new LogarithmicCircle(), new EmbeddedCircle() })
        {
            var report = ManifoldLaws.Check(
                ProductManifold.Of(circle, Globe),
                random => (First: Circle.DrawPoint(random), Second: Globe.RandomPoint(random)),
                (x, random) => (Circle.DrawTangent(x.First, random), Globe.RandomTangent(x.Second, random)),
                (x, y) => (x.First - y.First).Magnitude + Globe.Distance(x.Second, y.Second));
            Assert.True(report.Passed, report.ToString());
        }
    }

    [Fact]
    public void A_power_of_a_minimal_manifold_is_solved_without_allocation()
    {
        Complex[] targets = [new(0, 2), new(-3, 4)];
        var m = PowerManifold.Of(new Circle(), 2);
        var objective = Objective.Of(m, (in Complex[] z, ref Complex[] gradient) =>
        {
            for (int k = 0; k < 2; k++)
                gradient[k] = z[k] * new Complex(0, -(targets[k] / z[k]).Imaginary);
            return -(targets[0] / z[0] + targets[1] / z[1]).Real;
        });
        Complex[] start = [1, 1], point = m.CreatePoint();
        var workspace = Workspace.For(m);
        Allocation.AssertNone(() => ConjugateGradient.Minimize(m, objective, start, ref point, workspace));
        Assert.Equal(0, (point[0] - new Complex(0, 1)).Magnitude + (point[1] - new Complex(-0.6, 0.8)).Magnitude, 1e-10);
    }

    [Fact]
    public void Statistics_validate_the_factor_that_can_be_validated()
    {
        var m = ProductManifold.Of(new LogarithmicCircle(), Globe);
        Pair[] samples = [(1, Matrix.FromColumn(5.0, 0, 0)), (Complex.ImaginaryOne, Matrix.FromColumn(0, 0.1, 0))];
        var mean = RiemannianMean.Of(m, samples).Point;
        Assert.Equal(Math.PI / 4, mean.First.Phase, 1e-12);
        Assert.Equal(Math.Sqrt(0.5), mean.Second[1, 0], 1e-12);

        samples[1].Second.View.Clear();
        var error = Assert.Throws<ArgumentException>(() => RiemannianMean.Of(m, samples));
        Assert.Contains("Sample 1 has a part at index 1 that is zero", error.Message);
    }

    [Fact]
    public void A_power_checks_the_number_of_parts()
    {
        var m = PowerManifold.Of(Globe, 2);
        Matrix<double>[] x = m.RandomPoint(new(1)), three = [.. x, x[0]];
        Assert.False(m.Contains(three));
        Assert.Contains("3 parts", Assert.Throws<ArgumentException>(() => m.ProjectPoint(three)).Message);
        Assert.Equal("target", Assert.Throws<ArgumentException>(() => m.Distance(x, three)).ParamName);
        Assert.Throws<ArgumentOutOfRangeException>(() => PowerManifold.Of(Globe, 0));
    }

    [Fact]
    public void Random_tangents_share_their_length_by_dimension()
    {
        var (m, random) = (ProductManifold.Of(new Euclidean<double>(1), new Euclidean<double>(9)), new Random(3));
        double share = Enumerable.Range(0, 2000).Average(_ => Math.Pow(m.RandomTangent(m.CreatePoint(), random).First[0, 0], 2));
        Assert.Equal(0.1, share, 0.01);
    }

    private static (bool Logarithm, bool Embedding, bool Randomness) Capabilities<TP, TV>(IRiemannianManifold<TP, TV> m) =>
        (m is ILogarithmicManifold<TP, TV>, m is IEmbeddedManifold<TP, TV>, m is IRandomManifold<TP, TV>);

    private sealed class RandomCircle : Circle, IRandomManifold<Complex, Complex>
    {
        public void RandomPoint(Random random, ref Complex destination) => destination = DrawPoint(random);

        public void RandomTangent(in Complex point, Random random, ref Complex destination) =>
            destination = point * new Complex(0, 2 * random.Next(2) - 1);
    }
}
