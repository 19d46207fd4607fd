namespace Manifolds.LinearAlgebra;

/// <summary>The parts of matrix exponentials that have closed forms, in double precision, real or complex.</summary>
internal static class ClosedExponential
{
    [MethodImpl(AggressiveInlining)]
    public static TWide Exp<TWide>(TWide z) where TWide : unmanaged, INumberBase<TWide>
    {
        double modulus = Math.Exp(Scalar.Real(z));
        if (Scalar.Imaginary(z) == 0) return Scalar.FromReal<TWide>(modulus);
        var (sin, cos) = Math.SinCos(Scalar.Imaginary(z));
        return Scalar.FromParts<TWide>(modulus * cos, modulus * sin);
    }

    /// <summary>(eˣ − eʸ)/(x − y). For near arguments that is (eˣ + eʸ)/2 · tanh(h)/h, with h = (x − y)/2.</summary>
    public static TWide Slope<TWide>(TWide x, TWide expX, TWide y, TWide expY)
        where TWide : unmanaged, INumberBase<TWide>
    {
        TWide half = Scalar.Scale(x, 0.5) - Scalar.Scale(y, 0.5), s = half * half;
        if (Scalar.AbsSquared(half) > 0.125) return Scalar.Divide(Scalar.Scale(expX - expY, 0.5), half);

        // Lambert's continued fraction for tanh, cut off where its error is 2e-18.
        TWide above = Real(135135) + s * (Real(17325) + s * (Real(378) + s));
        TWide below = Real(135135) + s * (Real(62370) + s * (Real(3150) + Scalar.Scale(s, 28)));
        return (Scalar.Scale(expX, 0.5) + Scalar.Scale(expY, 0.5)) * Scalar.Divide(above, below);

        static TWide Real(double value) => Scalar.FromReal<TWide>(value);
    }

    /// <summary>exp [a, b; c, d], for entries whose squares are in range. False, with nothing written, on overflow.</summary>
    public static bool TryTwoByTwo<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        Complex a = Scalar.Widen(matrix.At(0, 0)), b = Scalar.Widen(matrix.At(0, 1));
        Complex c = Scalar.Widen(matrix.At(1, 0)), d = Scalar.Widen(matrix.At(1, 1));
        Complex gap = 0.5 * (a - d), product = b * c, square = gap * gap + product;
        if (!Scalar.IsComplex<T>())
        {
            // With the rounding errors of both products, since they cancel near a double eigenvalue.
            double exact = Math.FusedMultiplyAdd(gap.Real, gap.Real, product.Real)
                + Math.FusedMultiplyAdd(b.Real, c.Real, -product.Real);
            if (exact >= 0) return TryFinish(a.Real, b.Real, c.Real, d.Real, Math.Sqrt(exact), destination);
            square = exact;
        }

        return TryFinish(a, b, c, d, Complex.Sqrt(square), destination);
    }

    // The eigenvalues are a + t and d − t, with t = bc/(gap ± root) and the sign that does not cancel.
    private static bool TryFinish<TWide, T>(TWide a, TWide b, TWide c, TWide d, TWide root, MatrixView<T> destination)
        where TWide : unmanaged, INumberBase<TWide> where T : unmanaged, INumberBase<T>
    {
        TWide gap = Scalar.Scale(a - d, 0.5);
        TWide leg = Scalar.Real(Scalar.Conjugate(gap) * root) < 0 ? gap - root : gap + root;
        TWide t = TWide.IsZero(leg) ? leg : Scalar.Divide(b * c, leg);
        TWide first = Exp(a + t), second = Exp(d - t), slope = Slope(a + t, first, d - t, second);
        T e00 = Narrow(first - t * slope), e01 = Narrow(b * slope), e10 = Narrow(c * slope);
        T e11 = Narrow(second + t * slope);
        if (!(T.IsFinite(e00) && T.IsFinite(e01) && T.IsFinite(e10) && T.IsFinite(e11))) return false;
        (destination.At(0, 0), destination.At(0, 1), destination.At(1, 0), destination.At(1, 1)) = (e00, e01, e10, e11);
        return true;

        static T Narrow(TWide value) => Scalar.Narrow<T>(Scalar.Widen(value));
    }
}
