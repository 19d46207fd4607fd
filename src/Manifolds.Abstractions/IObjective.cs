namespace Manifolds;

/// <summary>A real function on a manifold that gives its value and its Riemannian gradient in one call.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
/// <typeparam name="TTangent">A tangent vector.</typeparam>
public interface IObjective<TPoint, TTangent>
{
    /// <summary>Returns the cost at a point, or NaN where it is undefined, and writes the gradient there.</summary>
    double Evaluate(in TPoint point, ref TTangent gradient);
}

/// <summary>An objective that knows its second derivative along geodesics, which gives the Newton step size.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
/// <typeparam name="TTangent">A tangent vector.</typeparam>
public interface ISecondDerivativeObjective<TPoint, TTangent> : IObjective<TPoint, TTangent>
{
    /// <summary>d²/dt² f(Exp(t · direction)) at t = 0, which is ⟨direction, Hess f [direction]⟩.</summary>
    double SecondDerivative(in TPoint point, in TTangent direction);
}

/// <summary>An objective that knows its Riemannian Hessian.</summary>
/// <typeparam name="TPoint">A point of the manifold.</typeparam>
/// <typeparam name="TTangent">A tangent vector.</typeparam>
public interface IHessianObjective<TPoint, TTangent> : IObjective<TPoint, TTangent>
{
    /// <summary>Writes Hess f [direction] at a point.</summary>
    void ApplyHessian(in TPoint point, in TTangent direction, ref TTangent destination);
}
