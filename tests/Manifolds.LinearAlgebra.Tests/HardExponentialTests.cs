using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;

namespace Manifolds.LinearAlgebra.Tests;

/// <summary>Matrices from the literature, against 80-digit references and the errors that SciPy makes on them.</summary>
public sealed class HardExponentialTests(Xunit.Abstractions.ITestOutputHelper output)
{
    [SharedDataFact]
    public void Errors_are_within_100_times_those_of_SciPy_or_under_1e_13()
    {
        var rows = File.ReadLines(SharedData.PathOf("expm", "SOURCE.md"))
            .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .Where(cells => cells is [_, _, _, "float64" or "complex128", _, _])
            .ToList();
        Assert.Equal(Directory.GetFiles(SharedData.PathOf("expm"), "*_A.npy").Length, rows.Count);
        Assert.All(rows, cells =>
        {
            int n = int.Parse(cells[2], CultureInfo.InvariantCulture);
            if (cells[3] == "float64") Verify<double>(cells[1], n, cells[4]);
            else Verify<Complex>(cells[1], n, cells[4]);
        });
    }

    private static Matrix<T> Read<T>(string name, int n) where T : unmanaged, INumberBase<T>
    {
        byte[] file = File.ReadAllBytes(SharedData.PathOf("expm", name));
        int start = 10 + BitConverter.ToUInt16(file, 8);
        var matrix = new Matrix<T>(MemoryMarshal.Cast<byte, T>(file.AsSpan(start)).ToArray(), 0, n, n);
        bool columnMajor = Encoding.ASCII.GetString(file, 0, start).Contains("'fortran_order': True", StringComparison.Ordinal);
        return columnMajor ? matrix : matrix.Transpose();
    }

    private void Verify<T>(string name, int n, string listed) where T : unmanaged, INumberBase<T>
    {
        var a = Read<T>($"{name}_A.npy", n);
        if (listed.StartsWith("overflows", StringComparison.Ordinal))
        {
            Assert.Throws<OverflowException>(() => MatrixExponential.Of(a));
            return;
        }

        var expected = Read<T>($"{name}_expA.npy", n);
        double error = Matrix.OneNorm<T>(MatrixExponential.Of(a) - expected) / Matrix.OneNorm<T>(expected);
        output.WriteLine($"{name}: {error:e1}, SciPy {listed}");
        Assert.InRange(error, 0, double.MaxNumber(1e-13, 100 * double.Parse(listed, CultureInfo.InvariantCulture)));
    }
}
