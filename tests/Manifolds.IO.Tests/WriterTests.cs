using System.Collections;
using System.Text;
using Manifolds.LinearAlgebra;

namespace Manifolds.IO.Tests;

public sealed class WriterTests : IDisposable
{
    private static readonly Matrix<double> Square = Matrix.FromArray(new double[,] { { 1, 2 }, { 3, 4 } });
    private readonly Folder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void An_npy_has_the_bytes_that_NumPy_writes()
    {
        ArrayFile.Write(folder["a.npy"], Square);
        string header = "{'descr': '<f8', 'fortran_order': False, 'shape': (2, 2), }".PadRight(117) + "\n";
        byte[] expected =
            [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header), .. Handmade.Doubles(1, 2, 3, 4)];
        Assert.Equal(expected, File.ReadAllBytes(folder["a.npy"]));
    }

    [Fact]
    public void What_a_format_cannot_hold_is_refused_before_anything_is_written()
    {
        Assert.Throws<ArgumentException>(() => ArrayFile.Write(folder["a.bin"], Square));
        Assert.Throws<ArgumentException>(() => ArrayFile.Write(folder["a.csv"], [Square, Square]));
        Assert.Throws<ArgumentException>(() => ArrayFile.Write(folder["a.npy"], [Square, new Matrix<double>(2, 1)]));
        Assert.Throws<ArgumentException>(() => ArrayFile.Write(folder["a.mat"], Square, new() { Variable = "2 b" }));
        Assert.Throws<ArgumentException>(() => ArrayFile.Write(folder["a.csv"], Square, new() { ColumnNames = ["x"] }));
        Assert.Empty(folder.Names);
    }

    [Fact]
    public void A_failure_halfway_leaves_the_earlier_file_and_nothing_else()
    {
        string path = folder.Save("a.npy", "earlier");
        Assert.Throws<IOException>(() => ArrayFile.Write(path, new FailingList()));
        Assert.Equal("earlier", File.ReadAllText(path));
        Assert.Equal(["a.npy"], folder.Names);
    }

    /// <summary>Passes the checks, which use the indexer, and fails during the writing.</summary>
    private sealed class FailingList : IReadOnlyList<Matrix<double>>
    {
        public int Count => 2;

        public Matrix<double> this[int index] => Square;

        public IEnumerator<Matrix<double>> GetEnumerator()
        {
            yield return Square;
            throw new IOException("The disk is full.");
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
