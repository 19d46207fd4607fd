global using System.Numerics;

namespace Manifolds.LinearAlgebra.Tests;

/// <summary>Test matrices, and plain double-precision loops that share no code with the kernels.</summary>
internal static class Check<T> where T : unmanaged, INumberBase<T>
{
    public static readonly double Epsilon = Scalar.Epsilon<T>();
    public static readonly bool IsSingle = Epsilon > 1e-10;
    public static readonly T NaN = Scalar.FromParts<T>(double.NaN, double.NaN);

    /// <summary>1, then scales at which fourth powers, squares and nearly the entries leave the range.</summary>
    public static readonly double[] Scales = IsSingle ? [1, 1e15, 1e-15, 1e30, 1e-30] : [1, 1e150, 1e-150, 1e290, 1e-290];

    public static Complex Wide(T x) => new(Scalar.Real(x), Scalar.Imaginary(x));

    public static T Narrow(Complex x) => Scalar.FromParts<T>(x.Real, x.Imaginary);

    public static Complex[,] Wide(Matrix<T> a, Operand operand = Operand.Plain) => operand == Operand.Plain
        ? Table(a.Rows, a.Columns, (i, j) => Wide(a[i, j]))
        : Table(a.Columns, a.Rows, (i, j) => Wide(operand == Operand.Adjoint ? Scalar.Conjugate(a[j, i]) : a[j, i]));

    public static Matrix<T> Narrow(Complex[,] a, double scale = 1) =>
        Matrix.Create(a.GetLength(0), a.GetLength(1), (i, j) => Narrow(a[i, j] * scale));

    public static Complex[,] Table(int rows, int columns, Func<int, int, Complex> entry)
    {
        var table = new Complex[rows, columns];
        for (int i = 0; i < rows; i++)
            for (int j = 0; j < columns; j++)
                table[i, j] = entry(i, j);
        return table;
    }

    /// <summary>op(a) diag(values) op(b), where no values means ones.</summary>
    public static Complex[,] Product(Matrix<T> a, Operand ofA, Matrix<T> b, Operand ofB, double[]? values = null)
    {
        Complex[,] x = Wide(a, ofA), y = Wide(b, ofB);
        return Table(x.GetLength(0), y.GetLength(1), (i, j) =>
        {
            Complex sum = 0;
            for (int k = 0; k < x.GetLength(1); k++)
                sum += x[i, k] * y[k, j] * (values?[k] ?? 1);
            return sum;
        });
    }

    public static Complex[,] Product(Matrix<T> a, Matrix<T> b) => Product(a, Operand.Plain, b, Operand.Plain);

    /// <summary>Asserts ‖actual − expected‖ ≤ multiple · ε · ‖expected‖ in the Frobenius norm.</summary>
    public static void Close(Complex[,] expected, Complex[,] actual, double multiple, string label = "")
    {
        Assert.Equal((expected.GetLength(0), expected.GetLength(1)), (actual.GetLength(0), actual.GetLength(1)));
        double error = 0, norm = 0;
        for (int i = 0; i < expected.GetLength(0); i++)
        {
            for (int j = 0; j < expected.GetLength(1); j++)
            {
                error = double.Hypot(error, Complex.Abs(actual[i, j] - expected[i, j]));
                norm = double.Hypot(norm, Complex.Abs(expected[i, j]));
            }
        }

        Assert.True(error == 0 || error / norm <= multiple * Epsilon, $"{label}: {error / norm / Epsilon} ε > {multiple} ε");
    }

    public static void Close(Matrix<T> expected, Matrix<T> actual, double multiple, string label = "") =>
        Close(Wide(expected), Wide(actual), multiple, label);

    public static void Close(double[] expected, double[] actual, double multiple, string label = "") => Close(
        Table(expected.Length, 1, (i, _) => expected[i]), Table(actual.Length, 1, (i, _) => actual[i]), multiple, label);

    public static void Orthonormal(Matrix<T> q, double multiple, string label = "") => Close(
        Wide(Matrix.Identity<T>(q.Columns)), Product(q, Operand.Adjoint, q, Operand.Plain), multiple, $"{label}, QᴴQ");

    public static Matrix<T> Basis(int rows, int columns, Random random) =>
        QR.Of(Matrix.Gaussian<T>(rows, columns, random)).Q;

    /// <summary>Descending, non-negative spectra of the kinds that break decompositions.</summary>
    public static IEnumerable<(string Name, double[] Values)> Spectra(int n)
    {
        double[] Of(Func<int, double> value) => [.. Enumerable.Range(0, n).Select(value)];
        yield return ("even", Of(k => n - k));
        yield return ("graded", Of(k => Math.Pow(1e-20, (double)k / n)));
        yield return ("equal", Of(_ => 1));
        yield return ("repeated", Of(k => k < n / 2 ? 3 : 1));
        yield return ("clustered", Of(k => 1 + (n - k) * Math.Sqrt(Epsilon)));
        yield return ("half rank", Of(k => k < n / 2 ? 2 : 0));
        yield return ("rank one", Of(k => k == 0 ? 1 : 0));
        yield return ("zero", Of(_ => 0));
    }

    /// <summary>Matrices with exact structure, where rounding does not break ties or fill in zeros.</summary>
    public static IEnumerable<(string Name, Matrix<T> Matrix)> Patterns(int m, int n, Random random)
    {
        var g = Matrix.Gaussian<T>(m, n, random);
        Matrix<T> Of(Func<int, int, double> factor) => Matrix.Create(m, n, (i, j) => Scalar.Scale(g[i, j], factor(i, j)));
        double least = IsSingle ? 1e-44 : 1e-322;
        yield return ("Gaussian", g);
        yield return ("zero", new(m, n));
        yield return ("identity", Matrix.Identity<T>(m, n));
        yield return ("ones", Matrix.Create(m, n, (_, _) => T.One));
        yield return ("equal columns", Matrix.Create(m, n, (i, j) => g[i, j / 2]));
        yield return ("zero rows", Of((i, _) => i < 2 ? 1 : 0));
        yield return ("zero columns", Of((_, j) => j % 2));
        yield return ("shift", Of((i, j) => i + 1 == j ? 1 : 0));
        yield return ("graded rows", Of((i, _) => Math.Pow(least, i / Math.Max(1.0, m - 1))));
        yield return ("graded columns", Of((_, j) => Math.Pow(least, (n - 1 - j) / (double)n)));
        yield return ("graded both", Of((i, j) => Math.Pow(least, (i + j) / (double)(m + n))));
        yield return ("graded upwards", Of((i, j) => Math.Pow(least, (m + n - 2 - i - j) / (double)(m + n))));
    }

    public static ArgumentException Refused(string name, string cause, Action action)
    {
        var error = Assert.ThrowsAny<ArgumentException>(action);
        Assert.Equal(name, error.ParamName);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
        return error;
    }
}
