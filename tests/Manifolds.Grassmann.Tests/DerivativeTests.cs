namespace Manifolds.Grassmann.Tests;

/// <summary>The derivatives of the Karcher cost against central differences.</summary>
public abstract class DerivativeTests<T> : Fixture<T>
    where T : unmanaged, INumberBase<T>
{
    private const double Step = 1e-5;

    [SeededProperty]
    public void On_random_clouds(int seed)
    {
        var random = new Random(seed);
        var manifold = AnyShape(random);
        Matrix<T> x = manifold.RandomPoint(random);
        MatchDifferences(x, Cloud(x, 6, 0.1 + random.NextDouble(), random), random);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(1e-9)]
    [InlineData(1e-5)]
    [InlineData(1.2)]
    [InlineData(0.0, 0.0)]
    [InlineData(0.0, 0.6)]
    [InlineData(0.4, 0.4, 0.4)]
    [InlineData(1e-9, 2e-9, 0.9)]
    [InlineData(0.0, 1.1, 1.1)]
    public void At_zero_and_repeated_angles(params double[] angles)
    {
        var random = new Random(1);
        Matrix<T> frame = Unitary(7, random);
        MatchDifferences(Scramble(Tilt(frame, new double[angles.Length]), random), [Scramble(Tilt(frame, angles), random)],
            random);
    }

    private static void MatchDifferences(Matrix<T> x, Matrix<T>[] samples, Random random)
    {
        var set = SubspaceSet.Of(samples, [.. samples.Select(_ => 0.1 + random.NextDouble())]);
        var (manifold, cost) = (set.Manifold, KarcherCost.Of(set));
        Matrix<T> d = manifold.RandomTangent(x, random), hessian = manifold.CreateTangent();

        // The cost at a point of the geodesic, and the gradient there carried back to x.
        (double Cost, Matrix<T> Gradient) At(double time)
        {
            Matrix<T> y = manifold.Exp(x, d, time), gradient = manifold.CreateTangent();
            return (cost.Evaluate(y, ref gradient), manifold.Transport(y, manifold.Transport(x, d, time, d), -time, gradient));
        }

        var (ahead, behind) = (At(Step), At(-Step));
        Close((ahead.Cost - behind.Cost) / (2 * Step), manifold.Inner(x, At(0).Gradient, d), 1e-8);
        Matrix<T> difference = (ahead.Gradient - behind.Gradient) / Number(2 * Step);
        cost.ApplyHessian(x, d, ref hessian);
        Close(difference, hessian, 1e-8);
        Close(manifold.Inner(x, d, difference), cost.SecondDerivative(x, d), 1e-8);
    }
}
