namespace Manifolds;

/// <summary>A manifold whose exponential can be inverted, which is what statistics needs.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
/// <typeparam name="TTangent">A tangent vector.</typeparam>
public interface ILogarithmicManifold<TPoint, TTangent> : IRiemannianManifold<TPoint, TTangent>
{
    /// <summary>
    /// A stationary point of the Karcher cost is proven to be its one global minimizer when every sample is closer
    /// to it than this: ½ min(injectivity radius, π/√(largest curvature)), after Afsari (2011). Zero claims nothing.
    /// </summary>
    double UniquenessRadius { get; }

    /// <summary>
    /// Rounding blurs distances near a point by about <c>Epsilon</c> times this length, and default tolerances follow
    /// it. It is 1 unless distances carry the units of the data, as in Euclidean space, where it is the point's norm.
    /// </summary>
    double LengthScale(in TPoint point) => 1;

    /// <summary>
    /// Writes the velocity of a shortest geodesic that leaves <paramref name="point"/> and reaches
    /// <paramref name="target"/> at time 1. On the cut locus it picks one of them.
    /// </summary>
    /// <returns>False when an iterative logarithm found none; a closed form always returns true.</returns>
    bool TryLog(in TPoint point, in TPoint target, ref TTangent destination);

    /// <summary>The geodesic distance, which is the norm of the logarithm.</summary>
    /// <exception cref="ArithmeticException">An iterative logarithm failed.</exception>
    double Distance(in TPoint point, in TPoint target);
}
