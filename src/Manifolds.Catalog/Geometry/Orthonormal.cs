namespace Manifolds.Catalog;

/// <summary>Operations on matrices whose columns are orthonormal, or nearly so.</summary>
internal static class Orthonormal
{
    /// <summary>The largest entry of XᴴX − I.</summary>
    public static double Defect<T>(ReadOnlyMatrixView<T> x) where T : unmanaged, INumberBase<T>
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], x.Columns * x.Columns);
        var defect = scratch.Matrix(x.Columns, x.Columns);
        defect.SetAdjointProduct(x, x);
        defect.AddIdentity(-1);
        return Matrix.MaxNorm<T>(defect);
    }

    /// <summary>
    /// Replaces X by its polar factor through Newton–Schulz steps X ← X − X(XᴴX − I)/2, each of which squares the
    /// defect. False when X is not finite or too far from orthonormal for them.
    /// </summary>
    public static bool TryRepair<T>(MatrixView<T> x) where T : unmanaged, INumberBase<T>
    {
        int n = x.Rows, p = x.Columns;
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], (n + p) * p);
        MatrixView<T> defect = scratch.Matrix(p, p), correction = scratch.Matrix(n, p);
        for (int step = 0; step < 8; step++)
        {
            defect.SetAdjointProduct(x, x);
            defect.AddIdentity(-1);
            double size = Matrix.FrobeniusNorm<T>(defect);
            if (!(size <= 0.5)) return false;
            correction.SetProduct(x, defect);
            x.Add(-0.5, correction);
            if (size * size <= Scalar.Epsilon<T>()) return true;
        }

        return false;
    }

    /// <summary>The exponential of a skew-Hermitian matrix, or NaN when its angles are lost in rounding.</summary>
    public static void Exponential<T>(ReadOnlyMatrixView<T> skew, MatrixView<T> unitary)
        where T : unmanaged, INumberBase<T>
    {
        if (!IsResolved(skew) || !MatrixExponential.TryCompute(skew, unitary)) unitary.SetNaN();
    }

    /// <summary>Whether a matrix is finite and small enough that a unit vector added to it is not rounded away.</summary>
    public static bool IsResolved<T>(ReadOnlyMatrixView<T> step) where T : unmanaged, INumberBase<T> =>
        Matrix.FrobeniusNorm(step) * Scalar.Epsilon<T>() < 1.0 / 64;

    /// <summary>Whether a square orthonormal matrix is real with determinant −1.</summary>
    public static bool IsReflection<T>(ReadOnlyMatrixView<T> x) where T : unmanaged, INumberBase<T> =>
        !Scalar.IsComplex<T>() && Scalar.Real(LU.Determinant(x)) < 0;
}
