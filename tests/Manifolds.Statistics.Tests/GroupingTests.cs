namespace Manifolds.Statistics.Tests;

/// <summary>k-means and the nearest-mean classifier.</summary>
public abstract class GroupingTests<T> : Fixture<T>
    where T : unmanaged, INumberBase<T>
{
    [Fact]
    public void Separate_clouds_become_the_clusters_with_their_means_as_centres() => ForEach(m =>
    {
        Matrix<T>[][] clouds = [.. Along(m, 0, 0.45, 0.9).Select(centre => Cloud(m, centre, 7, 0.05))];
        var samples = SampleSet.Of(m, clouds.SelectMany(cloud => cloud));
        var result = KMeans.Of(samples, 3, new Random(1));
        Assert.True(result.Converged, result.ToString());
        Assert.Equal(Enumerable.Range(0, 21).Select(i => i / 7), result.Labels);
        var means = Array.ConvertAll(clouds, cloud => RiemannianMean.Of(m, cloud));
        Assert.All(means.Zip(result.Centres), pair => Near(0, m.Distance(pair.First.Point, pair.Second), Tolerance));
        Near(means.Average(mean => mean.Variance), result.Variance, Tolerance);
    });

    [Fact]
    public void One_seed_gives_one_result_and_restarts_only_improve_it()
    {
        var m = new Grassmannian<T>(4, 1);
        var samples = SampleSet.Of(m, Enumerable.Range(0, 80).Select(_ => m.RandomPoint(Random)));
        var once = KMeans.Of(samples, 6, new Random(2), new() { Restarts = 1 });
        Assert.Equal(once.Labels, KMeans.Of(samples, 6, new Random(2), new() { Restarts = 1 }).Labels);
        Assert.True(KMeans.Of(samples, 6, new Random(2)).Variance < once.Variance);
        Assert.Equal(StopReason.IterationLimit, KMeans.Of(samples, 6, Random, new() { MaxIterations = 0 }).Stop);
    }

    [Fact]
    public void Duplicates_and_samples_without_weight_make_no_cluster() => ForEach(m =>
    {
        Matrix<T>[] points = Along(m, 0, 0.5, 0.9);
        var samples = SampleSet.Of(m, [points[0], points[1], points[0], points[2]], [1, 1, 1, 0]);
        var result = KMeans.Of(samples, 3, Random);
        Assert.Equal([0, 1, 0, 1], result.Labels);
        Assert.Equal((true, 2), (result.Converged, result.Centres.Count));
        Assert.Throws<ArgumentOutOfRangeException>(() => KMeans.Of(samples, 5, Random));
    });

    [Fact]
    public void The_border_between_two_classes_lies_halfway_between_their_means() => ForEach(m =>
    {
        Matrix<T>[] points = Along(m, 0, 0.6, 0.2, 0.8, 0.39, 0.41);
        var training = SampleSet.Of(m, points[..4]);
        var classifier = NearestMeanClassifier.Of(training, ["low", "high", "low", "high"]);
        Assert.Equal(["low", "high"], points[4..].Select(point => classifier.Classify(point)));
        Assert.Equal(["low", "high"], classifier.ClassifyAll(SampleSet.Of(m, points[4..])));
        Assert.Throws<ArgumentException>(() => NearestMeanClassifier.Of(training, [1, 2]));
        Assert.Throws<ArgumentException>(() => classifier.ClassifyAll(SampleSet.Of(new Sphere<T>(2), [Column(1, 0)])));
    });
}
