using FsCheck.Xunit;

namespace Manifolds.Testing;

/// <summary>An FsCheck property that draws the same cases in every run.</summary>
internal sealed class SeededPropertyAttribute : PropertyAttribute
{
    public SeededPropertyAttribute()
    {
        Replay = "(20260101,7)";
        MaxTest = 40;
        QuietOnSuccess = true;
    }
}
