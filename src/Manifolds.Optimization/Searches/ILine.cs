namespace Manifolds.Optimization;

/// <summary>The cost φ(t) along a search direction, as a line search sees it. Only solvers implement this.</summary>
public interface ILine
{
    /// <summary>φ(0).</summary>
    double Cost { get; }

    /// <summary>φ′(0), which is negative.</summary>
    double Slope { get; }

    /// <summary>The solver's guess at the best step: positive and finite.</summary>
    double SuggestedStep { get; }

    /// <summary>The size below which a difference of costs is rounding error.</summary>
    double Noise { get; }

    /// <summary>How far the cost may rise. It is 0 except for Barzilai–Borwein steps, which are not monotone.</summary>
    double Allowance { get; }

    /// <summary>
    /// Whether the search must return now, because it has used its 200 trials, its steps no longer move the point, or
    /// the solve is cancelled. The solver ends a search that goes on, and takes its lowest trial.
    /// </summary>
    bool Exhausted { get; }

    /// <summary>Evaluates the cost and its slope at a step. Where either is not finite, all are NaN.</summary>
    LineTrial Evaluate(double stepSize);

    /// <summary>φ″(0): from the objective if it can tell, and otherwise from one more evaluation.</summary>
    double SecondDerivative();
}
