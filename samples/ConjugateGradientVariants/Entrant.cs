namespace Manifolds.Samples;

/// <summary>A solver with its options.</summary>
internal sealed record Entrant(string Name, Options Options, SolverMethod Method = SolverMethod.ConjugateGradient)
{
    private const double Tolerance = 1e-11;
    private const int Budget = 10_000;

    /// <summary>Solves a problem. An evaluation is one cost with its gradient, or one Hessian product.</summary>
    public Run Solve(Problem problem)
    {
        var history = new List<(double, double)>();
        var result = Solver.Minimize(Method, problem.Manifold, problem.Cost, problem.Start, Options with
        {
            GradientTolerance = Tolerance,
            Curvature = problem.Curvature,
            Observer = (in i) => history.Add((i.Evaluations + i.HessianEvaluations, i.GradientNorm)),
            StoppingRule = (in i) => i.Evaluations + i.HessianEvaluations >= Budget,
        });
        return new(result.Converged ? result.Evaluations + result.HessianEvaluations : double.PositiveInfinity, history);
    }
}

/// <summary>The evaluations to convergence, infinite if there was none, and the way there.</summary>
internal sealed record Run(double Evaluations, IReadOnlyList<(double Evaluations, double GradientNorm)> History);
