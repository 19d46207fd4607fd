using System.Numerics;
using Manifolds.LinearAlgebra;

namespace Manifolds.Samples;

/// <summary>Independent sources of unit variance and given circularity coefficients, one a row.</summary>
internal static class Sources
{
    public static Matrix<Complex> Gaussian(double[] circularity, int length, Random random) =>
        Shaped(circularity, length, _ => NormalPair(random));

    /// <summary>Heavy tails: Gaussian samples whose power is exponentially distributed.</summary>
    public static Matrix<Complex> Laplacian(double[] circularity, int length, Random random) =>
        Shaped(circularity, length, _ => NormalPair(random) * Math.Sqrt(-Math.Log(1 - random.NextDouble())));

    /// <summary>Four-point symbols.</summary>
    public static Matrix<Complex> Symbols(double[] circularity, int length, Random random) =>
        Shaped(circularity, length, _ => new(2 * random.Next(2) - 1, 2 * random.Next(2) - 1));

    /// <summary>Gaussian, with a correlation of 0.9 between successive samples.</summary>
    public static Matrix<Complex> Correlated(double[] circularity, int length, Random random)
    {
        const double Memory = 0.9;
        Complex[] state = [.. circularity.Select(_ => NormalPair(random))];
        double innovation = Math.Sqrt(1 - Memory * Memory);
        return Shaped(circularity, length, i => state[i] = Memory * state[i] + innovation * NormalPair(random));
    }

    /// <summary>Standard normal real and imaginary parts, by the polar method.</summary>
    public static Complex NormalPair(Random random)
    {
        double x, y, square;
        do
        {
            (x, y) = (2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
            square = x * x + y * y;
        }
        while (square is 0 or >= 1);
        return new Complex(x, y) * Math.Sqrt(-2 * Math.Log(square) / square);
    }

    // s = √((1 + k)/2) a + i √((1 − k)/2) b has E|s|² = 1 and E s² = k, for uncorrelated a and b of unit variance.
    private static Matrix<Complex> Shaped(double[] circularity, int length, Func<int, Complex> next)
    {
        var sources = new Matrix<Complex>(circularity.Length, length);
        for (int i = 0; i < circularity.Length; i++)
        {
            double along = Math.Sqrt((1 + circularity[i]) / 2), across = Math.Sqrt((1 - circularity[i]) / 2);
            for (int t = 0; t < length; t++)
            {
                var pair = next(i);
                sources[i, t] = new(along * pair.Real, across * pair.Imaginary);
            }
        }

        return sources;
    }
}
