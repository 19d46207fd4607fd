namespace Manifolds.Optimization;

/// <summary>
/// The step −φ′(0)/|φ″(0)|. The absolute value turns it away from maxima and saddles, and backtracking shortens it
/// if the cost does not fall.
/// </summary>
public sealed record NewtonSearch : ILineSearch
{
    /// <inheritdoc/>
    public double Search<TLine>(ref TLine line)
        where TLine : ILine, allows ref struct
    {
        double step = -line.Slope / Math.Abs(line.SecondDerivative());

        // At an inflection the step is infinite, or so long that halving would not bring it back.
        bool usable = step > 0 && step < 1e12 * line.SuggestedStep;
        return LineSearches.Backtracking.From(usable ? step : line.SuggestedStep, ref line);
    }
}
