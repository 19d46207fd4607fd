namespace Manifolds.Grassmann.Tests;

/// <summary>Holds the two models against each other: series and SVDs on one side, the Padé exponential on the other.</summary>
public abstract class ModelTests<T> : Fixture<T>
    where T : unmanaged, INumberBase<T>
{
    [SeededProperty]
    public void Geodesics_transport_and_metric_agree(int seed)
    {
        var random = new Random(seed);
        var thin = AnyShape(random, 7);
        var full = new ProjectorGrassmannian<T>(thin.Rows, thin.Rank);
        Matrix<T> x = thin.RandomPoint(random), d = thin.RandomTangent(x, random), w = thin.RandomTangent(x, random);
        double time = 2.5 * random.NextDouble();
        Matrix<T> p = x * x.Adjoint(), y = thin.Exp(x, d, time);
        Close(y * y.Adjoint(), full.Exp(p, Lift(x, d), time), 50 * Epsilon);
        Close(Lift(y, thin.Transport(x, d, time, w)), full.Transport(p, Lift(x, d), time, Lift(x, w)), 50 * Epsilon);
        Close(2 * thin.Inner(x, d, w), full.Inner(p, Lift(x, d), Lift(x, w)), 20 * Epsilon);
        Close(Math.Sqrt(2) * thin.Distance(x, y), full.Distance(p, y * y.Adjoint()), 50 * Epsilon);

        // The basis moves with the unitary that moves the projector.
        Close(MatrixExponential.Of(Number(time) * (Lift(x, d) * p - p * Lift(x, d))) * x, y, 50 * Epsilon);
    }

    [SeededProperty]
    public void The_projector_logarithm_matches_a_formula_without_bases(int seed)
    {
        // Log(P, Q) = h((Q − P)²) [P, [P, Q]] with h(sin²θ) = θ / (sin θ cos θ).
        var random = new Random(seed);
        var thin = AnyShape(random, 7);
        var full = new ProjectorGrassmannian<T>(thin.Rows, thin.Rank);
        Matrix<T> p = full.RandomPoint(random), q = full.Exp(p, full.RandomTangent(p, random), 1.4), h = full.CreateTangent();
        HermitianEigen.Apply<T>((q - p) * (q - p), s => s <= 0 ? 1 : Math.Asin(Math.Sqrt(s)) / Math.Sqrt(s * (1 - s)), h);
        Close(h * (p * q + q * p - Number(2) * p * q * p), full.Log(p, q), 100 * Epsilon);
    }

    [Theory]
    [InlineData(0.3, Math.PI / 2 - 0.3)]
    [InlineData(0.3, Math.PI / 2)]
    [InlineData(3e-10, 4e-10)]
    public void The_projector_logarithm_holds_where_the_papers_fails(double a, double b)
    {
        var full = new ProjectorGrassmannian<T>(5, 2);
        Matrix<T> frame = Unitary(5, new(1));
        Matrix<T> p = Subspace.ToProjector(Tilt(frame, 0, 0)), q = Subspace.ToProjector(Tilt(frame, a, b));
        Close(Math.Sqrt(2) * double.Hypot(a, b), full.Norm(p, full.Log(p, q)), 20 * Epsilon);
        Close(q, full.Exp(p, full.Log(p, q)), 30 * Epsilon);
    }

    [SeededProperty(MaxTest = 15)]
    public void Means_agree(int seed)
    {
        var random = new Random(seed);
        var thin = AnyShape(random, 6);
        var full = new ProjectorGrassmannian<T>(thin.Rows, thin.Rank);
        Matrix<T>[] bases = Cloud(thin.RandomPoint(random), 7, 0.35, random);
        Matrix<T>[] projectors = [.. bases.Select(Subspace.ToProjector)];
        var expected = KarcherMean.Of(bases);
        var set = SampleSet.Of(full, projectors);
        foreach (SolverMethod method in new[] { SolverMethod.ConjugateGradient, SolverMethod.TrustRegions })
        {
            var mean = RiemannianMean.Of(set, new() { Method = method });
            Assert.True(mean.Unique);
            SameSubspace(expected.Point, Subspace.FromProjector(mean.Point), MeanError);
            Close(2 * expected.Variance, mean.Variance, 50 * Epsilon);
            Close(0, full.Norm(mean.Point, PlainSum(full, mean.Point, projectors, set.Weights)), MeanError);
        }
    }

    [Fact]
    public void What_is_no_projector_is_refused_by_index_and_cause()
    {
        var full = new ProjectorGrassmannian<T>(3, 1);
        Matrix<T> p = full.RandomPoint(new Random(1)), oblique = Matrix.Create(3, 3, (i, j) => Number(i == 0 ? 1 : 0));
        string Refusal(Matrix<T> bad) => Assert.Throws<ArgumentException>(() => SampleSet.Of(full, [p, p, bad])).Message;
        Assert.Contains("Sample 2 is not Hermitian", Refusal(oblique), StringComparison.Ordinal);
        Assert.Contains("Sample 2 is not a projector of rank 1", Refusal(Matrix.Identity<T>(3) - p), StringComparison.Ordinal);
        Assert.Contains("Sample 2 is not a projector of rank 1", Refusal(Number(0.9) * p), StringComparison.Ordinal);
        Close(p, full.ProjectPoint(Number(1.0001) * p), 20 * Epsilon);
    }

    [Fact]
    public void A_projector_mean_allocates_nothing()
    {
        var random = new Random(2);
        var full = new ProjectorGrassmannian<T>(5, 2);
        var set =
            SampleSet.Of(full, Cloud(new Grassmannian<T>(5, 2).RandomPoint(random), 9, 0.4, random).Select(Subspace.ToProjector));
        var workspace = Workspace.For(full);
        Matrix<T> mean = full.CreatePoint();
        Allocation.AssertNone(() => RiemannianMean.Of(set, ref mean, workspace));
    }

    private static Matrix<T> Lift(Matrix<T> x, Matrix<T> tangent) => tangent * x.Adjoint() + x * tangent.Adjoint();
}
