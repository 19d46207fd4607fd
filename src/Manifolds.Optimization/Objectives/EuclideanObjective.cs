namespace Manifolds.Optimization;

internal class EuclideanObjective<TPoint, TTangent>(
    IEmbeddedManifold<TPoint, TTangent> manifold, CostAndGradient<TPoint, TTangent> evaluate)
    : IObjective<TPoint, TTangent>
{
    public IEmbeddedManifold<TPoint, TTangent> Manifold { get; } =
        manifold ?? throw new ArgumentNullException(nameof(manifold));

    public CostAndGradient<TPoint, TTangent> Ambient { get; } =
        evaluate ?? throw new ArgumentNullException(nameof(evaluate));

    public double Evaluate(in TPoint point, ref TTangent gradient)
    {
        double cost = Ambient(point, ref gradient);
        if (double.IsFinite(cost))
            Manifold.ConvertGradient(point, gradient, ref gradient);
        return cost;
    }
}

internal sealed class EuclideanHessianObjective<TPoint, TTangent>(
    IEmbeddedManifold<TPoint, TTangent> manifold, CostAndGradient<TPoint, TTangent> evaluate,
    HessianProduct<TPoint, TTangent> hessian)
    : EuclideanObjective<TPoint, TTangent>(manifold, evaluate), IHessianObjective<TPoint, TTangent>
{
    private Workspace<TPoint, TTangent>? spare;

    public HessianProduct<TPoint, TTangent> AmbientHessian { get; } =
        hessian ?? throw new ArgumentNullException(nameof(hessian));

    public void ApplyHessian(in TPoint point, in TTangent direction, ref TTangent destination)
    {
        // A thread that finds the workspace taken makes its own.
        Workspace<TPoint, TTangent> workspace = Interlocked.Exchange(ref spare, null) ?? Workspace.For(Manifold);
        using (Loan<TPoint, TTangent> loan = workspace.Borrow())
        {
            ref TTangent gradient = ref loan.Tangent(), image = ref loan.Tangent();
            Ambient(point, ref gradient);
            AmbientHessian(point, direction, ref image);
            Manifold.ConvertHessian(point, gradient, image, direction, ref destination);
        }

        Volatile.Write(ref spare, workspace);
    }
}
