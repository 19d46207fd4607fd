namespace Manifolds;

/// <summary>A manifold that can draw points and tangent vectors.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
/// <typeparam name="TTangent">A tangent vector.</typeparam>
public interface IRandomManifold<TPoint, TTangent> : IRiemannianManifold<TPoint, TTangent>
{
    /// <summary>Draws a point, uniformly if the manifold is compact.</summary>
    void RandomPoint(Random random, ref TPoint destination);

    /// <summary>Draws a tangent vector of norm 1 at a point; in dimension 0 it is zero.</summary>
    void RandomTangent(in TPoint point, Random random, ref TTangent destination);
}
