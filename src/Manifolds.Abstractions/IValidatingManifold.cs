using System.Diagnostics.CodeAnalysis;

namespace Manifolds;

/// <summary>A manifold that can tell its points from other values.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
/// <typeparam name="TTangent">A tangent vector.</typeparam>
public interface IValidatingManifold<TPoint, TTangent> : IRiemannianManifold<TPoint, TTangent>
{
    /// <summary>Whether the value is finite, has the right shape and lies on the manifold to working precision.</summary>
    bool Contains(in TPoint point);

    /// <summary>
    /// Turns measured data into a point. What is off the manifold by rounding, or names a point beyond doubt (a
    /// direction of any length, any full-rank basis of a subspace), is projected. Anything else is refused.
    /// </summary>
    /// <param name="candidate">The data.</param>
    /// <param name="destination">The point. It may be the candidate.</param>
    /// <param name="cause">Why the data is refused, as words that follow its name: "is not positive definite".</param>
    bool TryProjectPoint(in TPoint candidate, ref TPoint destination, [NotNullWhen(false)] out string? cause);
}
