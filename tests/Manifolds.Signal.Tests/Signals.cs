using System.Numerics;
using Manifolds.LinearAlgebra;

namespace Manifolds.Signal.Tests;

/// <summary>Test signals, and comparisons that use nothing of the library under test.</summary>
internal static class Signals
{
    public static double[] Spread => [0.9, 0.5, 0.1];

    public static Matrix<Complex> Mixer(int n, Random random)
    {
        var unitary = Matrix.Gaussian<Complex>(n, n, random);
        QR.Orthonormalize<Complex>(unitary, unitary);
        return unitary + 0.15 * Matrix.Gaussian<Complex>(n, n, random);
    }

    public static Matrix<Complex> Sources(double[] circularity, int length, Random random) =>
        Shaped(circularity, Matrix.Gaussian<double>(2 * circularity.Length, length, random));

    /// <summary>White sources whose sample moments are exactly the nominal ones: cosines at shuffled times.</summary>
    public static Matrix<Complex> ExactSources(double[] circularity, int length)
    {
        double[] times = [.. Enumerable.Range(0, length).Select(t => Math.Tau * t / length)];
        new Random(0).Shuffle(times);
        var parts = Matrix.Create(2 * circularity.Length, length, (r, t) => Math.Cos((r + 1) * times[t]));
        return Shaped(circularity, Math.Sqrt(2) * parts);
    }

    /// <summary>Sources whose real and imaginary parts are pairs of rows of unit variance.</summary>
    public static Matrix<Complex> Shaped(double[] circularity, Matrix<double> parts) =>
        Matrix.Create(circularity.Length, parts.Columns, (r, t) => new Complex(
            Math.Sqrt((1 + circularity[r]) / 2) * parts[2 * r, t],
            Math.Sqrt((1 - circularity[r]) / 2) * parts[2 * r + 1, t]));

    public static Matrix<Complex> Diagonal(IReadOnlyList<double> values) =>
        Matrix.Create(values.Count, values.Count, (r, c) => r == c ? values[r] : Complex.Zero);

    public static Matrix<TTo> As<TFrom, TTo>(Matrix<TFrom> matrix, double scale = 1)
        where TFrom : unmanaged, INumberBase<TFrom>
        where TTo : unmanaged, INumberBase<TTo> =>
        Matrix.Create(matrix.Rows, matrix.Columns, (r, c) =>
            Scalar.FromParts<TTo>(scale * Scalar.Real(matrix[r, c]), scale * Scalar.Imaginary(matrix[r, c])));

    /// <summary>The same lines, in random order, with random phases and scales up to 10^±decades.</summary>
    public static Matrix<Complex> Scrambled(Matrix<Complex> matrix, Random random, double decades = 3)
    {
        int[] order = [.. Enumerable.Range(0, matrix.Columns)];
        random.Shuffle(order);
        var factors = Array.ConvertAll(order, _ => Complex.FromPolarCoordinates(
            Math.Pow(10, decades * (2 * random.NextDouble() - 1)), Math.Tau * random.NextDouble()));
        return Matrix.Create(matrix.Rows, matrix.Columns, (r, c) => matrix[r, order[c]] * factors[c]);
    }

    /// <summary>The sine of the angle between column i of a and column j of b, by Lagrange's identity.</summary>
    public static double Sine(Matrix<Complex> a, int i, Matrix<Complex> b, int j)
    {
        double left = Matrix.FrobeniusNorm<Complex>(a.View.Slice(0, i, a.Rows, 1));
        double right = Matrix.FrobeniusNorm<Complex>(b.View.Slice(0, j, b.Rows, 1));
        double sum = 0;
        for (int r = 0; r < a.Rows; r++)
        {
            for (int s = 0; s < r; s++)
                sum += Scalar.AbsSquared(a[r, i] / left * (b[s, j] / right) - a[s, i] / left * (b[r, j] / right));
        }

        return Math.Sqrt(sum);
    }

    public static void AssertSameLines(Matrix<Complex> expected, Matrix<Complex> actual, double tolerance)
    {
        for (int j = 0; j < expected.Columns; j++)
            Assert.InRange(Sine(expected, j, actual, j), 0, tolerance);
    }

    public static void AssertSameLinesInAnyOrder(Matrix<Complex> expected, Matrix<Complex> actual, double tolerance)
    {
        for (int j = 0; j < expected.Columns; j++)
            Assert.InRange(Enumerable.Range(0, actual.Columns).Min(k => Sine(expected, j, actual, k)), 0, tolerance);
    }

    public static void AssertClose(Matrix<Complex> expected, Matrix<Complex> actual, double tolerance) =>
        Assert.InRange(Matrix.MaxNorm<Complex>(expected - actual), 0, tolerance * Matrix.MaxNorm<Complex>(expected));

    public static void AssertRefused(Func<object> call, params string[] phrases)
    {
        string message = Assert.ThrowsAny<ArgumentException>(call).Message;
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));
    }
}
