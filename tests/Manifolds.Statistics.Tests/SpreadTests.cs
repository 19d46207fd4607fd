namespace Manifolds.Statistics.Tests;

/// <summary>Variance, distances, the streaming mean and PCA. Along one geodesic they are those of numbers.</summary>
public abstract class SpreadTests<T> : Fixture<T>
    where T : unmanaged, INumberBase<T>
{
    [Fact]
    public void Mean_variance_and_distances_follow_arc_length() => ForEach(m =>
    {
        double[] times = [0, 0.2, 0.7];
        Matrix<T>[] points = Along(m, [.. times, 0.275]);
        var samples = SampleSet.Of(m, points[..3], [1, 2, 1]);
        Near(0, m.Distance(points[3], RiemannianMean.Of(samples).Point), Tolerance);
        Near((2 * 0.04 + 0.49) / 4, RiemannianVariance.Of(samples, points[0]), Tolerance);
        Matrix<double> table = PairwiseDistances.Of(samples);
        Assert.Equal(table.ToArray(), table.Transpose().ToArray());
        Near(0, Matrix.MaxNorm<double>(table - Matrix.Create(3, 3, (i, j) => Math.Abs(times[i] - times[j]))), Tolerance);
        Near(0.425, PairwiseDistances.Between(samples, SampleSet.Of(m, points))[2, 3], Tolerance);
    });

    [Theory]
    [InlineData(1.0, (0.2 * 2 + 0.7) / 4)]
    [InlineData(0.5, (0.2 * 1 + 0.7) / 2.25)]
    public void The_streaming_mean_discounts_earlier_samples(double forgetting, double expected) => ForEach(m =>
    {
        Matrix<T>[] points = Along(m, 0, 0.2, 0.7, expected);
        var stream = StreamingMean.For(m, forgetting);
        Matrix<T> mean = m.CreatePoint();
        Allocation.AssertNone(() =>
        {
            stream.Reset();
            stream.Add(points[0]);
            stream.Add(points[1], weight: 2);
            stream.Add(points[2]);
            stream.CopyMean(ref mean);
        });
        Near(0, m.Distance(points[3], mean), Tolerance);
    });

    [Fact]
    public void A_refused_sample_is_named_and_leaves_the_stream_as_it_was()
    {
        var stream = StreamingMean.For(new Sphere<T>(2));
        Assert.Throws<InvalidOperationException>(() => stream.GetMean());
        stream.Add(Column(2, 0));
        Assert.Contains("Sample 1", Assert.Throws<ArgumentException>(() => stream.Add(Column(double.NaN, 1))).Message);
        Assert.Throws<ArgumentOutOfRangeException>(() => stream.Add(Column(0, 1), weight: -1));
        Assert.Equal(1, stream.Count);
        Assert.Equal(Column(1, 0).Span.ToArray(), stream.GetMean().Span.ToArray());
        Assert.Throws<ArgumentOutOfRangeException>(() => StreamingMean.For(new Sphere<T>(2), forgetting: 0));
    }

    [Fact]
    public void Pca_finds_the_arms_of_a_cross() => ForEach(m =>
    {
        Matrix<T> centre = m.RandomPoint(Random), u = m.RandomTangent(centre, Random), v = m.RandomTangent(centre, Random);
        v = m.Combine(1, v, -m.Inner(centre, u, v), u);
        v = m.Combine(1 / m.Norm(centre, v), v, 0, v);
        Matrix<T>[] points = [m.Exp(centre, v, 0.1), m.Exp(centre, u, 0.3), m.Exp(centre, v, -0.1), m.Exp(centre, u, -0.3)];
        var pca = TangentPca.Of(SampleSet.Of(m, points), components: 2);
        Near(0.18 / 3, pca.Variances[0], Tolerance);
        Near(0.02 / 3, pca.Variances[1], Tolerance);
        Near(0.2 / 3, pca.TotalVariance, Tolerance);
        Near(0.3, Math.Abs(pca.Scores[1, 0]), Tolerance);
        Near(pca.Scores[2, 1], pca.Project(points[2])[1], Tolerance);
        Assert.All(points, point => Near(0, m.Distance(point, pca.Reconstruct(pca.Project(point))), Tolerance));
    });

    // More samples than the running triangle has rows, and more directions than it first has columns.
    [Fact]
    public void Pca_in_flat_space_gives_the_eigenvalues_of_the_weighted_covariance()
    {
        const int Length = 20, Count = 700;
        Matrix<T>[] points = [.. Enumerable.Range(0, Count)
            .Select(_ => Column([.. Enumerable.Range(1, Length).Select(k => Random.NextDouble() / k)]))];
        var samples = SampleSet.Of(new Euclidean<T>(Length), points, [.. points.Select(_ => Random.NextDouble())]);
        double[] w = samples.Weights.ToArray(), expected = new double[Length];
        double[] mean = [.. expected.Select((_, k) => points.Zip(w, (p, share) => share * Scalar.Real(p[k, 0])).Sum())];
        var centred = Matrix.Create(Length, Count, (k, i) => Math.Sqrt(w[i]) * (Scalar.Real(points[i][k, 0]) - mean[k]));
        HermitianEigen.Decompose<double>(centred * centred.Adjoint(), expected, new Matrix<double>(Length, Length));

        var pca = TangentPca.Of(samples, components: 100);
        Assert.Equal(Length, pca.Variances.Count);
        for (int k = 0; k < Length; k++)
            Near(1, pca.Variances[k] * (1 - w.Sum(x => x * x)) / expected[^(k + 1)], Tolerance);
    }

    [Fact]
    public void Equal_samples_have_no_components() => ForEach(m =>
    {
        Matrix<T> point = m.RandomPoint(Random);
        Assert.Empty(TangentPca.Of(SampleSet.Of(m, [point]), 1).Variances);
        Assert.Empty(TangentPca.Of(SampleSet.Of(m, [point, point, point]), 1).Variances);
    });
}
