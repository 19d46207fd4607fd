namespace Manifolds.LinearAlgebra;

/// <summary>
/// PA = LU for a square A, with partial pivoting: L is unit lower triangular, U is upper triangular, and row i of PA
/// is row permutation[i] of A. A singular A has factors too, with a 0 on the diagonal of U.
/// </summary>
public static class LU
{
    /// <summary>The factors and the permutation.</summary>
    public static (Matrix<T> Lower, Matrix<T> Upper, int[] Permutation) Of<T>(Matrix<T> matrix)
        where T : unmanaged, INumberBase<T>
    {
        int n = Require.Square<T>(matrix);
        var result = (Lower: new Matrix<T>(n, n), Upper: new Matrix<T>(n, n), Permutation: new int[n]);
        Decompose<T>(matrix, result.Lower, result.Upper, result.Permutation);
        return result;
    }

    /// <summary>Factors a finite n×n matrix. Either factor may be the input.</summary>
    public static void Decompose<T>(
        ReadOnlyMatrixView<T> matrix, MatrixView<T> lower, MatrixView<T> upper, Span<int> permutation)
        where T : unmanaged, INumberBase<T>
    {
        int n = Require.Square(matrix);
        Require.Shape(lower, n, n);
        Require.Shape(upper, n, n);
        Require.Length(permutation.Length, n, nameof(permutation));
        Require.SameOrApart(lower, matrix);
        Require.SameOrApart(upper, matrix);
        Require.Apart(upper, lower);
        Require.Finite(matrix);
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Scratch.Padded<T>(n, n));
        var work = scratch.Padded(n, n);
        Matrix.Copy(1, matrix, Operand.Transpose, work);
        for (int i = 0; i < n; i++)
            permutation[i] = i;
        Elimination<T>.Factor(work, permutation);
        lower.SetIdentity();
        upper.Clear();
        for (int j = 0; j < n; j++)
            for (int i = 0; i < n; i++)
                (i > j ? lower : upper).At(i, j) = work.At(j, i);
    }

    /// <summary>The solution of AX = B, as a new matrix.</summary>
    public static Matrix<T> Solve<T>(Matrix<T> matrix, Matrix<T> right) where T : unmanaged, INumberBase<T>
    {
        var solution = new Matrix<T>(right.Rows, right.Columns);
        Solve<T>(matrix, right, solution);
        return solution;
    }

    /// <summary>As <see cref="TrySolve"/>, but a singular matrix is an <see cref="ArgumentException"/>.</summary>
    public static void Solve<T>(ReadOnlyMatrixView<T> matrix, ReadOnlyMatrixView<T> right, MatrixView<T> solution)
        where T : unmanaged, INumberBase<T>
    {
        if (!TrySolve(matrix, right, solution))
            throw new ArgumentException("'matrix' is singular: a pivot is 0, or the solution overflows.", nameof(matrix));
    }

    /// <summary>Solves AX = B for finite A and B. The solution may be either input.</summary>
    /// <returns>
    /// False, with nothing written, if a pivot is 0 or the solution overflows. True says nothing of the condition of A.
    /// </returns>
    public static bool TrySolve<T>(ReadOnlyMatrixView<T> matrix, ReadOnlyMatrixView<T> right, MatrixView<T> solution)
        where T : unmanaged, INumberBase<T>
    {
        Require.System(Require.Square(matrix), right, solution);
        Require.SameOrApart(solution, matrix);
        Require.Finite(matrix);
        return Eliminate(matrix, right, solution);
    }

    /// <summary>The determinant of a finite square matrix. It overflows or underflows only if the result does.</summary>
    public static T Determinant<T>(ReadOnlyMatrixView<T> matrix) where T : unmanaged, INumberBase<T>
    {
        int n = Require.Square(matrix), exponent = 0;
        Require.Finite(matrix);
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Scratch.Padded<T>(n, n));
        var work = scratch.Padded(n, n);
        Matrix.Copy(1, matrix, Operand.Plain, work);
        Complex product = Elimination<T>.Factor(work, default);
        for (int k = 0; k < n && product != Complex.Zero; k++)
            product = Normalize(product * Normalize(Scalar.Widen(work.At(k, k)), ref exponent), ref exponent);
        return Scalar.FromParts<T>(Math.ScaleB(product.Real, exponent), Math.ScaleB(product.Imaginary, exponent));
    }

    /// <summary><see cref="TrySolve"/> without its checks.</summary>
    internal static bool Eliminate<T>(ReadOnlyMatrixView<T> matrix, ReadOnlyMatrixView<T> right, MatrixView<T> solution)
        where T : unmanaged, INumberBase<T>
    {
        int n = matrix.Rows, start = Simd<T>.Pad(n), rows = checked(start + right.Columns);
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Scratch.Padded<T>(rows, n));
        var work = scratch.Padded(rows, n);
        var unknowns = work.Slice(start, 0, right.Columns, n);
        Matrix.Copy(1, matrix, Operand.Transpose, work.Slice(0, 0, n, n));
        Matrix.Copy(1, right, Operand.Transpose, unknowns);
        if (Elimination<T>.Factor(work, default) == 0) return false;
        Elimination<T>.Substitute(work);
        if (!Matrix.IsFinite<T>(work)) return false;
        Matrix.Copy<T>(1, unknowns, Operand.Transpose, solution);
        return true;
    }

    private static Complex Normalize(Complex value, ref int exponent)
    {
        int shift = Math.Clamp(Math.ILogB(Math.Max(Math.Abs(value.Real), Math.Abs(value.Imaginary))), -1100, 1100);
        exponent += shift;
        return new(Math.ScaleB(value.Real, -shift), Math.ScaleB(value.Imaginary, -shift));
    }
}
