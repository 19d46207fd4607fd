namespace Manifolds.Statistics.Tests;

public abstract class MedianTests<T> : Fixture<T>
    where T : unmanaged, INumberBase<T>
{
    [Fact]
    public void A_median_on_a_sample_is_that_sample_from_every_start() => ForEach(m =>
    {
        Matrix<T>[] points = Along(m, 0, 0.2, 0.9);
        var samples = SampleSet.Of(m, points);
        foreach (var median in points.Select(p => GeometricMedian.From(samples, p)).Append(GeometricMedian.Of(samples)))
        {
            Assert.Equal((true, 1), (median.Converged, median.SampleIndex));
            Assert.Equal(samples.GetSample(1).Span.ToArray(), median.Point.Span.ToArray());
            Near(0.3, median.MeanDistance, Tolerance);
        }
    });

    [Fact]
    public void Half_of_the_weight_holds_the_median_even_when_it_is_split_among_duplicates() => ForEach(m =>
    {
        Matrix<T>[] cloud = Cloud(m, m.RandomPoint(Random), 5, 0.5);
        var median = GeometricMedian.Of(SampleSet.Of(m, [.. cloud, cloud[4]], [1, 1, 1, 1, 2, 2.1]));
        Assert.True(median.Converged && median.SampleIndex >= 4, median.ToString());
    });

    [Fact]
    public void Weights_can_come_with_the_points() => ForEach(m =>
    {
        Matrix<T>[] points = Along(m, 0, 0.4);
        Assert.Equal(1, GeometricMedian.Of(m, points, [1, 3]).SampleIndex);
        Near(0.3, RiemannianMean.Of(m, points, [1, 3]).Radius, Tolerance);
        Near(0.2, RiemannianMean.Of(m, points, new() { Threads = 1 }).Radius, Tolerance);
    });

    // The diagonals of a convex quadrilateral cross at its median: there the unit vectors cancel in pairs.
    [Theory]
    [InlineData(SolverMethod.ConjugateGradient, 0.1)]
    [InlineData(SolverMethod.ConjugateGradient, 1e-3)]
    [InlineData(SolverMethod.GradientDescent, 0.1)]
    [InlineData(SolverMethod.LimitedMemoryBfgs, 0.1)]
    [InlineData(SolverMethod.TrustRegions, 0.1)]
    public void Crossing_geodesics_meet_at_the_median_of_their_ends(SolverMethod method, double nearest) => ForEach(m =>
    {
        Matrix<T> centre = m.RandomPoint(Random), u = m.RandomTangent(centre, Random), v = m.RandomTangent(centre, Random);
        v = m.Combine(1, v, -m.Inner(centre, u, v), u);
        v = m.Combine(1 / m.Norm(centre, v), v, 0.3, u);
        var samples = SampleSet.Of(
            m, [m.Exp(centre, u, nearest), m.Exp(centre, u, -0.4), m.Exp(centre, v, 0.35), m.Exp(centre, v, -0.15)]);
        (var workspace, Matrix<T> point) = (Workspace.For(m), m.CreatePoint());
        MedianResult<Matrix<T>> median = default;
        Allocation.AssertNone(() => median = GeometricMedian.Of(samples, ref point, workspace, new() { Method = method }));
        Assert.True(median.Converged && median.SampleIndex is null, $"{m}: {median}");
        Near(0, m.Distance(centre, point), 10 * Tolerance);
    });

    [Fact]
    public void Among_outliers_the_unit_vectors_cancel_inside_the_cluster() => ForEach(m =>
    {
        Matrix<T> centre = m.RandomPoint(Random), far = m.Exp(centre, m.RandomTangent(centre, Random), 0.9);
        Matrix<T>[] points = [.. Cloud(m, centre, 28, 0.1), .. Cloud(m, far, 12, 0.3)];
        var median = GeometricMedian.Of(m, points);
        Assert.True(median.Converged, $"{m}: {median}");
        Matrix<T> pull = m.CreateTangent();
        foreach (Matrix<T> log in points.Where((_, i) => i != median.SampleIndex).Select(p => m.Log(median.Point, p)))
            m.Combine(1, pull, 1 / m.Norm(median.Point, log), log, ref pull);
        Near(0, m.Norm(median.Point, pull), median.SampleIndex is null ? 400 * Tolerance : 1);
        Near(0, m.Distance(centre, median.Point), 0.05);
    });

    [Theory]
    [InlineData(1e-15)]
    [InlineData(1e15)]
    public void The_Fermat_point_of_a_triangle_is_found_at_any_scale(double scale)
    {
        var m = new Euclidean<T>(2);
        var median = GeometricMedian.Of(m, [Column(-scale, 0), Column(scale, 0), Column(0, 5 * scale)]);
        Assert.True(median.Converged, median.ToString());
        Near(0, m.Distance(Column(0, scale / Math.Sqrt(3)), median.Point) / scale, 10 * Tolerance);
    }

    [Fact]
    public void Samples_on_each_others_cut_locus_give_a_minimizer()
    {
        var antipodes = GeometricMedian.Of(new Sphere<T>(3), [Column(1, 0, 0), Column(-1, 0, 0), Column(0, 1, 0)]);
        Assert.Equal((true, 2), (antipodes.Converged, antipodes.SampleIndex));

        // At an axis the mean angle to the three axes is π/3; on the diagonal it is less.
        var axes = GeometricMedian.Of(new Grassmannian<T>(3, 1), [Column(1, 0, 0), Column(0, 1, 0), Column(0, 0, 1)]);
        Assert.True(axes.Converged, axes.ToString());
        Near(Math.Acos(1 / Math.Sqrt(3)), axes.MeanDistance, Tolerance);
    }

    [Fact]
    public void A_solve_that_is_cut_short_says_why()
    {
        var m = new Sphere<T>(4);
        var samples = SampleSet.Of(m, Cloud(m, m.RandomPoint(Random), 20, 1));
        Assert.Equal(
            StopReason.IterationLimit, GeometricMedian.Of(samples, new() { Solver = new() { MaxIterations = 1 } }).Stop);
        Assert.Equal(
            StopReason.Cancelled, GeometricMedian.Of(samples, new() { Solver = new() { Cancellation = new(true) } }).Stop);
        Assert.Equal(StopReason.Stalled, GeometricMedian.Of(samples, new() { Tolerance = 1e-30 }).Stop);
    }
}
