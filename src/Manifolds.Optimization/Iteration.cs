namespace Manifolds.Optimization;

/// <summary>Sees the start, as iteration 0, and every iterate after it.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
public delegate void Observer<TPoint>(in Iteration<TPoint> iteration);

/// <summary>Returns true to end a solve at this iterate.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
public delegate bool StoppingRule<TPoint>(in Iteration<TPoint> iteration);

/// <summary>Where a solver stands.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
public readonly struct Iteration<TPoint>
{
    /// <summary>The number of steps taken.</summary>
    public int Index { get; internal init; }

    /// <summary>The iterate. The solver reuses its memory: to keep it, copy it with the manifold.</summary>
    public TPoint Point { get; internal init; }

    /// <summary>The cost at the iterate.</summary>
    public double Cost { get; internal init; }

    /// <summary>The norm of the gradient at the iterate.</summary>
    public double GradientNorm { get; internal init; }

    /// <summary>The step size that led here, as a multiple of the search direction; 0 at the start.</summary>
    public double Step { get; internal init; }

    /// <summary>The length of that step.</summary>
    public double StepLength { get; internal init; }

    /// <summary>The evaluations of cost and gradient so far.</summary>
    public int Evaluations { get; internal init; }

    /// <summary>The calls to the objective's Hessian or second derivative so far.</summary>
    public int HessianEvaluations { get; internal init; }
}
