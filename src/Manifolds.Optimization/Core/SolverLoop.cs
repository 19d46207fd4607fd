namespace Manifolds.Optimization;

/// <summary>The loop that all solvers share.</summary>
internal static class SolverLoop
{
    private const int DefaultMaxIterations = 10_000;

    public static SolverResult<TPoint> Run<TPoint, TTangent, TObjective, TMethod>(
        TMethod method, scoped ref Descent<TPoint, TTangent, TObjective> descent, ref TPoint destination)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
        where TMethod : IMethod<TPoint, TTangent>, allows ref struct
    {
        StopReason stop;
        while ((stop = Inspect(ref descent)) == StopReason.None)
        {
            bool first = descent.Iterations == 0;
            if (!method.TryStep(ref descent, first) && (first || !method.TryStep(ref descent, fresh: true)))
            {
                stop = descent.Cancelled ? StopReason.Cancelled : StopReason.Stalled;
                break;
            }
        }

        if (stop is not (StopReason.Converged or StopReason.StoppingRule))
            descent.ReturnToBest();
        if (stop == StopReason.Stalled && descent.Options.GradientTolerance is null && descent.IsAtMinimum())
            stop = StopReason.Converged;
        descent.Objective.Release();
        descent.Manifold.Copy(descent.Current.Point, ref destination);
        return new(destination, stop, descent.Iteration);
    }

    /// <summary>Shows the iterate to the observer, and returns the reason to stop there, if any.</summary>
    private static StopReason Inspect<TPoint, TTangent, TObjective>(ref Descent<TPoint, TTangent, TObjective> descent)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
    {
        ref readonly SolverOptions<TPoint, TTangent> options = ref descent.Options;
        options.Observer?.Invoke(descent.Iteration);
        if (!double.IsFinite(descent.Current.GradientSquared))
            return StopReason.NonFinite;
        if (descent.Current.GradientNorm <= descent.Tolerance)
            return StopReason.Converged;
        if (options.StoppingRule?.Invoke(descent.Iteration) == true)
            return StopReason.StoppingRule;
        if (descent.Cancelled)
            return StopReason.Cancelled;
        if (descent.Stalled)
            return StopReason.Stalled;
        bool spent = descent.Iterations >= (options.MaxIterations ?? DefaultMaxIterations);
        return spent ? StopReason.IterationLimit : StopReason.None;
    }
}
