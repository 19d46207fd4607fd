namespace Manifolds.Optimization.Tests;

internal static class Expect
{
    public static void Stop<TPoint>(StopReason reason, SolverResult<TPoint> result, int evaluations = int.MaxValue) =>
        Assert.True(result.Stop == reason && result.Evaluations <= evaluations, result.ToString());

    public static void Converged<TPoint>(SolverResult<TPoint> result, int evaluations = int.MaxValue) =>
        Stop(StopReason.Converged, result, evaluations);
}
