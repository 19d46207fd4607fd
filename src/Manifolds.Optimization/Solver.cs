namespace Manifolds.Optimization;

/// <summary>Runs a solver that is chosen at run time.</summary>
public static class Solver
{
    private const int DefaultMemory = 8;

    /// <summary>Looks for a local minimizer of the objective, from a start on the manifold.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or the start is off the manifold.</exception>
    public static SolverResult<TPoint> Minimize<TPoint, TTangent, TObjective>(
        SolverMethod method, IRiemannianManifold<TPoint, TTangent> manifold, TObjective objective, in TPoint start,
        in SolverOptions<TPoint, TTangent> options = default)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
    {
        Workspace<TPoint, TTangent> workspace = Workspace.For(manifold);
        TPoint destination = manifold.CreatePoint();
        return Minimize(method, manifold, objective, start, ref destination, workspace, options);
    }

    /// <summary>
    /// Looks for a local minimizer and writes it to the destination, which may be the start. A repeated solve with
    /// one workspace allocates nothing.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range, or the start is off the manifold.</exception>
    public static SolverResult<TPoint> Minimize<TPoint, TTangent, TObjective>(
        SolverMethod method, IRiemannianManifold<TPoint, TTangent> manifold, TObjective objective, in TPoint start,
        ref TPoint destination, Workspace<TPoint, TTangent> workspace,
        in SolverOptions<TPoint, TTangent> options = default)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
    {
        ArgumentNullException.ThrowIfNull(manifold);
        if (method is < SolverMethod.ConjugateGradient or > SolverMethod.TrustRegions)
            throw new ArgumentOutOfRangeException(nameof(method), method, "There is no such solver.");
        if (destination is null)
            throw new ArgumentNullException(nameof(destination));
        Require.Fits(manifold, workspace);
        Require.Options(options);
        Require.OnManifold(manifold, start, nameof(start));

        using Loan<TPoint, TTangent> loan = workspace.Borrow();
        var descent = new Descent<TPoint, TTangent, TObjective>(manifold, objective, workspace, loan, in options);
        descent.Start(start);
        return method switch
        {
            SolverMethod.ConjugateGradient =>
                SolverLoop.Run(new ConjugateGradientMethod<TPoint, TTangent>(loan), ref descent, ref destination),
            SolverMethod.GradientDescent =>
                SolverLoop.Run(new GradientDescentMethod<TPoint, TTangent>(loan), ref descent, ref destination),
            SolverMethod.LimitedMemoryBfgs => SolverLoop.Run(
                new LimitedMemoryBfgsMethod<TPoint, TTangent>(loan, options.Memory ?? DefaultMemory), ref descent,
                ref destination),
            _ => SolverLoop.Run(new TrustRegionsMethod<TPoint, TTangent>(loan), ref descent, ref destination),
        };
    }
}
