using Manifolds.Optimization;

namespace Manifolds.Catalog.Tests;

/// <summary>Each solver, along geodesics and along the retraction.</summary>
public sealed class SolverSettings : TheoryData<SolverMethod, bool>
{
    public SolverSettings()
    {
        foreach (var method in Enum.GetValues<SolverMethod>())
        {
            Add(method, false);
            Add(method, true);
        }
    }
}
