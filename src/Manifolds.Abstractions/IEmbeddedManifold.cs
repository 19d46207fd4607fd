namespace Manifolds;

/// <summary>A manifold inside a Euclidean space, which can turn ordinary derivatives into Riemannian ones.</summary>
/// <remarks>
/// <typeparamref name="TTangent"/> also holds the vectors of the ambient space, whose inner product is Re tr(AᴴB).
/// So the Euclidean gradient of f at a complex Z is ∂f/∂Re Z + i ∂f/∂Im Z, twice the Wirtinger derivative ∂f/∂Z̄:
/// the gradient of tr(ZᴴAZ) is 2AZ.
/// </remarks>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
/// <typeparam name="TTangent">A tangent or ambient vector.</typeparam>
public interface IEmbeddedManifold<TPoint, TTangent> : IRiemannianManifold<TPoint, TTangent>
{
    /// <summary>The dimension of the ambient space over the real numbers.</summary>
    int AmbientDimension { get; }

    /// <summary>Writes one vector of a fixed orthonormal basis of the ambient space.</summary>
    void AmbientBasisVector(int index, ref TTangent destination);

    /// <summary>Projects an ambient vector onto the tangent space at a point. The destination may be the vector.</summary>
    void Project(in TPoint point, in TTangent vector, ref TTangent destination);

    /// <summary>Turns a Euclidean gradient into the Riemannian one. The destination may be the gradient.</summary>
    void ConvertGradient(in TPoint point, in TTangent euclideanGradient, ref TTangent destination);

    /// <summary>
    /// Writes the Riemannian Hessian applied to <paramref name="direction"/>, given the Euclidean gradient and the
    /// Euclidean Hessian applied to that direction.
    /// </summary>
    void ConvertHessian(
        in TPoint point, in TTangent euclideanGradient, in TTangent euclideanHessian, in TTangent direction,
        ref TTangent destination);
}
