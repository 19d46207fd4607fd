namespace Manifolds.Catalog;

/// <summary>
/// A geodesic stays in the span of its point and its velocity, so everything happens in a frame F = [X Q] of
/// min(2p, n) columns.
/// </summary>
internal sealed class StiefelGeometry<T>(int rows, int columns) : FrameGeometry<T>(rows, columns, 1)
    where T : unmanaged, INumberBase<T>
{
    // The curvature is at most 5/4 over the reals and at most 4 over the complex numbers. No closed geodesic is short
    // enough to lower the injectivity radius below π/√curvature.
    public override double UniquenessRadius => Math.PI / 2 / Math.Sqrt(Scalar.IsComplex<T>() ? 4 : 1.25);

    public override string LogFailure => "The Stiefel logarithm did not converge: the points are too far apart.";

    private int Width => Math.Min(2 * Columns, Rows);

    public override void Exp(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], (Rows + Width) * Width);
        MatrixView<T> frame = scratch.Matrix(Rows, Width), turn = scratch.Matrix(Width, Width);
        Turn(x, v, t, frame, turn);
        y.SetProduct(frame, turn.ColumnRange(0, Columns));
        if (!Orthonormal.TryRepair(y)) y.SetNaN();
    }

    // W + F(E − I)FᴴW is the unitary map that carries X along the geodesic, applied to W.
    public override void Transport(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> w)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], (Rows + Width + 2 * Columns) * Width);
        MatrixView<T> frame = scratch.Matrix(Rows, Width), turn = scratch.Matrix(Width, Width);
        MatrixView<T> inside = scratch.Matrix(Width, Columns), change = scratch.Matrix(Width, Columns);
        Turn(x, v, t, frame, turn);
        turn.AddIdentity(-1);
        inside.SetAdjointProduct(frame, w);
        change.SetProduct(turn, inside);
        w.AddProduct(1, frame, change);
    }

    public override bool TryLog(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> y, MatrixView<T> v)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], (Rows + Width + Columns) * Width);
        MatrixView<T> frame = scratch.Matrix(Rows, Width), log = scratch.Matrix(Width, Width);
        var target = scratch.Matrix(Width, Columns);

        // FᴴY = [I; 0] + Fᴴ(Y − X), which keeps the relative accuracy of small distances.
        v.SetSum(y, -1, x);
        if (!TryExtend(x, v, frame)) return false;
        target.SetAdjointProduct(frame, v);
        target.AddIdentity(1);
        if (!StiefelLogarithm.TryCompute<T>(target, log)) return false;
        v.SetProduct(frame, log.ColumnRange(0, Columns));
        return true;
    }

    /// <summary>The frame, and E = exp t[A, −Bᴴ; B, 0] for [A; B] = FᴴV. Both are NaN if an input is.</summary>
    private void Turn(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> frame, MatrixView<T> turn)
    {
        using var scratch = new Scratch<T>(stackalloc T[Scratch.StackLength], Width * Width);
        var generator = scratch.Matrix(Width, Width);
        if (!TryExtend(x, v, frame)) frame.SetNaN();
        generator.Clear();
        generator.ColumnRange(0, Columns).SetAdjointProduct(frame, v);
        if (Width > Columns) generator.Slice(Columns, 0, Width - Columns, Columns).Scale(2);
        generator.KeepSkew();
        generator.Scale(t);
        Orthonormal.Exponential<T>(generator, turn);
    }

    /// <summary>Extends X to an orthonormal frame that spans V too, whatever the rank of V.</summary>
    private bool TryExtend(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, MatrixView<T> frame)
    {
        // A square frame spans everything, so it needs no more of V than fits.
        x.CopyTo(frame.ColumnRange(0, Columns));
        if (Width > Columns) v.Slice(0, 0, Rows, Width - Columns).CopyTo(frame.ColumnRange(Columns, Width - Columns));
        if (!Matrix.IsFinite<T>(frame)) return false;
        if (Width > Columns) frame.ColumnRange(Columns, Width - Columns).TryBalance();
        QR.Orthonormalize<T>(frame, frame);
        x.CopyTo(frame.ColumnRange(0, Columns));
        return true;
    }
}
