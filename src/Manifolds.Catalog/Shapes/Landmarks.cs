namespace Manifolds.Catalog;

/// <summary>Operations on a column of points of the complex plane.</summary>
internal static class Landmarks
{
    /// <summary>Moves the centroid to 0. The second pass removes the rounding error of a distant centroid.</summary>
    public static void Centre<T>(Span<T> landmarks) where T : unmanaged, INumberBase<T>
    {
        for (int pass = 0; pass < 2; pass++)
        {
            Complex mean = Sum<T>(landmarks) / landmarks.Length;
            T centroid = Scalar.FromParts<T>(mean.Real, mean.Imaginary);
            foreach (ref T landmark in landmarks)
                landmark -= centroid;
        }
    }

    /// <summary>The norm of what <see cref="Centre"/> would take away.</summary>
    public static double Offset<T>(ReadOnlySpan<T> landmarks) where T : unmanaged, INumberBase<T> =>
        Sum(landmarks).Magnitude / Math.Sqrt(landmarks.Length);

    /// <summary>Centres finite landmarks and scales them to norm 1. False if they coincide to rounding.</summary>
    public static bool TryStandardize<T>(MatrixView<T> landmarks) where T : unmanaged, INumberBase<T>
    {
        if (!landmarks.TryBalance()) return false;
        double size = Matrix.FrobeniusNorm<T>(landmarks);
        Centre(landmarks.Column(0));
        if (Matrix.FrobeniusNorm<T>(landmarks) <= 4 * Scalar.Epsilon<T>() * size) return false;
        landmarks.Normalize();
        return true;
    }

    private static Complex Sum<T>(ReadOnlySpan<T> landmarks) where T : unmanaged, INumberBase<T>
    {
        Complex sum = 0;
        foreach (T landmark in landmarks)
            sum += new Complex(Scalar.Real(landmark), Scalar.Imaginary(landmark));
        return sum;
    }
}
