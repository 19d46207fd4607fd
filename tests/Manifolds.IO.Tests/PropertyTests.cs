using System.Numerics;
using Manifolds.LinearAlgebra;
using static Manifolds.IO.Tests.Handmade;

namespace Manifolds.IO.Tests;

public sealed class PropertyTests : IDisposable
{
    private static readonly (string Name, WriteOptions Options)[] Binary =
    [
        ("a.npy", new()),
        ("a.npz", new()),
        ("a.npz", new() { Compress = true }),
        ("a.mat", new()),
        ("a.mat", new() { Compress = true }),
        ("a.mat", new() { AsCellArray = true }),
        ("a.mat", new() { AsCellArray = true, Compress = true }),
    ];

    private static readonly (string Name, WriteOptions Options)[] Text =
    [
        ("a.csv", new()),
        ("a.tsv", new()),
        ("a.txt", new()),
        ("a.csv", new() { DecimalMark = DecimalMark.Comma }),
    ];

    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [SeededProperty(MaxTest = 10)]
    public void What_is_written_reads_back_bit_for_bit(int seed)
    {
        var random = new Random(seed);
        RoundTrip<double>(random, ScalarType.RealDouble);
        RoundTrip<float>(random, ScalarType.RealSingle);
        RoundTrip<Complex>(random, ScalarType.ComplexDouble);
        RoundTrip<ComplexSingle>(random, ScalarType.ComplexSingle);
    }

    [SeededProperty(MaxTest = 15)]
    public void A_binary_file_that_is_cut_short_is_refused(int seed)
    {
        var random = new Random(seed);
        foreach ((string name, WriteOptions options) in Binary)
        {
            byte[] whole = Written(name, options, random);
            for (int i = 0; i < 8; i++)
                AssertRefused(folder.Save(name, whole[..(i == 0 ? whole.Length - 1 : random.Next(whole.Length))]));
        }
    }

    [SeededProperty(MaxTest = 15)]
    public void An_altered_file_is_read_or_refused_and_a_checksum_keeps_it_true(int seed)
    {
        var random = new Random(seed);
        foreach ((string name, WriteOptions options) in Binary.Concat(Text))
        {
            byte[] whole = Written(name, options, random);
            Complex[] truth = ReadAll(folder[name]), read = [];
            for (int i = 0; i < 30; i++)
            {
                string path = folder.Save(name, Altered(whole, random));
                if (Record.Exception(() => read = ReadAll(path)) is { } error)
                    Assert.True(error is ArrayFormatException, error.ToString());
                else if (options.Compress || name == "a.npz")
                    Assert.Equal(truth, read);
            }
        }
    }

    [SeededProperty(MaxTest = 500)]
    public void Any_text_is_read_or_refused(int seed)
    {
        var random = new Random(seed);
        string[] pieces =
            ["1", "0", "234", ".", ",", ";", " ", "\t", "\n", "\n", "\"", "(", ")", "i", "e", "+", "-", "#", "%", "x"];
        string path = folder.Save("a.txt", string.Concat(random.GetItems(pieces, random.Next(1, 25))));
        Exception? error = Record.Exception(() => ReadAll(path));
        Assert.True(error is null or ArrayFormatException, error?.ToString());
    }

    private static byte[] Altered(byte[] whole, Random random)
    {
        byte[] bytes = [.. whole];
        int at = random.Next(bytes.Length);
        byte value = random.Next(3) switch
        {
            0 => (byte)(bytes[at] ^ (1 << random.Next(8))),
            1 => 0xFF,
            _ => (byte)random.Next(64),
        };
        bytes.AsSpan(at, Math.Min(random.Next(2) == 0 ? 1 : 4, bytes.Length - at)).Fill(value);
        return bytes;
    }

    private static Matrix<T>[] Draw<T>(Random random)
        where T : unmanaged, INumberBase<T>
    {
        int rows = random.Next(1, 6), columns = random.Next(1, 5);
        return [.. Enumerable.Range(0, random.Next(2, 5)).Select(_ => Matrix.Create(rows, columns, (_, _) =>
            Scalar.Scale(Matrix.Gaussian<T>(1, 1, random)[0, 0], Math.Pow(10, random.Next(-30, 30)))))];
    }

    private byte[] Written(string name, WriteOptions options, Random random)
    {
        if (ArrayFile.FormatOf(name) == ArrayFormat.Text)
            ArrayFile.Write(folder[name], Draw<Complex>(random)[0], options);
        else
            ArrayFile.Write(folder[name], Draw<Complex>(random), options);
        return File.ReadAllBytes(folder[name]);
    }

    private void RoundTrip<T>(Random random, ScalarType scalar)
        where T : unmanaged, INumberBase<T>
    {
        Matrix<T>[] matrices = Draw<T>(random);
        foreach ((string name, WriteOptions options) in Binary)
        {
            ArrayFile.Write(folder[name], matrices, options);
            Assert.Equal(scalar, ArrayFile.Open(folder[name]).ScalarType);
            Assert.Equal(
                matrices.Select(m => m.ToArray()), ArrayFile.ReadMatrices<T>(folder[name]).Select(m => m.ToArray()));
        }

        foreach ((string name, WriteOptions options) in Binary.Concat(Text))
        {
            // One column with decimal commas looks like two columns, unless the mark is declared.
            var read =
                new ReadOptions { DecimalMark = options.DecimalMark == DecimalMark.Comma ? DecimalMark.Comma : null };
            ArrayFile.Write(folder[name], matrices[0], options);
            Assert.Equal(matrices[0].ToArray(), ArrayFile.ReadMatrix<T>(folder[name], read).ToArray());
            ArrayFile.Write(folder[name], matrices[1].Span, options);
            Assert.Equal(Entries(matrices[1]), ArrayFile.ReadValues<T>(folder[name], read));
        }
    }
}
