using System.IO.Compression;
using System.Numerics;
using Manifolds.LinearAlgebra;
using static Manifolds.IO.Tests.Handmade;

namespace Manifolds.IO.Tests;

public sealed class NumPyTests : IDisposable
{
    private static readonly byte[] Pair = Npy("'<f8'", "(2,)", Doubles(1, 2));
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("|b1", "01", 1, 0, ScalarType.RealDouble)]
    [InlineData("|i1", "FE", -2, 0, ScalarType.RealDouble)]
    [InlineData("|u1", "FE", 254, 0, ScalarType.RealDouble)]
    [InlineData("<i2", "FEFF", -2, 0, ScalarType.RealDouble)]
    [InlineData(">u2", "FFFE", 65534, 0, ScalarType.RealDouble)]
    [InlineData(">i4", "FFFFFFFE", -2, 0, ScalarType.RealDouble)]
    [InlineData("<u4", "FEFFFFFF", 4294967294, 0, ScalarType.RealDouble)]
    [InlineData("<i8", "FEFFFFFFFFFFFFFF", -2, 0, ScalarType.RealDouble)]
    [InlineData(">u8", "8000000000000000", 9223372036854775808.0, 0, ScalarType.RealDouble)]
    [InlineData("<f2", "003E", 1.5, 0, ScalarType.RealSingle)]
    [InlineData(">f4", "3FC00000", 1.5, 0, ScalarType.RealSingle)]
    [InlineData(">f8", "3FF8000000000000", 1.5, 0, ScalarType.RealDouble)]
    [InlineData("<c8", "0000C03F000000C0", 1.5, -2, ScalarType.ComplexSingle)]
    [InlineData(">c16", "3FF8000000000000C000000000000000", 1.5, -2, ScalarType.ComplexDouble)]
    public void Every_type_is_read_in_every_version(
        string type, string hex, double real, double imaginary, ScalarType scalar)
    {
        for (byte version = 1; version <= 3; version++)
        {
            byte[] file = Npy($"'{type}'", "()", Convert.FromHexString(hex), version: version);
            StoredArray array = ArrayFile.Open(folder.Save("a.npy", file));
            Assert.Equal(scalar, array.ScalarType);
            Assert.Equal([new Complex(real, imaginary)], array.ReadValues<Complex>());
        }
    }

    [Theory]
    [InlineData(4, 3, 2, false, false)]
    [InlineData(4, 3, 2, true, false)]
    [InlineData(2, 70, 90, false, true)]
    [InlineData(100_001, 3, 2, true, false)]
    [InlineData(100_001, 3, 2, true, true)]
    public void Matrices_lie_along_the_first_axis_in_either_order(int count, int n, int m, bool fortran, bool zipped)
    {
        // Each number is its own position in the file. The long lists need more than one sweep.
        byte[] file = Npy(
            "'<f8'",
            $"({count}, {n}, {m})",
            Doubles(Enumerable.Range(0, count * n * m).Select(i => (double)i)),
            fortran);
        string path = zipped
            ? folder.Save("a.npz", Zip(CompressionLevel.Fastest, ("a.npy", file)))
            : folder.Save("a.npy", file);
        StoredArray array = ArrayFile.Open(path);
        double[] values = array.ReadValues<double>();
        int k = 0, wrong = 0;
        foreach (Matrix<Complex> matrix in array.EnumerateMatrices<Complex>(reuseStorage: true))
        {
            for (int at = 0; at < n * m; at++)
            {
                (int i, int j) = Math.DivRem(at, m);
                double expected = fortran ? k + count * (i + n * j) : k * n * m + at;
                wrong += matrix[i, j] == expected && values[k * n * m + at] == expected ? 0 : 1;
            }

            k++;
        }

        Assert.Equal((count, 0), (k, wrong));
    }

    [Theory]
    [InlineData(false, new double[] { 1, 2, 3, 4, 5, 6 })]
    [InlineData(true, new double[] { 1, 4, 2, 5, 3, 6 })]
    public void Rows_and_columns_come_as_vectors(bool fortran, double[] stored)
    {
        StoredArray array = ArrayFile.Open(folder.Save("a.npy", Npy("'<f8'", "(2, 3)", Doubles(stored), fortran)));
        Assert.Equal([[1, 2, 3], [4, 5, 6]], array.EnumerateRows<double>().ToList().Select(Entries));
        Assert.Equal([[1, 4], [2, 5], [3, 6]], array.EnumerateColumns<double>().ToList().Select(Entries));
    }

    [Fact]
    public void Streaming_with_reuse_needs_far_less_memory_than_the_data()
    {
        ArrayFile.Write(folder["a.npy"], Enumerable.Repeat(new Matrix<Complex>(16, 2), 10_000).ToList());
        StoredArray array = ArrayFile.Open(folder["a.npy"]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.Equal(10_000, array.EnumerateMatrices<Complex>(reuseStorage: true).Count());
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
    }

    [Theory]
    [InlineData("'|O'", "(2,)", "pickled")]
    [InlineData("[('x', '<f8')]", "(2,)", "structured")]
    [InlineData("'<U2'", "(2,)", "text")]
    [InlineData("'<f16'", "(1,)", "astype")]
    [InlineData("'<c16'", "(1000000000000, 9, 9)", "1000000000000")]
    [InlineData("'<f8'", "(2000000000, 2000000000, 2000000000)", "only 16 bytes")]
    [InlineData("'<f8'", "(-2,)", "shape")]
    [InlineData("'<f8'", "(1,)", "8 bytes follow")]
    public void A_header_that_does_not_fit_gets_its_reason(string type, string shape, string reason) =>
        AssertRefused(folder.Save("a.npy", Npy(type, shape, Doubles(1, 2))), reason);

    [Fact]
    public void Endless_empty_matrices_are_refused() =>
        AssertRefused(folder.Save("a.npy", Npy("'<f8'", "(2000000000, 0, 3)", [])), "no numbers");

    [Fact]
    public void Complex_numbers_never_become_real()
    {
        string path = folder.Save("a.npy", Npy("'<c16'", "(1,)", Doubles(1, 2)));
        Assert.Contains(
            "complex", Assert.Throws<ArrayFormatException>(() => ArrayFile.ReadValues<double>(path)).Message);
    }

    [Fact]
    public void An_archive_of_several_arrays_needs_a_name()
    {
        string path = folder.Save("a.npz", Zip(
            CompressionLevel.Optimal, ("first.npy", Pair), ("second.npy", Npy("'<f8'", "(2,)", Doubles(3, 4)))));
        Assert.Equal(nameof(ReadOptions.Variable), AssertRefused(path, "first", "second").Option);
        Assert.Equal([3, 4], ArrayFile.ReadValues<double>(path, new() { Variable = "second" }));
        Assert.Contains(
            "'first'",
            Assert.Throws<ArrayFormatException>(() => ArrayFile.Open(path, new() { Variable = "x" })).Message);
    }

    [Fact]
    public void Single_numbers_and_text_beside_an_array_are_passed_over()
    {
        string path = folder.Save("a.npz", Zip(CompressionLevel.NoCompression,
            ("rate.npy", Npy("'<f8'", "()", Doubles(50))), ("note.npy", Npy("'|S1'", "()", [65])), ("y.npy", Pair)));
        Assert.Equal("y", ArrayFile.Open(path).Name);
    }

    [Fact]
    public void A_member_that_inflates_past_its_declared_size_is_refused()
    {
        byte[] file = Zip(CompressionLevel.Optimal, ("a.npy", [.. Pair, .. new byte[1 << 20]]));
        BitConverter.GetBytes(Pair.Length).CopyTo(file, file.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24);
        AssertRefused(folder.Save("a.npz", file), "inflates past");
    }

    [Fact]
    public void A_changed_number_in_a_stored_member_fails_the_checksum()
    {
        byte[] file = Zip(CompressionLevel.NoCompression, ("a.npy", Pair));
        file[file.AsSpan().IndexOf(Doubles(1, 2))] ^= 1;
        AssertRefused(folder.Save("a.npz", file), "checksum");
    }

    [Fact]
    public void Foreign_files_are_named()
    {
        AssertRefused(folder.Save("a.npy", [0x80, 4, 0x95]), "pickled", "numpy.save");
        AssertRefused(folder.Save("a.npy", "1,2"), "not a NumPy file");
        AssertRefused(folder.Save("a.npy", ""), "empty");
        AssertRefused(folder.Save("a.xlsx", Zip(CompressionLevel.Optimal, ("[Content_Types].xml", []))), "CSV");
        AssertRefused(
            folder.Save(
                "a.npz", Zip(CompressionLevel.Optimal, ("format.npy", Pair), ("shape.npy", Pair), ("data.npy", Pair))),
            "sparse",
            "toarray");
    }

    [Fact]
    public void Reading_can_be_cancelled() => Assert.Throws<OperationCanceledException>(() =>
        ArrayFile.ReadValues<double>(folder.Save("a.npy", Pair), new() { Cancellation = new(canceled: true) }));
}
