namespace Manifolds.Catalog;

/// <summary>The unitary group under Re tr(VᴴW), or the rotations under half of it.</summary>
internal sealed class GroupGeometry<T>(int size, bool rotations) : FrameGeometry<T>(size, size, rotations ? 1 : 2)
    where T : unmanaged, INumberBase<T>
{
    // The injectivity radius is at least π and the curvature at most ½.
    public override double UniquenessRadius => Math.PI / 2;

    public override void Exp(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Rows * Rows);
        var turn = scratch.Matrix(Rows, Rows);
        Turn(x, v, t, y, turn);
        y.SetProduct(x, turn);
        if (!Orthonormal.TryRepair(y)) y.SetNaN();
    }

    public override void Transport(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> w)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], 2 * Rows * Rows);
        MatrixView<T> half = scratch.Matrix(Rows, Rows), work = scratch.Matrix(Rows, Rows);
        Turn(x, v, t / 2, work, half);
        work.SetAdjointProduct(x, w);
        work.KeepSkew();
        w.SetProduct(half, work);
        work.SetProduct(w, half);
        w.SetProduct(x, work);
    }

    public override bool TryLog(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> y, MatrixView<T> v)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], 2 * Rows * Rows);
        MatrixView<T> relative = scratch.Matrix(Rows, Rows), log = scratch.Matrix(Rows, Rows);

        // XᴴY = I + Xᴴ(Y − X), which keeps the relative accuracy of small angles.
        v.SetSum(y, -1, x);
        relative.SetAdjointProduct(x, v);
        relative.AddIdentity(1);
        if (!UnitaryLogarithm.TryCompute<T>(relative, log)) return false;
        v.SetProduct(x, log);
        return true;
    }

    public override void RandomPoint(Random random, MatrixView<T> x)
    {
        base.RandomPoint(random, x);
        if (IsExcluded(x)) x.ScaleColumn(0, -1);
    }

    public override bool Contains(ReadOnlyMatrixView<T> x) => base.Contains(x) && !IsExcluded(x);

    public override string? ProjectPoint(MatrixView<T> x) =>
        base.ProjectPoint(x) ?? (IsExcluded(x) ? "is a reflection, not a rotation: its determinant is -1" : null);

    private bool IsExcluded(ReadOnlyMatrixView<T> x) => rotations && Orthonormal.IsReflection(x);

    /// <summary>turn = exp(t XᴴV).</summary>
    private static void Turn(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> work, MatrixView<T> turn)
    {
        work.SetAdjointProduct(x, v);
        work.KeepSkew();
        work.Scale(t);
        Orthonormal.Exponential<T>(work, turn);
    }
}
