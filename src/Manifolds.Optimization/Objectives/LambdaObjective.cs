namespace Manifolds.Optimization;

internal class LambdaObjective<TPoint, TTangent>(CostAndGradient<TPoint, TTangent> evaluate)
    : IObjective<TPoint, TTangent>
{
    private readonly CostAndGradient<TPoint, TTangent> evaluate =
        evaluate ?? throw new ArgumentNullException(nameof(evaluate));

    public double Evaluate(in TPoint point, ref TTangent gradient) => evaluate(point, ref gradient);
}

internal sealed class LambdaHessianObjective<TPoint, TTangent>(
    CostAndGradient<TPoint, TTangent> evaluate, HessianProduct<TPoint, TTangent> hessian)
    : LambdaObjective<TPoint, TTangent>(evaluate), IHessianObjective<TPoint, TTangent>
{
    private readonly HessianProduct<TPoint, TTangent> hessian =
        hessian ?? throw new ArgumentNullException(nameof(hessian));

    public void ApplyHessian(in TPoint point, in TTangent direction, ref TTangent destination) =>
        hessian(point, direction, ref destination);
}
