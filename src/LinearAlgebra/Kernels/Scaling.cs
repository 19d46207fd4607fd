namespace Manifolds.LinearAlgebra;

/// <summary>Exact scaling by powers of two, which keeps squares and products in range.</summary>
internal static class Scaling
{
    /// <summary>The ratio of diagonal entries, or of squared column norms, above which a matrix is graded.</summary>
    public const double Graded = 100;

    /// <summary>Whether a vector with this squared norm can be multiplied by its like without further care.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool IsModerate<T>(double squaredNorm) =>
        Scalar.IsSingle<T>() ? squaredNorm is > 1e-8 and < 1e16 : squaredNorm is > 1e-20 and < 1e100;

    /// <summary>A power of two that makes a matrix moderate; 1 if it is so, or zero. Refuses NaN and ∞.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Of<T>(in ReadOnlyMatrixView<T> matrix) where T : unmanaged, INumberBase<T> =>
        IsModerate<T>(Matrix.SumOfProducts(matrix, matrix)) ? 1 : OfExtreme(matrix);

    /// <summary>The power of two that takes the largest modulus near 1. Refuses NaN and ∞.</summary>
    public static double OfExtreme<T>(ReadOnlyMatrixView<T> matrix) where T : unmanaged, INumberBase<T>
    {
        Require.Finite(matrix);
        double largest = Matrix.MaxNorm(matrix);
        return largest == 0 ? 1 : Math.ScaleB(1, -Math.Clamp(Math.ILogB(largest), -1022, 1022));
    }

    /// <summary>value / |value|, or 1 for 0.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Phase<T>(T value, out double modulus) where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float))
        {
            modulus = Scalar.Abs(value);
            return Scalar.FromReal<T>(Math.CopySign(1, Scalar.Real(value) + 0.0));
        }

        modulus = Scalar.Abs(value);
        return modulus > 1e-300 ? Scalar.Scale(value, 1 / modulus) : PhaseOfTiny(value);
    }

    // A subnormal modulus has too few digits to divide by.
    private static T PhaseOfTiny<T>(T value) where T : unmanaged, INumberBase<T> =>
        T.IsZero(value) ? T.One : Phase(Scalar.Scale(value, Math.ScaleB(1, 600)), out _);
}
