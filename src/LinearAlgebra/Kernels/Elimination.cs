namespace Manifolds.LinearAlgebra;

/// <summary>
/// Gaussian elimination with partial pivoting. Each equation is a column of a padded matrix: its n coefficients,
/// padding, then its right-hand sides. Row operations are thus vector loops.
/// </summary>
internal static class Elimination<T> where T : unmanaged, INumberBase<T>
{
    /// <summary>
    /// Leaves (L − I + U)ᵀ in the coefficients and returns the sign of the permutation, or 0 if a pivot is 0.
    /// <paramref name="order"/>, if not empty, is exchanged along with the equations.
    /// </summary>
    [MethodImpl(AggressiveOptimization)]
    public static int Factor(MatrixView<T> work, Span<int> order)
    {
        int n = work.Columns, sign = 1, right = Simd<T>.Pad(n);
        for (int k = 0; k < n; k++)
        {
            int best = k;
            double largest = 0;
            for (int i = k; i < n; i++)
            {
                double size = Math.Abs(Scalar.Real(work.At(k, i))) + Math.Abs(Scalar.Imaginary(work.At(k, i)));
                if (size > largest) (largest, best) = (size, i);
            }

            if (largest == 0)
            {
                sign = 0;
                continue;
            }

            if (best != k)
            {
                Run<T>.Exchange(ref work.At(0, k), ref work.At(0, best), work.Stride);
                if (!order.IsEmpty) (order[k], order[best]) = (order[best], order[k]);
                sign = -sign;
            }

            int start = Math.Min(Simd<T>.Pad(k + 1), right), edge = Math.Min(start, n);
            for (int i = k + 1; i < n; i++)
            {
                T multiplier = work.At(k, i) = Scalar.Divide(work.At(k, i), work.At(k, k));
                for (int j = k + 1; j < edge; j++)
                    work.At(j, i) -= multiplier * work.At(j, k);
                Run<T>.AddScaled(-multiplier, ref work.At(start, k), ref work.At(start, i), work.Stride - start);
            }
        }

        return sign;
    }

    /// <summary>After <see cref="Factor"/> with no zero pivot, turns the right-hand sides into the solution.</summary>
    [MethodImpl(AggressiveOptimization)]
    public static void Substitute(MatrixView<T> work)
    {
        int n = work.Columns, start = Simd<T>.Pad(n);
        for (int k = n - 1; k >= 0; k--)
        {
            for (int j = start; j < work.Rows; j++)
                work.At(j, k) = Scalar.Divide(work.At(j, k), work.At(k, k));
            for (int i = k - 1; i >= 0; i--)
                Run<T>.AddScaled(-work.At(k, i), ref work.At(start, k), ref work.At(start, i), work.Stride - start);
        }
    }
}
