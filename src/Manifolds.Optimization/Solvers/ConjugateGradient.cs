namespace Manifolds.Optimization;

/// <summary>
/// Geometric conjugate gradients: a line search along a geodesic, then the new direction −g + βd, where d is the old
/// direction carried along that geodesic.
/// </summary>
public static class ConjugateGradient
{
    private const SolverMethod Method = SolverMethod.ConjugateGradient;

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
