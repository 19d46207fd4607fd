namespace Manifolds.LinearAlgebra;

/// <summary>
/// exp(A) by Padé approximation with scaling and squaring (Al-Mohy and Higham 2009). The scaling follows ‖Aᵏ‖^(1/k)
/// and not ‖A‖, so a matrix far from normal is not overscaled.
/// </summary>
public static class MatrixExponential
{
    /// <summary>The exponential, as a new matrix.</summary>
    /// <exception cref="OverflowException">The result is too large for the scalar.</exception>
    public static Matrix<T> Of<T>(Matrix<T> matrix) where T : unmanaged, INumberBase<T>
    {
        var result = new Matrix<T>(matrix.Rows, matrix.Columns);
        Compute<T>(matrix, result);
        return result;
    }

    /// <summary>The exponential of a finite square matrix, into a destination that may be the input.</summary>
    /// <exception cref="OverflowException">The result is too large for the scalar.</exception>
    public static void Compute<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        if (!TryCompute(matrix, destination))
            throw new OverflowException($"The matrix exponential overflows {typeof(T).Name}.");
    }

    /// <summary>The exponential of a finite square matrix, into a destination that may be the input.</summary>
    /// <returns>False, with nothing written, on overflow.</returns>
    public static bool TryCompute<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        int n = Require.Square(matrix);
        Require.Shape(destination, n, n);
        Require.SameOrApart(destination, matrix);
        if (n == 2 && Matrix.SumOfProducts(matrix, matrix) < 1e300) return ClosedExponential.TryTwoByTwo(matrix, destination);
        Require.Finite(matrix);
        return n == 0 || TryScaleAndSquare(matrix, destination);
    }

    private static bool TryScaleAndSquare<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        int n = matrix.Rows;
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Scratch.Padded<T>(n, Pade<T>.Slots * n));
        var pade = new Pade<T>(scratch.Padded(n, Pade<T>.Slots * n));

        // exp(Aᵀ) = exp(A)ᵀ turns a lower triangular matrix into an upper one, which the solve keeps triangular.
        bool upper = IsTriangular(matrix, upper: true), lower = !upper && IsTriangular(matrix, upper: false);
        var operand = lower ? Operand.Transpose : Operand.Plain;
        if (!pade.TryApproximate(matrix, operand, out int squarings)) return false;

        MatrixView<T> power = pade.Result, spare = pade.Spare;
        while (true)
        {
            if (upper || lower) RestoreBand(matrix, lower, Math.ScaleB(1, -squarings), power);
            if (!Matrix.IsFinite<T>(power)) return false;
            if (squarings-- == 0) break;
            Pade<T>.Multiply(power, power, spare);
            var square = spare;
            spare = power;
            power = square;
        }

        Matrix.Copy<T>(1, power, operand, destination);
        return true;
    }

    private static bool IsTriangular<T>(ReadOnlyMatrixView<T> a, bool upper) where T : unmanaged, INumberBase<T>
    {
        for (int j = 0; j < a.Columns; j++)
            for (int i = j + 1; i < a.Rows; i++)
                if ((upper ? a.At(i, j) : a.At(j, i)) != T.Zero) return false;
        return true;
    }

    // The diagonal and superdiagonal of a triangular exponential have closed forms. Putting them back after each
    // squaring keeps their errors from doubling.
    private static void RestoreBand<T>(ReadOnlyMatrixView<T> a, bool lower, double scale, MatrixView<T> power)
        where T : unmanaged, INumberBase<T>
    {
        Complex previous = default, previousExp = default;
        for (int j = 0; j < a.Rows; j++)
        {
            Complex current = Scalar.Widen(a.At(j, j)) * scale, exp = ClosedExponential.Exp(current);
            power.At(j, j) = Scalar.Narrow<T>(exp);
            if (j > 0)
            {
                Complex coupling = Scalar.Widen(lower ? a.At(j, j - 1) : a.At(j - 1, j)) * scale;
                Complex slope = ClosedExponential.Slope(previous, previousExp, current, exp);
                power.At(j - 1, j) = Scalar.Narrow<T>(coupling * slope);
            }

            (previous, previousExp) = (current, exp);
        }
    }
}
