namespace Manifolds.Statistics.Tests;

/// <summary>Manifolds of every kind of sample set, and data on them whose statistics are known.</summary>
public abstract class Fixture<T>
    where T : unmanaged, INumberBase<T>
{
    protected Random Random { get; } = new(1);

    protected static double Epsilon => Scalar.Epsilon<T>();

    protected static double Tolerance => Epsilon < 1e-10 ? 1e-10 : 2e-4;

    protected static void ForEach(Action<IStandardManifold<Matrix<T>, Matrix<T>>> test)
    {
        test(new Euclidean<T>(3));
        test(new Sphere<T>(4));
        test(new Stiefel<T>(4, 2));
        test(new PositiveDefinite<T>(2));
        test(new Grassmannian<T>(4, 1));
        test(new Grassmannian<T>(7, 3));
        test(new ProjectorGrassmannian<T>(4, 2));
        test(Scalar.IsComplex<T>() ? new PlanarShapes<T>(5) : new Rotations<T>(3));
    }

    protected static void Near(double expected, double actual, double tolerance) =>
        Assert.InRange(actual, expected - tolerance, expected + tolerance);

    protected static Matrix<T> Column(params double[] entries) =>
        Matrix.Create(entries.Length, 1, (i, _) => Scalar.FromReal<T>(entries[i]));

    /// <summary>Points at the given arc lengths along one random geodesic.</summary>
    protected Matrix<T>[] Along(IStandardManifold<Matrix<T>, Matrix<T>> m, params double[] times)
    {
        Matrix<T> origin = m.RandomPoint(Random), direction = m.RandomTangent(origin, Random);
        return Array.ConvertAll(times, time => m.Exp(origin, direction, time));
    }

    /// <summary>Points up to the given distance from a centre.</summary>
    protected Matrix<T>[] Cloud(IStandardManifold<Matrix<T>, Matrix<T>> m, Matrix<T> centre, int count, double radius) =>
        [.. Enumerable.Range(0, count)
            .Select(_ => m.Exp(centre, m.RandomTangent(centre, Random), radius * Random.NextDouble()))];
}

public sealed class MedianOnDouble : MedianTests<double>;
public sealed class MedianOnComplex : MedianTests<Complex>;
public sealed class MedianOnSingle : MedianTests<float>;
public sealed class MedianOnComplexSingle : MedianTests<ComplexSingle>;

public sealed class SpreadOnDouble : SpreadTests<double>;
public sealed class SpreadOnComplex : SpreadTests<Complex>;
public sealed class SpreadOnSingle : SpreadTests<float>;

public sealed class GroupingOnDouble : GroupingTests<double>;
public sealed class GroupingOnComplexSingle : GroupingTests<ComplexSingle>;
