namespace Manifolds.Optimization;

/// <summary>What a solver found, and what that took.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
public readonly struct SolverResult<TPoint>
{
    internal SolverResult(in TPoint point, StopReason stop, in Iteration<TPoint> last)
    {
        (Point, Stop, Cost, GradientNorm) = (point, stop, last.Cost, last.GradientNorm);
        (Iterations, Evaluations, HessianEvaluations) = (last.Index, last.Evaluations, last.HessianEvaluations);
    }

    /// <summary>The point that met the tolerance or the stopping rule; otherwise the best iterate.</summary>
    /// <remarks>If the solve was given a destination, this shares its memory.</remarks>
    public TPoint Point { get; }

    /// <summary>The cost at the point.</summary>
    public double Cost { get; }

    /// <summary>The norm of the gradient at the point.</summary>
    public double GradientNorm { get; }

    /// <summary>Why the solver stopped.</summary>
    public StopReason Stop { get; }

    /// <summary>Whether the gradient norm met the tolerance.</summary>
    public bool Converged => Stop == StopReason.Converged;

    /// <summary>The number of steps taken.</summary>
    public int Iterations { get; }

    /// <summary>The number of evaluations of cost and gradient, those for finite differences included.</summary>
    public int Evaluations { get; }

    /// <summary>The number of calls to the objective's Hessian or second derivative.</summary>
    public int HessianEvaluations { get; }

    /// <summary>One line with the reason, the counts, the cost and the gradient norm.</summary>
    public override string ToString() => FormattableString.Invariant(
        $"{Stop}: iterations {Iterations}, evaluations {Evaluations}, cost {Cost:G10}, gradient {GradientNorm:G3}");
}
