using Manifolds.IO;
using Manifolds.Statistics;

namespace Manifolds.Catalog.Tests;

/// <summary>Means of measured data, with the mean logarithm recomputed by formulas that the manifolds do not use.</summary>
public sealed class MeasuredDataTests
{
    [SharedDataFact]
    public void European_cities_have_a_mean_on_the_sphere()
    {
        double[] regions = Open("cities", "region.npy").ReadValues<double>();
        Matrix<double>[] cities = [.. Open("cities", "xyz.npy").EnumerateRows<double>().Where((_, i) => regions[i] == 0)];
        var mean = UniqueMean(new Sphere<double>(3), cities);
        AssertBalanced(cities, 1e-11, city =>
        {
            double cos = Matrix.Inner<double>(city, mean), angle = Math.Acos(cos);
            return angle / Math.Sin(angle) * (city - cos * mean);
        });
    }

    [SharedDataFact]
    public void Wrist_orientations_have_a_mean_rotation()
    {
        var meta = Open("joint_rotations", "meta.npy").ReadMatrix<double>();
        Matrix<double>[] turns =
        [
            .. Open("joint_rotations", "quaternions.npy").EnumerateRows<double>()
                .Where((_, i) => meta[i, 0] == 1 && meta[i, 1] == 0).Select(Rotation),
        ];
        var mean = UniqueMean(new Rotations<double>(3), turns);
        AssertBalanced(turns, 1e-11, turn =>
        {
            var relative = mean.Transpose() * turn;
            double angle = Math.Acos((Matrix.Trace<double>(relative) - 1) / 2);
            return angle / (2 * Math.Sin(angle)) * (relative - relative.Transpose());
        });
    }

    [SharedDataFact]
    public void Brain_covariances_near_1e_minus_26_have_a_mean_in_both_precisions()
    {
        var file = Open("brain_covariances", "cov.npy");
        Matrix<double>[] covariances = [.. file.EnumerateMatrices<double>().Take(12)];
        var m = new PositiveDefinite<double>(32);
        Matrix<double> mean = UniqueMean(m, covariances), whiten = m.CreatePoint();
        HermitianEigen.Apply<double>(mean, value => 1 / Math.Sqrt(value), whiten);
        AssertBalanced(covariances, 1e-10, covariance =>
        {
            var log = m.CreateTangent();
            HermitianEigen.Apply<double>(whiten * covariance * whiten, Math.Log, log);
            return log;
        });

        var single = UniqueMean(new PositiveDefinite<float>(32), file.EnumerateMatrices<float>().Take(12));
        Assert.InRange(m.Distance(mean, Matrix.Create(32, 32, (i, j) => (double)single[i, j])), 0, 1e-3);
    }

    [SharedDataFact]
    public void Leaves_moved_about_the_plane_keep_their_spread()
    {
        var random = new Random(2);
        var leaves = Open("leaf_shapes", "landmarks.npy").EnumerateRows<Complex>().Select(leaf =>
        {
            var motion = Matrix.Gaussian<Complex>(2, 1, random);
            return Matrix.Create(leaf.Rows, 1, (k, _) => motion[0, 0] * leaf[k, 0] + motion[1, 0]);
        });
        var mean = RiemannianMean.Of(new PlanarShapes<Complex>(15), leaves);
        Assert.True(mean.Converged);

        // The root mean square distance that NumPy gives for the unmoved leaves.
        Assert.Equal(0.3680277529, Math.Sqrt(mean.Variance), 1e-10);
    }

    private static StoredArray Open(string folder, string file) => ArrayFile.Open(SharedData.PathOf(folder, file));

    private static Matrix<T> UniqueMean<T>(MatrixManifold<T> m, IEnumerable<Matrix<T>> samples)
        where T : unmanaged, INumberBase<T>
    {
        var mean = RiemannianMean.Of(m, samples);
        Assert.True(mean.Converged && mean.Unique && m.Contains(mean.Point), mean.ToString());
        return mean.Point;
    }

    private static void AssertBalanced(Matrix<double>[] samples, double tolerance, Func<Matrix<double>, Matrix<double>> log) =>
        Assert.InRange(Matrix.FrobeniusNorm<double>(samples.Select(log).Aggregate((a, b) => a + b)) / samples.Length, 0,
            tolerance);

    private static Matrix<double> Rotation(Matrix<double> quaternion)
    {
        var q = quaternion / Matrix.FrobeniusNorm<double>(quaternion);
        var cross = Matrix.FromArray(new[,] { { 0, -q[3, 0], q[2, 0] }, { q[3, 0], 0, -q[1, 0] }, { -q[2, 0], q[1, 0], 0 } });
        return Matrix.Identity<double>(3) + 2 * q[0, 0] * cross + 2 * (cross * cross);
    }
}
