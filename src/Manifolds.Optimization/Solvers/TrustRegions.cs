namespace Manifolds.Optimization;

/// <summary>
/// Trust regions with truncated conjugate gradients. They use the Hessian of an
/// <see cref="IHessianObjective{TPoint, TTangent}"/>, and finite differences of the gradient of any other objective.
/// </summary>
public static class TrustRegions
{
    private const SolverMethod Method = SolverMethod.TrustRegions;

    /// <summary>Looks for a local minimizer of the objective, from a start on the manifold.</summary>
    public static SolverResult<TPoint> Minimize<TPoint, TTangent, TObjective>(
        IRiemannianManifold<TPoint, TTangent> manifold, TObjective objective, in TPoint start,
        in SolverOptions<TPoint, TTangent> options = default)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct =>
        Solver.Minimize(Method, manifold, objective, start, options);

    /// <summary>Minimizes into the destination, which may be the start. A repeated solve allocates nothing.</summary>
    public static SolverResult<TPoint> Minimize<TPoint, TTangent, TObjective>(
        IRiemannianManifold<TPoint, TTangent> manifold, TObjective objective, in TPoint start, ref TPoint destination,
        Workspace<TPoint, TTangent> workspace, in SolverOptions<TPoint, TTangent> options = default)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct =>
        Solver.Minimize(Method, manifold, objective, start, ref destination, workspace, options);
}
