namespace Manifolds.Optimization;

/// <summary>Unwinds a line search that ignores <see cref="ILine.Exhausted"/>. The solver always catches it.</summary>
internal sealed class SearchOverrunException() : Exception("The line search went on after its last trial.");
