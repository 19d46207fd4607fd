namespace Manifolds.Optimization;

/// <summary>The step of <see cref="LimitedMemoryBfgs"/>.</summary>
internal ref struct LimitedMemoryBfgsMethod<TPoint, TTangent>(Loan<TPoint, TTangent> loan, int memory)
    : IMethod<TPoint, TTangent>
{
    private static readonly WolfeSearch LooseWolfe = new() { SlopeReduction = 0.9 };

    // Rings of the pairs (s, y) and their products ⟨s, y⟩.
    private readonly Span<TTangent> steps = loan.Tangents(memory), changes = loan.Tangents(memory);
    private readonly Span<double> products = loan.Numbers(memory), shares = loan.Numbers(memory);
    private readonly ref TTangent spare = ref loan.Tangent();
    private int count, newest;
    private double scale;

    public bool TryStep<TObjective>(scoped ref Descent<TPoint, TTangent, TObjective> descent, bool fresh)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
    {
        // A pair of negative curvature would make the model indefinite, and shows that the older pairs are stale.
        if (fresh || !TryRemember(ref descent))
            (count, scale) = (0, 1);

        // The two-loop recursion applies the inverse Hessian of the model to −g.
        IRiemannianManifold<TPoint, TTangent> manifold = descent.Manifold;
        ref TTangent direction = ref descent.Direction;
        manifold.Scale(-1, descent.Current.Gradient, ref direction);
        for (int age = 0; age < count; age++)
        {
            int i = Slot(age);
            shares[i] = descent.Inner(steps[i], direction) / products[i];
            manifold.Combine(1, direction, -shares[i], changes[i], ref direction);
        }

        manifold.Scale(scale, descent.Precondition(direction, ref spare), ref direction);
        for (int age = count - 1; age >= 0; age--)
        {
            int i = Slot(age);
            double share = shares[i] - descent.Inner(changes[i], direction) / products[i];
            manifold.Combine(1, direction, share, steps[i], ref direction);
        }

        return descent.TryStep(
            descent.Options.LineSearch ?? LooseWolfe, descent.Inner(descent.Current.Gradient, direction),
            descent.Inner(direction, direction), count > 0 ? 1 : double.NaN);
    }

    private readonly int Slot(int age) => (newest - age + steps.Length) % steps.Length;

    /// <summary>Carries the pairs to the new point and adds that of the last step, in place of the oldest.</summary>
    private bool TryRemember<TObjective>(scoped ref Descent<TPoint, TTangent, TObjective> descent)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct
    {
        count = Math.Min(count + 1, steps.Length);
        newest = (newest + 1) % steps.Length;
        for (int age = 1; age < count; age++)
        {
            int i = Slot(age);
            descent.CarryForward(steps[i], ref spare);
            (steps[i], spare) = (spare, steps[i]);
            descent.CarryForward(changes[i], ref spare);
            (changes[i], spare) = (spare, changes[i]);
        }

        ref TTangent change = ref changes[newest];
        descent.GradientChange(ref change);
        descent.Manifold.Scale(descent.Current.Trial.Step, descent.Current.Velocity, ref steps[newest]);
        products[newest] = descent.Inner(steps[newest], change);
        scale = products[newest] / descent.Inner(change, descent.Precondition(change, ref spare));
        return scale > 0 && double.IsFinite(scale);
    }
}
