namespace Manifolds;

/// <summary>A manifold under test, with the means to draw its values and to compare its points.</summary>
internal sealed class Subject<TPoint, TTangent>(
    IRiemannianManifold<TPoint, TTangent> manifold, Func<Random, TPoint> randomPoint,
    Func<TPoint, Random, TTangent> randomTangent, Func<TPoint, TPoint, double>? separation, double? stepLength)
{
    private readonly ILogarithmicManifold<TPoint, TTangent>? logarithmic = manifold as ILogarithmicManifold<TPoint, TTangent>;

    public IRiemannianManifold<TPoint, TTangent> Manifold => manifold;

    public bool ComparesPoints => separation is not null || logarithmic is not null;

    public double StepLength => stepLength ?? (logarithmic?.UniquenessRadius is > 0 and < 0.5 and double radius ? radius : 0.5);

    public TPoint DrawPoint(Random random) => randomPoint(random);

    /// <summary>A tangent vector of norm 1, unless the dimension is 0.</summary>
    public TTangent DrawTangent(TPoint point, Random random)
    {
        TTangent drawn = randomTangent(point, random);
        return manifold.Combine(manifold.Dimension == 0 ? 0 : 1 / manifold.Norm(point, drawn), drawn, 0, drawn);
    }

    public double Separation(TPoint a, TPoint b) => separation?.Invoke(a, b) ?? logarithmic!.Distance(a, b);

    /// <summary>The relative size of one rounding error in a geodesic from the point.</summary>
    public double Noise(TPoint point) =>
        manifold.Epsilon * Math.Max(1, (logarithmic?.LengthScale(point) ?? 0) / (2 * StepLength));
}
