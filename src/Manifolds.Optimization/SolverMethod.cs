namespace Manifolds.Optimization;

/// <summary>Names a solver, for a choice made at run time.</summary>
public enum SolverMethod
{
    /// <summary>See <see cref="Optimization.ConjugateGradient"/>.</summary>
    ConjugateGradient,

    /// <summary>See <see cref="Optimization.GradientDescent"/>.</summary>
    GradientDescent,

    /// <summary>See <see cref="Optimization.LimitedMemoryBfgs"/>.</summary>
    LimitedMemoryBfgs,

    /// <summary>See <see cref="Optimization.TrustRegions"/>.</summary>
    TrustRegions,
}
