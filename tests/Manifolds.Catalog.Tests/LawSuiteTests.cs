namespace Manifolds.Catalog.Tests;

public sealed class LawSuiteTests
{
    [Fact]
    public void A_correct_manifold_passes_the_laws_of_its_capabilities()
    {
        LawReport[] reports = [Check(new Circle()), Check(new LogarithmicCircle()), Check(new EmbeddedCircle())];
        Assert.All(reports, report => Assert.True(report.Passed, report.ToString()));
        Assert.True(reports[0].Results.Count < reports[1].Results.Count && reports[1].Results.Count < reports[2].Results.Count);
    }

    [Fact]
    public void Laws_that_compare_points_are_skipped_aloud_without_a_way_to_compare()
    {
        var report = ManifoldLaws.Check(new Circle(), Circle.DrawPoint, Circle.DrawTangent);
        Assert.True(report.Passed);
        Assert.Contains("skip  Transport gives the velocity", report.ToString());
        Assert.DoesNotContain("skip ", Check(new Circle()).ToString());
    }

    [Fact]
    public void A_transport_that_leaves_the_vector_alone_is_caught_even_without_a_distance() => AssertCaught(
        ManifoldLaws.Check(new WrongTransport((_, w) => w), Circle.DrawPoint, Circle.DrawTangent),
        "Transport lands in the tangent space");

    [Fact]
    public void A_transport_by_projection_is_caught() => AssertCaught(
        Check(new WrongTransport((y, w) => y * new Complex(0, (w / y).Imaginary))), "Transport is an isometry");

    [Fact]
    public void An_isometry_that_misses_the_velocity_is_caught() => AssertCaught(
        Check(new WrongTransport((y, w) => y * new Complex(0, -Math.CopySign(w.Magnitude, (w / y).Imaginary)))),
        "Transport gives the velocity");

    [Fact]
    public void A_metric_that_is_off_by_a_billionth_is_caught() => AssertCaught(
        Check(new WrongMetric(_ => 1 + 1e-9)), "Distance is the length of Log", "Gradient matches the metric");

    [Fact]
    public void A_metric_that_does_not_belong_to_the_geodesics_is_caught() => AssertCaught(
        Check(new WrongMetric(x => 2 + x.Real)), "Transport is an isometry", "Geodesics belong to the metric");

    // Transport is an isometry of this metric too, and the distance is made from it, so only the geodesics betray it.
    [Fact]
    public void The_Euclidean_metric_with_canonical_Stiefel_geodesics_is_caught()
    {
        var stiefel = new Stiefel<double>(4, 2);
        var report = ManifoldLaws.Check(
            new MismatchedStiefel(stiefel), stiefel.RandomPoint, (x, random) => stiefel.RandomTangent(x, random));
        Assert.Equal("Geodesics belong to the metric", Assert.Single(report.Failures).Name);
    }

    [Fact]
    public void Other_common_mistakes_are_caught()
    {
        AssertCaught(Check(new Careless()), "Dimension is right", "Small distances are accurate", "Hessian matches the gradient");
        AssertCaught(Check(new Careless()), "UniquenessRadius is not too large");
        Assert.Equal("Epsilon is a spacing at 1", Check(new TinyEpsilon()).Failures[0].Name);
        var failure = Assert.Single(Check(new Throwing()).Failures);
        Assert.IsType<OverflowException>(failure.Exception);
        Assert.StartsWith("FAIL  Overflow does not throw: threw OverflowException", failure.ToString());
    }

    [Fact]
    public void The_report_gives_the_law_the_error_and_the_tolerance()
    {
        var report = Check(new WrongMetric(_ => 4));
        var failure = report.Failures.Single(result => result.Name == "Gradient matches the metric");
        Assert.Equal(3, failure.Error, 1e-12);
        Assert.InRange(failure.Tolerance, 1e-16, 1e-13);
        Assert.Contains("FAIL  Gradient matches the metric: error 3.0e+0, tolerance", report.ToString());
        Assert.Contains(failure.Statement, report.ToString());
        Assert.Equal(report.ToString(), Check(new WrongMetric(_ => 4)).ToString());
    }

    [Fact]
    public void Bad_arguments_are_refused()
    {
        var sphere = new Sphere<double>(3);
        Assert.Throws<ArgumentOutOfRangeException>(() => ManifoldLaws.Check(sphere, new LawOptions { Trials = 0 }));
        Assert.Throws<ArgumentOutOfRangeException>(() => ManifoldLaws.Check(sphere, new() { StepLength = double.NaN }));
        Assert.Throws<ArgumentNullException>(() => ManifoldLaws.Check((Sphere<double>)null!));
    }

    private static LawReport Check(Circle circle) =>
        ManifoldLaws.Check(circle, Circle.DrawPoint, Circle.DrawTangent, (a, b) => (a - b).Magnitude);

    private static void AssertCaught(LawReport report, params string[] laws)
    {
        Assert.False(report.Passed);
        Assert.All(laws, law => Assert.Contains(law, report.Failures.Select(failure => failure.Name)));
    }

    private sealed class WrongTransport(Func<Complex, Complex, Complex> carry) : Circle
    {
        public override void Transport(in Complex point, in Complex direction, double time, in Complex vector,
            ref Complex destination) =>
            destination = carry(this.Exp(point, direction, time), vector);
    }

    private sealed class WrongMetric(Func<Complex, double> factor) : EmbeddedCircle
    {
        public override double Inner(in Complex point, in Complex left, in Complex right) =>
            factor(point) * base.Inner(point, left, right);
    }

    private sealed class Careless : EmbeddedCircle
    {
        public override int Dimension => 2;

        public override double UniquenessRadius => Math.PI;

        public override double Distance(in Complex point, in Complex target) => Math.Acos(Math.Min((target / point).Real, 1));

        public override void ConvertHessian(
            in Complex point, in Complex euclideanGradient, in Complex euclideanHessian, in Complex direction,
            ref Complex destination) => Project(point, euclideanHessian, ref destination);
    }

    private sealed class TinyEpsilon : Circle
    {
        public override double Epsilon => float.Epsilon;
    }

    private sealed class Throwing : Circle
    {
        public override void Exp(in Complex point, in Complex direction, double time, ref Complex destination) =>
            base.Exp(point, direction, double.IsFinite(time) ? time : throw new OverflowException(), ref destination);
    }

    private sealed class MismatchedStiefel(Stiefel<double> m) : ILogarithmicManifold<Matrix<double>, Matrix<double>>
    {
        public int Dimension => m.Dimension;

        public double Epsilon => m.Epsilon;

        public double UniquenessRadius => 0;

        public Matrix<double> CreatePoint() => m.CreatePoint();

        public Matrix<double> CreateTangent() => m.CreateTangent();

        public void Copy(in Matrix<double> x, ref Matrix<double> y) => m.Copy(x, ref y);

        public double Inner(in Matrix<double> x, in Matrix<double> v, in Matrix<double> w) => Matrix.Inner<double>(v, w);

        public void Combine(double a, in Matrix<double> v, double b, in Matrix<double> w, ref Matrix<double> sum) =>
            m.Combine(a, v, b, w, ref sum);

        public void Exp(in Matrix<double> x, in Matrix<double> v, double t, ref Matrix<double> y) => m.Exp(x, v, t, ref y);

        public void Transport(in Matrix<double> x, in Matrix<double> v, double t, in Matrix<double> w,
            ref Matrix<double> moved) =>
            m.Transport(x, v, t, w, ref moved);

        public bool TryLog(in Matrix<double> x, in Matrix<double> y, ref Matrix<double> v) => m.TryLog(x, y, ref v);

        public double Distance(in Matrix<double> x, in Matrix<double> y) => Matrix.FrobeniusNorm<double>(m.Log(x, y));
    }
}
