namespace Manifolds.Optimization;

/// <summary>The step of <see cref="GradientDescent"/>.</summary>
internal ref struct GradientDescentMethod<TPoint, TTangent>(Loan<TPoint, TTangent> loan) : IMethod<TPoint, TTangent>
{
    // The weight of the past in the running mean of costs that a step must fall below.
    private const double Persistence = 0.95;

    private readonly Span<TTangent> vectors = loan.Tangents(2);
    private readonly Span<double> shortSteps = loan.Numbers(5);
    private double weight;

    public bool TryStep<TObjective>(scoped ref Descent<TPoint, TTangent, TObjective> descent, bool fresh)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
    {
        if (fresh)
        {
            shortSteps.Fill(double.PositiveInfinity);
            (weight, descent.Allowance) = (1, 0);
        }

        double guess = fresh ? double.NaN : BarzilaiBorwein(ref descent);
        ref readonly TTangent gradient = ref descent.Precondition(descent.Current.Gradient, ref vectors[0]);
        descent.Manifold.Scale(-1, gradient, ref descent.Direction);
        ILineSearch search = descent.Options.LineSearch ?? LineSearches.Backtracking;
        double slope = -descent.WeightedGradientSquared(gradient);
        if (!descent.TryStep(search, slope, descent.Inner(gradient, gradient), guess))
            return false;

        // The running mean is kept as its excess over the current cost, where rounding does not reach it.
        weight = Persistence * weight + 1;
        descent.Allowance = Math.Max(0, descent.Allowance - descent.Current.Trial.Change) * (weight - 1) / weight;
        return true;
    }

    /// <summary>
    /// The long step ⟨s, s⟩/⟨s, y⟩ while the gradient is nearly an eigenvector of the Hessian, which is when it is
    /// close to the short step ⟨s, y⟩/⟨y, y⟩. Otherwise the least of the recent short steps, which makes it one.
    /// </summary>
    private readonly double BarzilaiBorwein<TObjective>(scoped ref Descent<TPoint, TTangent, TObjective> descent)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
    {
        double step = descent.Current.Trial.Step, rise = descent.Current.Trial.Slope - descent.Slope;
        if (rise <= 0)
            return double.NaN;
        ref TTangent change = ref vectors[1];
        descent.GradientChange(ref change);
        double longStep = step * (-descent.Slope / rise);
        double shortStep = step * (rise / descent.Inner(change, descent.Precondition(change, ref vectors[0])));
        shortSteps[descent.Iterations % shortSteps.Length] = shortStep;
        if (shortStep >= 0.8 * longStep)
            return longStep;
        foreach (double recent in shortSteps)
            shortStep = Math.Min(shortStep, recent);
        return shortStep;
    }
}
