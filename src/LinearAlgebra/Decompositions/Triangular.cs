namespace Manifolds.LinearAlgebra;

/// <summary>Solves with a lower triangular matrix L, or with its adjoint or transpose.</summary>
public static class Triangular
{
    /// <summary>Solves op(L) X = B by substitution.</summary>
    /// <param name="lower">L: finite, with no 0 on its diagonal. Entries above the diagonal are not read.</param>
    /// <param name="operand">How L enters.</param>
    /// <param name="right">The finite right-hand sides B.</param>
    /// <param name="solution">Receives X. It may be <paramref name="right"/>.</param>
    public static void Solve<T>(
        ReadOnlyMatrixView<T> lower, Operand operand, ReadOnlyMatrixView<T> right, MatrixView<T> solution)
        where T : unmanaged, INumberBase<T>
    {
        Require.Defined(operand);
        Begin(lower, right, solution);
        if (operand == Operand.Plain) Forward(lower, solution);
        else Backward(lower, operand, solution);
    }

    /// <summary>Checks a triangular system and copies its right-hand sides to the solution.</summary>
    internal static void Begin<T>(ReadOnlyMatrixView<T> lower, ReadOnlyMatrixView<T> right, MatrixView<T> solution)
        where T : unmanaged, INumberBase<T>
    {
        int n = Require.Square(lower);
        Require.System(n, right, solution);
        Require.Apart(solution, lower);
        for (int k = 0; k < n; k++)
        {
            if (!Matrix.IsFinite(lower.Slice(k, k, n - k, 1)))
                throw new ArgumentException($"'lower' must be finite, but its column {k} is not.", nameof(lower));
            if (lower.At(k, k) == T.Zero)
                throw new ArgumentException($"'lower' is singular: its entry [{k}, {k}] is 0.", nameof(lower));
        }

        right.CopyTo(solution);
    }

    /// <summary>x ← L⁻¹x.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal static void Forward<T>(ReadOnlyMatrixView<T> lower, MatrixView<T> x) where T : unmanaged, INumberBase<T>
    {
        for (int k = 0, n = lower.Rows; k < n; k++)
        {
            for (int j = 0; j < x.Columns; j++)
            {
                T entry = x.At(k, j) = Scalar.Divide(x.At(k, j), lower.At(k, k));
                Run<T>.AddScaled(-entry, ref lower.At(k + 1, k), ref x.At(k + 1, j), n - k - 1);
            }
        }
    }

    /// <summary>x ← op(L)⁻¹x. Lᵀx = b is the conjugate of Lᴴx̄ = b̄.</summary>
    [MethodImpl(AggressiveOptimization)]
    internal static void Backward<T>(ReadOnlyMatrixView<T> lower, Operand operand, MatrixView<T> x)
        where T : unmanaged, INumberBase<T>
    {
        if (operand == Operand.Transpose) Conjugate(x);
        for (int n = lower.Rows, k = n - 1; k >= 0; k--)
        {
            for (int j = 0; j < x.Columns; j++)
            {
                T known = Run<T>.Dot(ref lower.At(k + 1, k), ref x.At(k + 1, j), n - k - 1);
                x.At(k, j) = Scalar.Divide(x.At(k, j) - known, Scalar.Conjugate(lower.At(k, k)));
            }
        }

        if (operand == Operand.Transpose) Conjugate(x);
    }

    private static void Conjugate<T>(MatrixView<T> x) where T : unmanaged, INumberBase<T>
    {
        for (int j = 0; j < x.Columns; j++)
            foreach (ref T entry in x.Column(j))
                entry = Scalar.Conjugate(entry);
    }
}
