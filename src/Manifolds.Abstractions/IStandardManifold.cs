namespace Manifolds;

/// <summary>A manifold with all the standard capabilities, as every built-in one has.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
/// <typeparam name="TTangent">A tangent vector.</typeparam>
public interface IStandardManifold<TPoint, TTangent> :
    ILogarithmicManifold<TPoint, TTangent>,
    IEmbeddedManifold<TPoint, TTangent>,
    IRandomManifold<TPoint, TTangent>,
    IValidatingManifold<TPoint, TTangent>,
    IRetraction<TPoint, TTangent>;
