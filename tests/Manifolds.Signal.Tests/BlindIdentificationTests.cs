using System.Numerics;
using Manifolds.LinearAlgebra;
using static Manifolds.Signal.Tests.Signals;

namespace Manifolds.Signal.Tests;

public class BlindIdentificationTests
{
    private readonly Random random = new(1);
    private readonly Matrix<Complex> truth = Mixer(3, new(2));

    [Theory]
    [InlineData(1e-26)]
    [InlineData(1)]
    [InlineData(1e150)]
    public void Exact_blocks_give_unit_columns_and_the_sources(double scale)
    {
        var sources = ExactSources(Spread, 2000);
        var block = scale * (truth * sources);

        var result = BlindIdentification.Of([block, 3.0 * block]);

        Assert.True(result.Converged && result.AllIdentifiable);
        Assert.Empty(result.UnidentifiableSources);
        AssertSameLines(truth, result.Mixing, 1e-13);
        AssertClose(Diagonal(Spread), Diagonal(result.Circularity), 1e-13);
        var gram = result.Mixing.Adjoint() * result.Mixing;
        Assert.All(Enumerable.Range(0, 3), j => Assert.Equal(1, gram[j, j].Real, 1e-14));
        var separated = result.Separate(block);
        AssertClose(block, result.Mixing * separated, 1e-13);
        var rescaled = Matrix.Create(3, 2000, (r, t) => separated[r, t] / separated[r, 0] * sources[r, 0]);
        AssertClose(sources, rescaled, 1e-12);
    }

    [Theory]
    [InlineData(1e-26)]
    [InlineData(1e30)]
    public void Single_precision_works_at_any_scale(double scale)
    {
        var result = BlindIdentification.Of(As<Complex, ComplexSingle>(Block(Spread, 30_000), scale), 5000);

        Assert.True(result.Converged && result.AllIdentifiable);
        AssertSameLines(truth, As<ComplexSingle, Complex>(result.Mixing), 0.05);
    }

    [Fact]
    public void Averaging_beats_one_block_when_sources_swap_places()
    {
        var blocks = new Matrix<Complex>[25];
        for (int i = 0; i < blocks.Length; i++)
        {
            double[] circularity = Spread;
            random.Shuffle(circularity);
            blocks[i] = (truth + 0.1 * Matrix.Gaussian<Complex>(3, 3, random)) * Sources(circularity, 3000, random);
        }

        var result = BlindIdentification.Of(blocks);

        // Unbiased errors would fall to 1/√25.
        double single = result.Blocks.Average(block => AmariError.Of(block!.Mixing, truth));
        Assert.InRange(AmariError.Of(result.Mixing, truth), 0, 0.35 * single);
        Assert.Equal(result.Circularity.OrderDescending(), result.Circularity);
        Assert.All(result.Blocks, block =>
        {
            AssertSameLines(result.Mixing, block!.Mixing, 0.6);
            AssertClose(Matrix.Identity<Complex>(3), block.Separating * block.Mixing, 1e-13);
        });
    }

    [Fact]
    public void A_remainder_joins_the_last_block()
    {
        var recording = Block(Spread, 2345);
        Matrix<Complex> Part(int start, int length) => recording.View.Slice(0, start, 3, length).ToMatrix();

        var result = BlindIdentification.Of(recording, 1000, [1, 3]);

        Assert.Equal((2, 345), (result.Blocks.Count, result.Remainder));
        AssertClose(BlindIdentification.Of([Part(0, 1000), Part(1000, 1345)], [1, 3]).Mixing, result.Mixing, 1e-14);
    }

    [Fact]
    public void Unidentifiable_blocks_and_sources_are_named()
    {
        double[] tied = [0.9, 0, 0];
        Matrix<Complex>[] blocks = [Block(Spread), Block(tied), Block(Spread)];

        var minority = BlindIdentification.Of(blocks);
        var majority = BlindIdentification.Of(blocks, [1, 5, 1]);

        Assert.False(minority.AllIdentifiable);
        Assert.Equal([1], minority.UnidentifiableBlocks);
        Assert.Empty(minority.UnidentifiableSources);
        Assert.Equal([1, 2], majority.UnidentifiableSources);
        Assert.True(BlindIdentification.Of(blocks, [1, 0, 1]).AllIdentifiable);
    }

    [Fact]
    public void Real_data_is_whitened_and_reported_as_unidentifiable()
    {
        var recording = As<Complex, double>(Block(Spread));

        var result = BlindIdentification.Of(recording, 1000);

        Assert.Equal([0, 1, 2], result.UnidentifiableSources);
        Assert.All(result.Circularity, coefficient => Assert.Equal(1, coefficient, 1e-15));
        AssertClose(Matrix.Identity<Complex>(3), As<double, Complex>(result.Separating * result.Mixing), 1e-13);
        Assert.Equal([0, 1, 2], BlindIdentification.Of(As<double, float>(recording), 1000).UnidentifiableSources);
    }

    [Fact]
    public void One_channel_is_its_own_source()
    {
        var result = BlindIdentification.Of(Sources([0], 100, random), 20);

        Assert.True(result.Converged && result.AllIdentifiable);
        AssertClose(Matrix.Identity<Complex>(1), result.Mixing, 1e-15);
    }

    [Fact]
    public void A_dead_block_is_an_error_unless_its_weight_is_zero()
    {
        var recording = Block(Spread);
        recording.View.Slice(0, 1000, 3, 1000).Clear();

        AssertRefused(() => BlindIdentification.Of(recording, 1000), "Block 1 (samples 1000 to 1999)", "singular");
        Assert.Null(BlindIdentification.Of(recording, 1000, [1, 0, 1]).Blocks[1]);
    }

    [Fact]
    public void Bad_input_is_refused_by_block_and_cause()
    {
        var good = Block(Spread);

        AssertRefused(() => BlindIdentification.Of([good, Block(Spread, 5)]), "Block 1", "too short");
        AssertRefused(() => BlindIdentification.Of([good, Sources([0, 1], 50, random)]), "Block 1", "2 channels");
        AssertRefused(() => BlindIdentification.Of(Array.Empty<Matrix<Complex>>()), "no blocks");
        AssertRefused(() => BlindIdentification.Of([good, good], [1, double.NaN]), "block 1");
        AssertRefused(() => BlindIdentification.Of(new[] { good, good }.Where(_ => true), [1]), "1 weights for 2");
        AssertRefused(() => BlindIdentification.Of(good, 0), "block length");
        AssertRefused(() => BlindIdentification.Of(good, 3001), "3000 samples");
        AssertRefused(() => BlindIdentification.Of(good, 6), "Block 0", "too short");
        AssertRefused(() => BlindIdentification.Of([good]).Separate(good.Transpose()), "3000 channels");
    }

    [Fact]
    public void Progress_is_reported_and_cancellation_ends_the_work()
    {
        using var source = new CancellationTokenSource();
        var progress = new CancelAfterTwo(source);
        var options = new IdentificationOptions<Complex> { Progress = progress, Cancellation = source.Token };

        Assert.Throws<OperationCanceledException>(() => BlindIdentification.Of(Block(Spread), 100, options: options));
        Assert.Equal([1, 2], progress.Reports);
    }

    private Matrix<Complex> Block(double[] circularity, int length = 3000) =>
        truth * Sources(circularity, length, random);

    private sealed class CancelAfterTwo(CancellationTokenSource source) : IProgress<int>
    {
        public List<int> Reports { get; } = [];

        public void Report(int value)
        {
            Reports.Add(value);
            if (value == 2)
                source.Cancel();
        }
    }
}
