namespace Manifolds.Catalog;

/// <summary>A power of a sphere held in one matrix: a unit vector in each column, or in each entry of a column.</summary>
internal sealed class SpherePowerGeometry<T> : MatrixGeometry<T> where T : unmanaged, INumberBase<T>
{
    private readonly SphereGeometry<T> sphere;
    private readonly int count;
    private readonly bool byColumn;

    private SpherePowerGeometry(int rows, int columns, bool byColumn) : base(rows, columns) =>
        (sphere, count, this.byColumn) = (new(byColumn ? rows : 1), byColumn ? columns : rows, byColumn);

    public override int Dimension => count * sphere.Dimension;

    public override double UniquenessRadius => sphere.UniquenessRadius;

    public static SpherePowerGeometry<T> OfColumns(int rows, int columns) => new(rows, columns, byColumn: true);

    public static SpherePowerGeometry<T> OfEntries(int length) => new(length, 1, byColumn: false);

    public override void Exp(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y)
    {
        for (int k = 0; k < count; k++)
            sphere.Exp(At(x, k), At(v, k), t, At(y, k));
    }

    public override void Transport(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> w)
    {
        for (int k = 0; k < count; k++)
            sphere.Transport(At(x, k), At(v, k), t, At(w, k));
    }

    public override bool TryLog(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> y, MatrixView<T> v)
    {
        for (int k = 0; k < count; k++)
            if (!sphere.TryLog(At(x, k), At(y, k), At(v, k))) return false;
        return true;
    }

    public override void Retract(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y)
    {
        for (int k = 0; k < count; k++)
            sphere.Retract(At(x, k), At(v, k), t, At(y, k));
    }

    public override void VectorTransport(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, ReadOnlyMatrixView<T> y, MatrixView<T> w)
    {
        for (int k = 0; k < count; k++)
            sphere.VectorTransport(At(x, k), At(v, k), t, At(y, k), At(w, k));
    }

    public override void Project(ReadOnlyMatrixView<T> x, MatrixView<T> w)
    {
        for (int k = 0; k < count; k++)
            sphere.Project(At(x, k), At(w, k));
    }

    public override void ConvertHessian(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> g, ReadOnlyMatrixView<T> v, MatrixView<T> h)
    {
        for (int k = 0; k < count; k++)
            sphere.ConvertHessian(At(x, k), At(g, k), At(v, k), At(h, k));
    }

    public override void RandomPoint(Random random, MatrixView<T> x)
    {
        for (int k = 0; k < count; k++)
            sphere.RandomPoint(random, At(x, k));
    }

    public override double Defect(ReadOnlyMatrixView<T> x)
    {
        double defect = 0;
        for (int k = 0; k < count; k++)
            defect = Math.Max(defect, sphere.Defect(At(x, k)));
        return defect;
    }

    public override string? ProjectPoint(MatrixView<T> x)
    {
        for (int k = 0; k < count; k++)
        {
            if (sphere.ProjectPoint(At(x, k)) is { } cause)
                return $"has {(byColumn ? "a column" : "an entry")} at index {k} that {cause}";
        }

        return null;
    }

    private ReadOnlyMatrixView<T> At(ReadOnlyMatrixView<T> a, int k) =>
        byColumn ? a.Slice(0, k, Rows, 1) : a.Slice(k, 0, 1, 1);

    private MatrixView<T> At(MatrixView<T> a, int k) => byColumn ? a.Slice(0, k, Rows, 1) : a.Slice(k, 0, 1, 1);
}
