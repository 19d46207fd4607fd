namespace Manifolds.Catalog;

/// <summary>
/// What Stiefel manifolds and the matrix groups share: orthonormal columns, under <paramref name="weight"/> times
/// the canonical metric.
/// </summary>
internal abstract class FrameGeometry<T>(int rows, int columns, double weight) : MatrixGeometry<T>(rows, columns)
    where T : unmanaged, INumberBase<T>
{
    // XᴴX = I is one condition for each real parameter of a Hermitian matrix.
    public override int Dimension => AmbientDimension - Columns - Parts * Columns * (Columns - 1) / 2;

    public override double Inner(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, ReadOnlyMatrixView<T> w)
    {
        // A step that overflowed is all NaN, and solvers learn of it from the metric there.
        if (Rows == Columns) return T.IsFinite(x[0, 0]) ? weight / 2 * Matrix.Inner(v, w) : double.NaN;
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], 2 * Columns * Columns);
        MatrixView<T> a = scratch.Matrix(Columns, Columns), b = scratch.Matrix(Columns, Columns);
        a.SetAdjointProduct(x, v);
        b.SetAdjointProduct(x, w);
        return weight * (Matrix.Inner(v, w) - Matrix.Inner<T>(a, b) / 2);
    }

    public override void Retract(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y)
    {
        y.SetSum(x, t, v);
        if (Orthonormal.IsResolved<T>(y)) QR.Orthonormalize<T>(y, y);
        else y.SetNaN();
    }

    // With X + tV = YR and Z = WR⁻¹, the derivative is Z − YU, for the upper triangular U with a real diagonal that
    // makes YᴴZ − U skew-Hermitian.
    public override void VectorTransport(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, ReadOnlyMatrixView<T> y, MatrixView<T> w)
    {
        int p = Columns;
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], (Rows + p) * p);
        MatrixView<T> moved = scratch.Matrix(Rows, p), r = scratch.Matrix(p, p), u = r;
        moved.SetSum(x, t, v);
        r.SetAdjointProduct(y, moved);
        for (int j = 0; j < p; j++)
        {
            if (j > 0) w.ColumnRange(j, 1).AddProduct(-1, w.ColumnRange(0, j), r.Slice(0, j, j, 1));
            w.ScaleColumn(j, 1 / Scalar.Real(r[j, j]));
        }

        u.SetAdjointProduct(y, w);
        for (int j = 0; j < p; j++)
        {
            u[j, j] = Scalar.FromReal<T>(Scalar.Real(u[j, j]));
            for (int i = 0; i < j; i++)
                (u[i, j], u[j, i]) = (u[i, j] + Scalar.Conjugate(u[j, i]), T.Zero);
        }

        w.AddProduct(-1, y, u);
    }

    public override void Project(ReadOnlyMatrixView<T> x, MatrixView<T> w)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Columns * Columns);
        var normal = scratch.Matrix(Columns, Columns);
        normal.SetAdjointProduct(x, w);
        normal.KeepHermitian();
        w.AddProduct(-1, x, normal);
    }

    public override void ConvertGradient(ReadOnlyMatrixView<T> x, MatrixView<T> g)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Columns * Columns);
        var overlap = scratch.Matrix(Columns, Columns);
        overlap.SetAdjointProduct(g, x);
        g.AddProduct(-1, x, overlap);
        g.Scale(1 / weight);
    }

    // ⟨Hess[V], W⟩ = Re tr(HᴴW − GᴴΓ(V, W)), where 2Γ(V, W) = (VWᴴ + WVᴴ)X + X(VᴴΠW + WᴴΠV) and Π = I − XXᴴ. As a
    // function of W, this has the Euclidean gradient H − (XGᴴV + GXᴴV)/2 − ΠV herm(XᴴG).
    public override void ConvertHessian(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> g, ReadOnlyMatrixView<T> v, MatrixView<T> h)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], (Rows + Columns) * Columns);
        MatrixView<T> small = scratch.Matrix(Columns, Columns), outside = scratch.Matrix(Rows, Columns);
        small.SetAdjointProduct(g, v);
        h.AddProduct(-0.5, x, small);
        small.SetAdjointProduct(x, v);
        h.AddProduct(-0.5, g, small);
        v.CopyTo(outside);
        outside.AddProduct(-1, x, small);
        small.SetAdjointProduct(x, g);
        small.KeepHermitian();
        h.AddProduct(-1, outside, small);
        ConvertGradient(x, h);
    }

    public override void RandomPoint(Random random, MatrixView<T> x)
    {
        Matrix.FillGaussian(random, x);
        QR.Orthonormalize<T>(x, x);
    }

    public override double Defect(ReadOnlyMatrixView<T> x) => Orthonormal.Defect(x);

    public override string? ProjectPoint(MatrixView<T> x)
    {
        double defect = Defect(x);
        if (defect <= RoundingDefect && Orthonormal.TryRepair(x)) return null;
        return FormattableString.Invariant(
            $"does not have orthonormal columns: their inner products are off by up to {defect:G2}");
    }
}
