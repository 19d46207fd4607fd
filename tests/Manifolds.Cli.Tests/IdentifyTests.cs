namespace Manifolds.Cli.Tests;

public sealed class IdentifyTests : CommandTest
{
    private static readonly Matrix<Complex> Mixing = Matrix.FromArray(new Complex[,] { { 0.8, new(0, 0.6) }, { 0.6, 0.8 } });

    [Theory]
    [InlineData("blocks.npy", 3, "3 blocks of 2 channels and 2000 samples")]
    [InlineData("long.mat --block-length 1900", 3, "the last takes the 300 left over")]
    [InlineData("long.mat", 1, "in 1 block of 6000")]
    [InlineData("columns.csv --columns --block-length 2000", 3, "one a column")]
    public void The_mixing_matrix_is_found_and_the_sources_give_the_recording_back(string input, int blocks, string summary)
    {
        Matrix<Complex> recording = Record(0.9, 0.3);
        Save("long.mat", recording);
        Save("columns.csv", recording.Transpose());
        Save("blocks.npy", [.. Enumerable.Range(0, 3).Select(i => recording.View.Slice(0, 2000 * i, 2, 2000).ToMatrix())]);
        Assert.Contains(summary, Run($"identify {input}").Output);
        var report = Json($"identify {input} -o mixing.npy --sources sources.npy");
        Assert.Equal(blocks, Number(report, "blocks"));
        Assert.Equal([0.9, 0.3], Numbers(report, "circularity"), (x, y) => Math.Abs(x - y) < 0.05);

        Matrix<Complex> found = ArrayFile.ReadMatrix<Complex>(Files["mixing.npy"]), overlap = found.Adjoint() * Mixing;
        Assert.All([overlap[0, 0].Magnitude, overlap[1, 1].Magnitude], cosine => Assert.InRange(cosine, 0.995, 1 + 1e-12));
        Complex[] remixed = [.. ArrayFile.ReadMatrices<Complex>(Files["sources.npy"])
            .SelectMany(sources => (found * (sources.Rows == 2 ? sources : sources.Transpose())).Span.ToArray())];
        Assert.Equal(recording.Span.ToArray(), remixed, (x, y) => (x - y).Magnitude < 1e-12);
    }

    [Fact]
    public void Circular_and_real_sources_get_a_warning()
    {
        Save("circular.npy", Record(0, 0));
        Save("real.npy", Matrix.Gaussian<double>(2, 500, new Random(1)));
        Assert.Contains("circular", Run("identify circular.npy").Error.Replace("circular.npy", ""));
        Assert.Contains("circular", Run("identify real.npy").Error);
    }

    [Fact]
    public void A_wrong_axis_and_a_singular_block_are_named()
    {
        Save("columns.npy", Record(0.9, 0.3).Transpose());
        AssertRefused("identify columns.npy", "columns.npy", "--columns");
        Save("good.npy", Record(0.9, 0.3));
        Save("flat.npy", new Matrix<Complex>(2, 100));
        AssertRefused("identify good.npy flat.npy", "flat.npy: block 1");
    }

    private static Matrix<Complex> Record(params double[] circularity)
    {
        Matrix<double> noise = Matrix.Gaussian<double>(4, 6000, new Random(1));
        return Mixing * Matrix.Create(2, 6000, (i, t) =>
            new Complex(Math.Sqrt(1 + circularity[i]) * noise[i, t], Math.Sqrt(1 - circularity[i]) * noise[i + 2, t]));
    }
}
