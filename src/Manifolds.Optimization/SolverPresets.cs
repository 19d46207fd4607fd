namespace Manifolds.Optimization;

/// <summary>Named sets of options.</summary>
public static class SolverPresets
{
    // The paper leaves the three constants free. Near a Karcher mean the Hessian is just under 2, so a small
    // sufficient-decrease constant would accept the unit step, which lands as far beyond the mean as it began before.
    private static readonly ILineSearch UnitBacktracking =
        new BacktrackingSearch { InitialStep = 1, Contraction = 0.5, SufficientDecrease = 0.25 };

    /// <summary>
    /// Conjugate gradients as in Algorithm 3 of Hüper, Kleinsteuber and Shen: geodesics, parallel transport, the
    /// Hestenes–Stiefel rule, backtracking from a unit step, and a restart with period dimension − 1, which is
    /// 2m(n − m) − 1 on a complex Grassmannian.
    /// </summary>
    public static SolverOptions<TPoint, TTangent> Paper<TPoint, TTangent>(
        IRiemannianManifold<TPoint, TTangent> manifold)
    {
        ArgumentNullException.ThrowIfNull(manifold);
        return new()
        {
            Rule = BetaRules.HestenesStiefel,
            LineSearch = UnitBacktracking,

            // The paper's counter is 2 during the first step.
            Restart = static (in c) => (c.Iteration + 1) % Math.Max(1, c.Dimension - 1) == 0,
        };
    }
}
