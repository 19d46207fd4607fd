namespace Manifolds.Optimization;

/// <summary>Tells a solve that has reached the rounding error from one that is only slow.</summary>
/// <remarks>
/// Once costs no longer resolve the steps, the gradient norm of an ill-conditioned problem can go hundreds of
/// iterations without a new low and still converge. So a spell without progress only asks for a test of the slopes.
/// Each passed test doubles the spell, and two failed ones end the solve.
/// </remarks>
internal struct Progress(double cost, double gradientNorm)
{
    private double costMark = cost, gradientMark = gradientNorm, lowestCost = cost, allowedRise;
    private int idle, patience = 3, failures;
    private bool climbing;

    public readonly bool WantsTest => idle >= patience;

    public readonly bool Suspect => failures > 0;

    public readonly bool Stalled => failures >= 2 || climbing;

    public void RecordTest(bool smooth)
    {
        if (smooth)
            (idle, patience) = (0, 2 * patience);
        else
            (idle, failures) = (patience - 2, failures + 1);
    }

    public void RecordStep(in LineTrial trial, double gradientNorm, double noiseBound)
    {
        idle++;
        if (trial.Cost < costMark - noiseBound || gradientNorm < 0.9 * gradientMark)
        {
            (costMark, gradientMark) = (Math.Min(costMark, trial.Cost), gradientNorm);
            (idle, failures) = (0, 0);
        }

        // A cost that creeps up while the slopes say that it falls has a wrong gradient.
        allowedRise = trial.Cost < lowestCost ? 0 : allowedRise + Math.Max(0, trial.Change);
        lowestCost = Math.Min(lowestCost, trial.Cost);
        climbing = trial.Cost - lowestCost > 2 * (allowedRise + noiseBound);
    }
}
