using Manifolds.IO;

namespace Manifolds.Grassmann.Tests;

public sealed class MeasuredDataTests : Fixture<Complex>
{
    [SharedDataFact]
    public void Leaf_outlines_have_the_spread_that_NumPy_finds()
    {
        Complex[] landmarks = ArrayFile.ReadValues<Complex>(SharedData.PathOf("leaf_shapes", "landmarks.npy"));
        var mean = KarcherMean.Of(landmarks.Chunk(15).Select(leaf =>
        {
            Complex centre = leaf.Aggregate(Complex.Add) / leaf.Length;
            return Matrix.Create(15, 1, (i, _) => leaf[i] - centre);
        }));
        Assert.True(mean.Converged);
        Close(0.3680277529, Math.Sqrt(mean.Variance), 1e-10);
    }

    [SharedDataFact]
    public void The_mean_of_WiFi_channels_is_stationary()
    {
        // Axes: packet, 30 subcarrier groups, 3 antennas, 2 streams.
        Complex[] values = ArrayFile.ReadValues<Complex>(SharedData.PathOf("wifi_channels", "csi.npy"));
        Matrix<Complex>[] channels = [.. values.Chunk(180).Select(packet => Matrix.Create(3, 2, (i, j) => packet[2 * i + j]))];
        var set = SubspaceSet.Of(channels);
        var mean = KarcherMean.Of(set);
        Matrix<Complex> sum = PlainSum(set.Manifold, mean.Point, [.. channels.Select(Subspace.Orthonormalize)], set.Weights);
        Close(0, Matrix.FrobeniusNorm<Complex>(sum), 1.1e-12);
    }
}
