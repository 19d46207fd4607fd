namespace Manifolds.Grassmann.Tests;

/// <summary>Subspaces with known answers, and assertions in units of the scalar's epsilon.</summary>
public abstract class Fixture<T>
    where T : unmanaged, INumberBase<T>
{
    protected static double Epsilon => Scalar.Epsilon<T>();

    protected static bool IsDouble => Epsilon < 1e-10;

    /// <summary>How close a mean with the default tolerance is to the true one.</summary>
    protected static double MeanError => IsDouble ? 1e-11 : 2e-5;

    protected static T Number(double value) => Scalar.FromReal<T>(value);

    protected static Grassmannian<T> AnyShape(Random random, int most = 9)
    {
        int n = random.Next(2, most + 1);
        return new(n, random.Next(1, n));
    }

    protected static Matrix<T> Unitary(int n, Random random) => new Grassmannian<T>(n, n).RandomPoint(random);

    /// <summary>The first m columns of the frame, each turned towards a further column by its angle.</summary>
    protected static Matrix<T> Tilt(Matrix<T> frame, params double[] angles) =>
        Matrix.Create(frame.Rows, angles.Length, (i, j) =>
            Number(Math.Cos(angles[j])) * frame[i, j] + Number(Math.Sin(angles[j])) * frame[i, angles.Length + j]);

    /// <summary>The same subspace in a random orthonormal basis.</summary>
    protected static Matrix<T> Scramble(Matrix<T> basis, Random random) => basis * Unitary(basis.Columns, random);

    /// <summary>Samples at one distance from the centre.</summary>
    protected static Matrix<T>[] Cloud(Matrix<T> centre, int count, double radius, Random random)
    {
        var manifold = new Grassmannian<T>(centre.Rows, centre.Columns);
        return [.. Enumerable.Range(0, count)
            .Select(_ => Scramble(manifold.Exp(centre, manifold.RandomTangent(centre, random), radius), random))];
    }

    /// <summary>The oracle of the fused pass: one logarithm at a time.</summary>
    protected static Matrix<T> PlainSum(
        ILogarithmicManifold<Matrix<T>, Matrix<T>> manifold, Matrix<T> point, Matrix<T>[] samples, ReadOnlySpan<double> weights)
    {
        Matrix<T> sum = manifold.CreateTangent();
        for (int i = 0; i < samples.Length; i++)
            manifold.Combine(1, sum, weights[i], manifold.Log(point, samples[i]), ref sum);
        return sum;
    }

    protected static void Close(double expected, double actual, double tolerance) =>
        Assert.True(Math.Abs(expected - actual) <= tolerance, $"Expected {expected:R}, got {actual:R}; allowed {tolerance:G2}.");

    protected static void Close(Matrix<T> expected, Matrix<T> actual, double tolerance) =>
        Close(0, Matrix.FrobeniusNorm<T>(expected - actual), tolerance);

    protected static void SameSubspace(Matrix<T> expected, Matrix<T> actual, double tolerance) =>
        Close(expected * expected.Adjoint(), actual * actual.Adjoint(), Math.Sqrt(2) * tolerance);
}
