namespace Manifolds.LinearAlgebra;

/// <summary>
/// A = U diag(values) Uᵀ for a complex symmetric A, with a unitary U and descending values that may repeat or be 0.
/// It works on the symmetric part (A + Aᵀ)/2. With a real scalar, U exists only if A is positive semidefinite.
/// </summary>
public static class Takagi
{
    /// <summary>The unitary factor and the values, which are the singular values.</summary>
    public static (Matrix<T> U, double[] Values) Of<T>(Matrix<T> matrix) where T : unmanaged, INumberBase<T>
    {
        int n = Require.Square<T>(matrix);
        var result = (U: new Matrix<T>(n, n), Values: new double[n]);
        Decompose<T>(matrix, result.U, result.Values);
        return result;
    }

    /// <summary>Factors a finite n×n matrix.</summary>
    /// <param name="matrix">A.</param>
    /// <param name="u">Receives U: n×n. It may be the input.</param>
    /// <param name="values">Receives the n values.</param>
    public static void Decompose<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> u, Span<double> values)
        where T : unmanaged, INumberBase<T>
    {
        int n = Require.Square(matrix), size = Scalar.IsComplex<T>() ? 2 * n : n;
        Require.Shape(u, n, n);
        Require.Length(values.Length, n, nameof(values));
        Require.SameOrApart(u, matrix);
        Require.ValuesApart(values, matrix);
        Require.ValuesApart(values, u);
        Require.Finite(matrix);
        if (n == 0) return;

        // For A = B + iC and u = x + iy, Aū = σu says that (x, y) is an eigenvector of the real [B, C; C, −B].
        using var scratch = new Scratch<double>(stackalloc double[Scratch.StackLength], checked(size * size + size));
        var real = scratch.Matrix(size, size);
        var spectrum = scratch.Span(size);
        Embed(matrix, real);
        HermitianEigen.Decompose(real, spectrum, real);
        if (spectrum[size - n] < -8 * size * Scalar.Epsilon<T>() * spectrum[^1] && !Scalar.IsComplex<T>())
        {
            throw new ArgumentException(
                "'matrix' has a negative eigenvalue, so its Takagi factor is not real. Use a complex scalar.",
                nameof(matrix));
        }

        for (int j = 0; j < n; j++)
        {
            var vector = real.Column(size - 1 - j);
            values[j] = Math.Max(0, spectrum[size - 1 - j]);
            for (int i = 0; i < n; i++)
                u.At(i, j) = Scalar.FromParts<T>(vector[i], size > n ? vector[n + i] : 0);
        }

        // The eigenvector iu of −σ mixes with u as σ nears 0. Orthonormalizing in descending order moves a column by
        // about ε‖A‖/σ, which changes the product only by rounding, and completes the null space.
        QR.Orthonormalize(u, u);
    }

    private static void Embed<T>(ReadOnlyMatrixView<T> matrix, MatrixView<double> real)
        where T : unmanaged, INumberBase<T>
    {
        for (int j = 0, n = matrix.Rows; j < n; j++)
        {
            for (int i = 0; i < n; i++)
            {
                real[i, j] = Scalar.Real(matrix[i, j]);
                if (!Scalar.IsComplex<T>()) continue;
                real[n + i, n + j] = -real[i, j];
                real[n + i, j] = real[i, n + j] = Scalar.Imaginary(matrix[i, j]);
            }
        }
    }
}
