using Manifolds.Catalog;
using Manifolds.Grassmann;

namespace Manifolds.Cli;

/// <summary>Turns the name of a manifold and the shape of a sample into the manifold.</summary>
internal static class ManifoldChoice
{
    public const string Grassmann = "grassmann";

    public static string[] Names => [Grassmann, "projector", "sphere", "shape", "stiefel", "spd", "rotation"];

    public static bool HasSquarePoints(string name) => name is "projector" or "spd" or "rotation";

    /// <summary>The manifold of points like the first sample, and its name in words.</summary>
    /// <exception cref="ArgumentException">No such manifold has points of that shape and type.</exception>
    public static (IStandardManifold<Matrix<T>, Matrix<T>> Manifold, string Title) For<T>(string name, Matrix<T> sample)
        where T : unmanaged, INumberBase<T>
    {
        (int n, int m) = (sample.Rows, sample.Columns);
        if (Misfit(name, n, m, Scalar.IsComplex<T>()) is { } cause)
            throw new ArgumentException($"Sample 0 is {n}x{m}, but {cause}.");
        string space = $"{(Scalar.IsComplex<T>() ? "C" : "R")}^{n}";
        return name switch
        {
            Grassmann => (new Grassmannian<T>(n, m), $"{(m == 1 ? "lines" : $"{m}-dimensional subspaces")} in {space}"),
            "projector" => Projectors(sample, space),
            "sphere" => (new Sphere<T>(n), $"the unit sphere in {space}"),
            "shape" => (new PlanarShapes<T>(n), $"shapes of {n} landmarks in the plane"),
            "stiefel" => (new Stiefel<T>(n, m), $"orthonormal {m}-frames in {space}, canonical metric"),
            "spd" => (new PositiveDefinite<T>(n), $"positive definite matrices on {space}, affine-invariant metric"),
            _ when Scalar.IsComplex<T>() => (new UnitaryGroup<T>(n), $"the unitary group U({n})"),
            _ => (new Rotations<T>(n), $"the rotations SO({n})"),
        };
    }

    private static string? Misfit(string name, int rows, int columns, bool complex) => name switch
    {
        _ when rows == 0 || columns == 0 => "a sample needs at least one row and one column",
        Grassmann when columns > rows =>
            "a basis has no more columns than rows. Check the axes, or take a dominant subspace with --rank",
        "stiefel" when columns > rows => "a frame has no more columns than rows",
        "sphere" when columns > 1 => "--manifold sphere takes vectors",
        "shape" when columns > 1 || !complex => "--manifold shape takes complex vectors, with x + iy for each landmark",
        "shape" when rows < 2 => "a shape needs at least two landmarks",
        _ when HasSquarePoints(name) && rows != columns => $"--manifold {name} takes square matrices",
        _ => null,
    };

    /// <summary>The rank of a projector is its trace. The manifold refuses a sample that is no projector.</summary>
    private static (IStandardManifold<Matrix<T>, Matrix<T>>, string) Projectors<T>(Matrix<T> sample, string space)
        where T : unmanaged, INumberBase<T>
    {
        int rank = Math.Clamp((int)Math.Round(Scalar.Real(Matrix.Trace<T>(sample))), 1, sample.Rows);
        return (new ProjectorGrassmannian<T>(sample.Rows, rank), $"projectors of rank {rank} in {space}, trace metric");
    }
}
