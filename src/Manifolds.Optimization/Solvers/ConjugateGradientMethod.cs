namespace Manifolds.Optimization;

/// <summary>The step of <see cref="ConjugateGradient"/>.</summary>
internal ref struct ConjugateGradientMethod<TPoint, TTangent>(Loan<TPoint, TTangent> loan) : IMethod<TPoint, TTangent>
{
    // A direction must keep this share of the gradient's slope, and this cosine with the negative gradient.
    private const double LeastSlope = 1e-3, LeastCosine = 1e-6;

    private readonly Span<TTangent> vectors = loan.Tangents(3);

    // Of the last step, in the preconditioner's metric.
    private double gradientSquared, directionSquared, curvature = double.NaN;
    private int stepsSinceRestart;

    public bool TryStep<TObjective>(scoped ref Descent<TPoint, TTangent, TObjective> descent, bool fresh)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
    {
        ref readonly TTangent gradient = ref descent.Precondition(descent.Current.Gradient, ref vectors[0]);
        double squared = descent.WeightedGradientSquared(gradient);
        double beta = fresh ? 0 : Beta(ref descent, gradient, squared);

        // The slope and squared norm of −g + βd follow from products already known. NaN fails the test too.
        double along = beta * descent.Current.Trial.Slope, slope = along - squared;
        directionSquared = squared - 2 * along + beta * beta * directionSquared;
        bool descends = -slope >= LeastSlope * squared
            && -slope >= LeastCosine * Math.Sqrt(squared) * Math.Sqrt(directionSquared);
        bool restart = beta == 0 || !descends;
        if (restart)
        {
            descent.Manifold.Scale(-1, gradient, ref descent.Direction);
            (slope, directionSquared, stepsSinceRestart) = (-squared, squared, 0);
        }
        else
        {
            descent.Manifold.Combine(-1, gradient, beta, descent.Current.Velocity, ref descent.Direction);
        }

        bool plain = descent.Options.Preconditioner is null;
        double squaredNorm = plain && restart ? squared : descent.Inner(descent.Direction, descent.Direction);
        if (plain)
            directionSquared = squaredNorm;
        ILineSearch search = descent.Options.LineSearch ?? LineSearches.Wolfe;
        if (!descent.TryStep(search, slope, squaredNorm, -slope / directionSquared / curvature))
            return false;
        curvature = (descent.Current.Trial.Slope - slope) / directionSquared / descent.Current.Trial.Step;
        gradientSquared = squared;
        stepsSinceRestart++;
        return true;
    }

    private readonly double Beta<TObjective>(
        scoped ref Descent<TPoint, TTangent, TObjective> descent, in TTangent gradient, double squared)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
    {
        ref TTangent change = ref vectors[1];
        descent.GradientChange(ref change);
        var conjugacy = new Conjugacy
        {
            GradientSquared = squared,
            OldGradientSquared = gradientSquared,
            GradientDotChange = descent.Inner(gradient, change),
            ChangeSquared = descent.Inner(change, descent.Precondition(change, ref vectors[2])),
            Slope = descent.Current.Trial.Slope,
            OldSlope = descent.Slope,
            DirectionSquared = directionSquared,
            Step = descent.Current.Trial.Step,
            Iteration = descent.Iterations,
            StepsSinceRestart = stepsSinceRestart,
            Dimension = descent.Manifold.Dimension,
        };
        BetaRule? rule = descent.Options.Rule;
        RestartPolicy restart = descent.Options.Restart ?? (rule is null ? RestartPolicies.Powell : RestartPolicies.Never);
        return restart(conjugacy) ? 0 : (rule ?? BetaRules.Hybrid)(conjugacy);
    }
}
