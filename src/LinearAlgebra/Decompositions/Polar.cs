namespace Manifolds.LinearAlgebra;

/// <summary>
/// The polar factor UVᴴ of A = UΣVᴴ: the nearest matrix with orthonormal columns, or rows if A is wide. It is unique
/// if A has full rank; otherwise this is one of the nearest.
/// </summary>
public static class Polar
{
    /// <summary>The polar factor, as a new matrix.</summary>
    public static Matrix<T> Of<T>(Matrix<T> matrix) where T : unmanaged, INumberBase<T>
    {
        var factor = new Matrix<T>(matrix.Rows, matrix.Columns);
        Factor<T>(matrix, factor);
        return factor;
    }

    /// <summary>The polar factor of a finite matrix, into a destination of its shape, which may be the input.</summary>
    public static void Factor<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        int m = matrix.Rows, n = matrix.Columns, k = Math.Min(m, n);
        Require.Shape(destination, m, n);
        Require.SameOrApart(destination, matrix);
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], checked(m * k + n * k));
        var u = scratch.Matrix(m, k);
        var v = scratch.Matrix(n, k);
        if (m >= n && TryRepair(matrix, u, v))
        {
            u.CopyTo(destination);
            return;
        }

        using var reals = new Scratch<double>(stackalloc double[Scratch.StackLength], k);
        SingularValueDecomposition.Decompose(matrix, u, reals.Span(k), v);
        Matrix.Multiply<T>(u, Operand.Plain, v, Operand.Adjoint, destination);
    }

    // With E = AᴴA − I, the factor A(I + E)^(−1/2) is A − AE/2 to within 3‖E‖²/8: enough for drift by rounding.
    private static bool TryRepair<T>(ReadOnlyMatrixView<T> a, MatrixView<T> factor, MatrixView<T> error)
        where T : unmanaged, INumberBase<T>
    {
        error.SetIdentity();
        Matrix.Multiply(1, a, Operand.Adjoint, a, Operand.Plain, -1, error);
        if (!(Matrix.Inner<T>(error, error) <= Scalar.Epsilon<T>())) return false;
        a.CopyTo(factor);
        Matrix.Multiply(-0.5, a, Operand.Plain, error, Operand.Plain, 1, factor);
        return true;
    }
}
