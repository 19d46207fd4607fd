namespace Manifolds.LinearAlgebra;

/// <summary>
/// The thin decomposition A = U diag(values) Vᴴ by one-sided Jacobi rotations, for any shape and rank. The values
/// descend, and U and V have orthonormal columns also where values are 0.
/// </summary>
public static class SingularValueDecomposition
{
    /// <summary>The decomposition of an m×n matrix: U is m×k and V is n×k, with k = min(m, n).</summary>
    public static (Matrix<T> U, double[] Values, Matrix<T> V) Of<T>(Matrix<T> matrix)
        where T : unmanaged, INumberBase<T>
    {
        int k = Math.Min(matrix.Rows, matrix.Columns);
        var result = (U: new Matrix<T>(matrix.Rows, k), Values: new double[k], V: new Matrix<T>(matrix.Columns, k));
        Decompose<T>(matrix, result.U, result.Values, result.V);
        return result;
    }

    /// <summary>Decomposes a finite m×n matrix, with k = min(m, n).</summary>
    /// <param name="matrix">A.</param>
    /// <param name="u">Receives U: m×k. It may be the input.</param>
    /// <param name="values">Receives the k singular values.</param>
    /// <param name="v">Receives V, not its adjoint: n×k.</param>
    public static void Decompose<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> u, Span<double> values, MatrixView<T> v)
        where T : unmanaged, INumberBase<T>
    {
        int k = Math.Min(matrix.Rows, matrix.Columns);
        Require.Shape(u, matrix.Rows, k);
        Require.Shape(v, matrix.Columns, k);
        Require.SameOrApart(u, matrix);
        Require.SameOrApart(v, matrix);
        Require.Apart(v, u);
        Require.ValuesApart<T>(values, u);
        Require.ValuesApart<T>(values, v);
        Compute(matrix, u, values, v);
    }

    /// <summary>The min(m, n) singular values of a finite matrix, without the vectors.</summary>
    public static void Values<T>(ReadOnlyMatrixView<T> matrix, Span<double> values)
        where T : unmanaged, INumberBase<T> => Compute(matrix, default, values, default);

    // From here on, empty factors are not wanted.
    private static void Compute<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> u, Span<double> values, MatrixView<T> v)
        where T : unmanaged, INumberBase<T>
    {
        int m = Math.Max(matrix.Rows, matrix.Columns), n = Math.Min(matrix.Rows, matrix.Columns);
        Require.Length(values.Length, n, nameof(values));
        Require.ValuesApart(values, matrix);
        double scale = Scaling.Of(matrix);
        if (n == 0) return;

        // A wide matrix is the adjoint of a tall one, with the factors exchanged.
        bool wide = matrix.Rows < matrix.Columns;
        var operand = wide ? Operand.Adjoint : Operand.Plain;
        if (n > 16 || (n > 4 && m > 8 * n))
            Precondition(scale, matrix, operand, m, wide ? v : u, values, wide ? u : v);
        else
            Rotate(scale, matrix, operand, m, wide ? v : u, values, wide ? u : v);
        if (scale != 1) Run<double>.Scale(1 / scale, ref values[0], ref values[0], n);
    }

    /// <summary>Decomposes scale · op(matrix), which is tall with m rows, by rotating it on top of I.</summary>
    private static void Rotate<T>(
        double scale, ReadOnlyMatrixView<T> matrix, Operand operand, int m, MatrixView<T> u, Span<double> values,
        MatrixView<T> v)
        where T : unmanaged, INumberBase<T>
    {
        int n = values.Length, length = Simd<T>.Pad(m), rows = length + v.Rows;
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Scratch.Padded<T>(rows, n));
        var work = scratch.Padded(rows, n);
        Matrix.Copy(scale, matrix, operand, work.Slice(0, 0, m, n));
        for (int j = 0; j < v.Rows; j++)
            work.At(length + j, j) = T.One;
        OneSidedJacobi<T>.Orthogonalize(work, length, values);

        int rank = 0;
        for (int j = 0; j < n; j++)
        {
            bool directed = values[j] >= OneSidedJacobi<T>.Floor;
            values[j] = directed ? Math.Sqrt(values[j]) : Matrix.FrobeniusNorm<T>(work.Slice(0, j, m, 1));
            if (directed) rank++;
        }

        Ordering.Sort(values, work, descending: true);
        if (v.Rows == 0) return;
        Matrix.Copy<T>(1, work.Slice(length, 0, n, n), Operand.Plain, v);
        for (int j = 0; j < n; j++)
            Run<T>.Scale(j < rank ? 1 / values[j] : 1, ref work.At(0, j), ref u.At(0, j), m);
        if (rank < n) QR.Orthonormalize(u, u);
    }

    /// <summary>
    /// With AP = QR and R = U₁ΣV₁ᴴ, A = (QU₁) Σ (PV₁)ᴴ. The columns of Rᴴ are short, and after pivoting they are so
    /// much nearer to orthogonal that sweeps are saved.
    /// </summary>
    private static void Precondition<T>(
        double scale, ReadOnlyMatrixView<T> matrix, Operand operand, int m, MatrixView<T> u, Span<double> values,
        MatrixView<T> v)
        where T : unmanaged, INumberBase<T>
    {
        int n = values.Length, wanted = u.Columns;
        using var indices = new Scratch<int>(stackalloc int[Scratch.StackLength], n);
        using var scratch = new Scratch<T>(
            default, checked(Scratch.Padded<T>(m, n) + Scratch.Padded<T>(m, wanted) + n * n + wanted * wanted + n));
        var work = scratch.Padded(m, n);
        var r = scratch.Matrix(n, n);
        var left = scratch.Matrix(wanted, wanted);
        var phases = scratch.Span(n);
        var order = indices.Span(n);
        for (int j = 0; j < n; j++)
            order[j] = j;
        r.Clear();
        Matrix.Copy(scale, matrix, operand, work);
        Householder<T>.Factor(work, phases, r, order);
        Rotate(1, r, Operand.Adjoint, n, r, values, left);
        if (wanted == 0) return;

        var q = scratch.Padded(m, n);
        Householder<T>.Expand(work, phases, q);
        Matrix.Multiply<T>(q, left, u);
        for (int j = 0; j < n; j++)
            for (int i = 0; i < n; i++)
                v.At(order[i], j) = r.At(i, j);
    }
}
