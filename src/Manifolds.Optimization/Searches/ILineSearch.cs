namespace Manifolds.Optimization;

/// <summary>Chooses a step size along a descent direction. An implementation keeps no state between calls.</summary>
public interface ILineSearch
{
    /// <summary>
    /// Returns a positive step, or 0 if it found none. The solver reuses the latest trial and the lowest one, and
    /// evaluates any other step itself.
    /// </summary>
    double Search<TLine>(ref TLine line)
        where TLine : ILine, allows ref struct;
}
