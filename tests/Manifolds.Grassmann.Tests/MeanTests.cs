namespace Manifolds.Grassmann.Tests;

public abstract class MeanTests<T> : Fixture<T>
    where T : unmanaged, INumberBase<T>
{
    [SeededProperty]
    public void Samples_in_opposite_pairs_have_their_centre_as_mean(int seed)
    {
        var random = new Random(seed);
        var manifold = AnyShape(random);
        Matrix<T> centre = manifold.RandomPoint(random);
        var bases = new List<Matrix<T>>();
        foreach (double radius in new[] { 0.2, 0.5, 0.7 })
        {
            Matrix<T> d = manifold.RandomTangent(centre, random);
            bases.Add(Scramble(manifold.Exp(centre, d, radius), random));
            bases.Add(Scramble(manifold.Exp(centre, d, -radius), random));
        }

        var mean = KarcherMean.Of(bases);
        Assert.True(mean.Converged && mean.Unique, mean.ToString());
        SameSubspace(centre, mean.Point, MeanError);
        Close((0.04 + 0.25 + 0.49) / 3, mean.Variance, 50 * Epsilon);
        Close(0.7, mean.Radius, MeanError);
    }

    [SeededProperty]
    public void The_mean_turns_with_the_frame_and_ignores_the_bases(int seed)
    {
        var random = new Random(seed);
        var manifold = AnyShape(random);
        Matrix<T>[] bases = Cloud(manifold.RandomPoint(random), 9, 0.35, random);
        Matrix<T> q = Unitary(manifold.Rows, random);
        var turned = KarcherMean.Of(bases.Reverse().Select(y => Number(37) * Scramble(q * y, random)));
        SameSubspace(q * KarcherMean.Of(bases).Point, turned.Point, MeanError);
    }

    [SeededProperty]
    public void Scattered_samples_give_a_minimizer_that_is_not_called_unique(int seed)
    {
        var random = new Random(seed);
        var manifold = AnyShape(random, 6);
        Matrix<T>[] bases = [.. Enumerable.Range(0, 30).Select(_ => manifold.RandomPoint(random))];
        var set = SubspaceSet.Of(bases);
        var mean = KarcherMean.Of(set);
        Assert.True(mean.Converged && !mean.Unique, mean.ToString());
        Close(0, manifold.Norm(mean.Point, PlainSum(manifold, mean.Point, bases, set.Weights)), IsDouble ? 1.1e-12 : 4e-4);
        Close(bases.Max(y => manifold.Distance(mean.Point, y)), mean.Radius, 100 * Epsilon);
    }

    [Fact]
    public void Weights_slide_along_the_geodesic_and_weight_zero_leaves_a_sample_out()
    {
        Matrix<T> frame = Unitary(6, new(1));
        var mean = KarcherMean.Of([Tilt(frame, 1.5, 0.1), Tilt(frame, 0, 0), Tilt(frame, 0.8, 0.4)], [0, 3e300, 1e300]);
        SameSubspace(Tilt(frame, 0.2, 0.1), mean.Point, MeanError);
        Close(double.Hypot(0.6, 0.3), mean.Radius, MeanError);
    }

    [Fact]
    public void A_tight_cluster_keeps_its_variance()
    {
        double a = Math.Pow(Epsilon, 0.6);
        Matrix<T> frame = Unitary(6, new(2));
        var mean = KarcherMean.Of([Tilt(frame, 3 * a, 4 * a), Tilt(frame, -3 * a, -4 * a)]);
        Close(1, mean.Variance / (25 * a * a), 4 * Epsilon / a);
    }

    [Fact]
    public void In_dimension_zero_the_solve_returns_at_once()
    {
        var random = new Random(3);
        var mean = KarcherMean.Of([Matrix.Gaussian<T>(3, 3, random), Matrix.Gaussian<T>(3, 3, random)]);
        Assert.True(mean is { Converged: true, Unique: true, Iterations: 0 });
        Close(0, mean.Radius, 10 * Epsilon);
    }

    [Fact]
    public void Orthogonal_lines_have_a_mean_that_is_not_unique()
    {
        var mean = KarcherMean.Of([Line(1, 0, 0), Line(0, 1, 0)]);
        Assert.True(mean.Converged && !mean.Unique, mean.ToString());
        Close(Math.PI * Math.PI / 16, mean.Variance, 20 * Epsilon);
    }

    [Fact]
    public void A_start_on_a_saddle_is_left()
    {
        // The start is stationary by symmetry, but the short way between the samples runs the other way round.
        Matrix<T> frame = Matrix.Identity<T>(4);
        var mean = KarcherMean.From(SubspaceSet.Of([Tilt(frame, 1.2, 1.2), Tilt(frame, -1.2, -1.2)]), Tilt(frame, 0, 0));
        Assert.True(mean.Unique, mean.ToString());
        SameSubspace(Tilt(frame, Math.PI / 2, Math.PI / 2), mean.Point, MeanError);
    }

    [Fact]
    public void An_outlier_in_first_place_does_not_decide_the_start()
    {
        Matrix<T>[] bases = [Line(0, 0, 1), .. Enumerable.Repeat(Line(1, 0, 0), 5)];
        var set = SubspaceSet.Of(bases);
        Matrix<T> start = set.Manifold.CreatePoint();
        set.EstimateMean(ref start, Workspace.For(set.Manifold), 1);
        SameSubspace(Line(1, 0, 0), start, 1e-3);
    }

    [Fact]
    public void Limits_and_cancellation_are_not_convergence()
    {
        var random = new Random(4);
        var set = SubspaceSet.Of(Cloud(new Grassmannian<T>(8, 2).RandomPoint(random), 30, 0.7, random));
        var limited = KarcherMean.From(set, set.GetSample(0), new() { Solver = new() { MaxIterations = 1 } });
        Assert.True(limited is { Stop: StopReason.IterationLimit, Unique: false });
        Assert.Equal(StopReason.Cancelled, KarcherMean.Of(set, new() { Solver = new() { Cancellation = new(true) } }).Stop);
        Assert.Equal(StopReason.Stalled, KarcherMean.Of(set, new() { Tolerance = 1e-30 }).Stop);
    }

    [Fact]
    public void A_clustered_set_takes_one_pass_for_the_start_and_one_an_iterate()
    {
        var random = new Random(5);
        var mean = KarcherMean.Of(Cloud(new Grassmannian<T>(12, 3).RandomPoint(random), 300, 0.55, random));
        Assert.Equal(mean.Iterations + 2, mean.Passes);
        Assert.InRange(mean.Iterations, 1, 6);
    }

    [SeededProperty]
    public void The_chordal_mean_is_the_dominant_eigenspace_of_the_mean_projector(int seed)
    {
        var random = new Random(seed);
        var manifold = AnyShape(random);
        (int n, int m) = (manifold.Rows, manifold.Rank);
        Matrix<T>[] bases = [.. Enumerable.Range(0, 7).Select(_ => manifold.RandomPoint(random))];
        var set = SubspaceSet.Of(bases, [1, 2, 3, 4, 5, 6, 7]);
        Matrix<T> average = bases.Select((y, i) => Number(set.Weights[i]) * y * y.Adjoint()).Aggregate((a, b) => a + b);
        var (values, vectors) = HermitianEigen.Of(average);
        var mean = ChordalMean.Of(set);
        Assert.True(mean.Converged);
        SameSubspace(vectors.View.Slice(0, n - m, n, m).ToMatrix(), mean.Point,
            40 * Epsilon / (values[n - m] - values[n - m - 1]));
        Close(m - values[^m..].Sum(), mean.Cost, 50 * Epsilon);
    }

    [Theory]
    [InlineData(5, 1, 0.4, SolverMethod.ConjugateGradient)]
    [InlineData(8, 2, 2.0, SolverMethod.ConjugateGradient)]
    [InlineData(70, 5, 0.8, SolverMethod.ConjugateGradient)]
    [InlineData(7, 3, 2.5, SolverMethod.LimitedMemoryBfgs)]
    [InlineData(7, 3, 0.5, SolverMethod.GradientDescent)]
    [InlineData(7, 3, 0.5, SolverMethod.TrustRegions)]
    public void A_repeated_solve_allocates_nothing(int n, int m, double radius, SolverMethod method)
    {
        var random = new Random(6);
        var set = SubspaceSet.Of(Cloud(new Grassmannian<T>(n, m).RandomPoint(random), 21, radius, random));
        var workspace = Workspace.For(set.Manifold);
        Matrix<T> mean = set.Manifold.CreatePoint(), first = KarcherMean.Of(set, new() { Method = method }).Point;
        Allocation.AssertNone(() => KarcherMean.Of(set, ref mean, workspace, new() { Method = method }));
        Assert.Equal(first.Span.ToArray(), mean.Span.ToArray());
    }

    private static Matrix<T> Line(double x, double y, double z) => Matrix.FromColumn(Number(x), Number(y), Number(z));
}
