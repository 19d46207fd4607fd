namespace Manifolds.Optimization;

/// <summary>What tells one solver from another: how it takes a step.</summary>
internal interface IMethod<TPoint, TTangent>
{
    /// <summary>Takes a step, or returns false if it found none.</summary>
    /// <param name="descent">The solve.</param>
    /// <param name="fresh">Whether to forget earlier steps. It is true at the start and after a failure.</param>
    bool TryStep<TObjective>(scoped ref Descent<TPoint, TTangent, TObjective> descent, bool fresh)
        where TObjective : IObjective<TPoint, TTangent>, allows ref struct;
}
