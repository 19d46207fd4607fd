namespace Manifolds.LinearAlgebra;

/// <summary>
/// A = QR by Householder reflections. Q has orthonormal columns whatever the rank of A, and R is upper triangular
/// with a real, non-negative diagonal.
/// </summary>
public static class QR
{
    /// <summary>The thin factors of an m×n matrix: Q has min(m, n) columns.</summary>
    public static (Matrix<T> Q, Matrix<T> R) Of<T>(Matrix<T> matrix) where T : unmanaged, INumberBase<T> =>
        Allocate(matrix, Math.Min(matrix.Rows, matrix.Columns));

    /// <summary>The full factors: Q is square, and R has the shape of the matrix.</summary>
    public static (Matrix<T> Q, Matrix<T> R) Full<T>(Matrix<T> matrix) where T : unmanaged, INumberBase<T> =>
        Allocate(matrix, matrix.Rows);

    /// <summary>Factors a finite m×n matrix, thin or full by the shape of <paramref name="q"/>.</summary>
    /// <param name="matrix">A.</param>
    /// <param name="q">Receives Q: m×k, with k from min(m, n) to m. It may be the input.</param>
    /// <param name="r">Receives R: k×n. It may be the input.</param>
    public static void Decompose<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> q, MatrixView<T> r)
        where T : unmanaged, INumberBase<T>
    {
        int m = matrix.Rows, n = matrix.Columns;
        Require.Shape(q, m, Math.Clamp(q.Columns, Math.Min(m, n), m));
        Require.Shape(r, q.Columns, n);
        Require.SameOrApart(q, matrix);
        Require.SameOrApart(r, matrix);
        Require.Apart(r, q);
        Factor(matrix, q, r);
    }

    /// <summary>
    /// The factor Q alone, of the same shapes as in <see cref="Decompose"/>. It may be the input. Dependent columns
    /// are replaced by others, so read the rank from R or from the singular values.
    /// </summary>
    public static void Orthonormalize<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> q)
        where T : unmanaged, INumberBase<T>
    {
        int m = matrix.Rows, n = matrix.Columns, steps = Math.Min(m, n);
        Require.Shape(q, m, Math.Clamp(q.Columns, steps, m));
        Require.SameOrApart(q, matrix);
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], steps * n);
        Factor(matrix, q, scratch.Matrix(steps, n));
    }

    [MethodImpl(AggressiveInlining)]
    private static void Factor<T>(in ReadOnlyMatrixView<T> matrix, in MatrixView<T> q, in MatrixView<T> r)
        where T : unmanaged, INumberBase<T>
    {
        if (matrix.Rows == 2 && matrix.Columns == 2 && TryRotate(matrix, q, r)) return;
        if (Scaling.IsModerate<T>(Matrix.SumOfProducts(matrix, matrix))) FactorModerate(matrix, q, r);
        else FactorExtreme(matrix, q, r);
    }

    // At order 2 the first column of Q fixes the second, up to the phase that makes R real.
    [MethodImpl(AggressiveOptimization)]
    private static bool TryRotate<T>(in ReadOnlyMatrixView<T> a, in MatrixView<T> q, in MatrixView<T> r)
        where T : unmanaged, INumberBase<T>
    {
        T x = a.At(0, 1), y = a.At(1, 1);
        double square = Scalar.AbsSquared(a.At(0, 0)) + Scalar.AbsSquared(a.At(1, 0)), norm = Math.Sqrt(square);
        if (!Scaling.IsModerate<T>(square) || !Scaling.IsModerate<T>(Scalar.AbsSquared(x) + Scalar.AbsSquared(y)))
            return false;
        T c = Scalar.Scale(a.At(0, 0), 1 / norm), s = Scalar.Scale(a.At(1, 0), 1 / norm);
        T phase = Scaling.Phase(c * y - s * x, out double last);
        (q.At(0, 0), q.At(0, 1)) = (c, -Scalar.Conjugate(s) * phase);
        (q.At(1, 0), q.At(1, 1)) = (s, Scalar.Conjugate(c) * phase);
        (r.At(0, 0), r.At(0, 1)) = (Scalar.FromReal<T>(norm), Scalar.Conjugate(c) * x + Scalar.Conjugate(s) * y);
        (r.At(1, 0), r.At(1, 1)) = (default, Scalar.FromReal<T>(last));
        return true;
    }

    // Scaling a column changes only the same column of R, so each can have a scale of its own.
    private static void FactorExtreme<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> q, MatrixView<T> r)
        where T : unmanaged, INumberBase<T>
    {
        int m = matrix.Rows, n = matrix.Columns, steps = Math.Min(m, n);
        Require.Finite(matrix);
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], m * n);
        using var reals = new Scratch<double>(stackalloc double[Scratch.StackLength], n);
        var scaled = scratch.Matrix(m, n);
        var scales = reals.Span(n);
        for (int j = 0; j < n; j++)
        {
            scales[j] = Scaling.OfExtreme(matrix.Slice(0, j, m, 1));
            Matrix.Scale(scales[j], matrix.Slice(0, j, m, 1), scaled.Slice(0, j, m, 1));
        }

        FactorModerate(scaled.ReadOnly, q, r);
        for (int j = 0; j < n; j++)
            Run<T>.Scale(1 / scales[j], ref r.At(0, j), ref r.At(0, j), steps);
    }

    private static void FactorModerate<T>(in ReadOnlyMatrixView<T> matrix, in MatrixView<T> q, in MatrixView<T> r)
        where T : unmanaged, INumberBase<T>
    {
        int m = matrix.Rows, n = matrix.Columns, k = Math.Min(m, n);
        int columns = checked(n + q.Columns);
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Scratch.Padded<T>(m, columns) + 2 * k);
        var both = scratch.Padded(m, columns);
        var steps = scratch.Matrix(2, k);
        var work = new MatrixView<T>(ref both.First, m, n, both.Stride);
        var basis = new MatrixView<T>(ref both.At(0, n), m, q.Columns, both.Stride);
        Matrix.Copy(1, matrix, Operand.Plain, work);
        Householder<T>.Factor(work, steps, r, default);
        Householder<T>.Expand(work, steps, basis);
        Matrix.Copy(1, basis.ReadOnly, Operand.Plain, q);
    }

    private static (Matrix<T> Q, Matrix<T> R) Allocate<T>(Matrix<T> matrix, int columns)
        where T : unmanaged, INumberBase<T>
    {
        Matrix<T> q = new(matrix.Rows, columns), r = new(columns, matrix.Columns);
        Decompose<T>(matrix, q, r);
        return (q, r);
    }
}
