namespace Manifolds.Catalog;

internal sealed class SphereGeometry<T>(int length) : MatrixGeometry<T>(length, 1) where T : unmanaged, INumberBase<T>
{
    public override int Dimension => AmbientDimension - 1;

    public override double UniquenessRadius => Math.PI / 2;

    public override double Norm(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v) => Matrix.FrobeniusNorm(v);

    public override void Exp(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y)
    {
        double speed = Matrix.FrobeniusNorm(v);
        var (sin, cos) = Math.SinCos(t * speed);
        Matrix.Combine(cos, x, speed == 0 ? 0 : sin / speed, v, y);
        y.Normalize();
    }

    public override void Transport(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> w)
    {
        double speed = Matrix.FrobeniusNorm(v);
        if (speed == 0) return;
        double along = Matrix.Inner<T>(v, w) / speed;
        var (sin, cos) = Math.SinCos(t * speed);
        w.Add(along * (cos - 1) / speed, v);
        w.Add(-along * sin, x);
    }

    public override bool TryLog(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> y, MatrixView<T> v)
    {
        double cos = Matrix.Inner(x, y);
        if (Dimension == 0)
        {
            v.Clear();
            return cos > 0;
        }

        // y ∓ x has no rounding error where it is small, so the sine is accurate at both poles.
        v.SetSum(y, cos < 0 ? 1 : -1, x);
        Project(x, v);
        double sin = Matrix.FrobeniusNorm<T>(v);
        if (cos >= 0)
        {
            v.Scale(sin == 0 ? 0 : Math.Atan2(sin, cos) / sin);
            return true;
        }

        // Within rounding of the antipode, what is left may be noise, and any direction is a shortest one.
        if (sin <= Scalar.Epsilon<T>() / 4) SetTransverse(x, v);
        Project(x, v);
        v.Scale(Math.Atan2(sin, cos) / Matrix.FrobeniusNorm<T>(v));
        return true;
    }

    public override void Retract(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y)
    {
        y.SetSum(x, t, v);
        y.Normalize();
    }

    public override void VectorTransport(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, ReadOnlyMatrixView<T> y, MatrixView<T> w)
    {
        Project(y, w);
        w.Scale(1 / double.Hypot(1, t * Matrix.FrobeniusNorm(v)));
    }

    public override void Project(ReadOnlyMatrixView<T> x, MatrixView<T> w) => w.Add(-Matrix.Inner<T>(x, w), x);

    public override void ConvertHessian(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> g, ReadOnlyMatrixView<T> v, MatrixView<T> h)
    {
        h.Add(-Matrix.Inner(x, g), v);
        Project(x, h);
    }

    public override void RandomPoint(Random random, MatrixView<T> x)
    {
        Matrix.FillGaussian(random, x);
        x.Normalize();
    }

    public override double Defect(ReadOnlyMatrixView<T> x) => Math.Abs(Matrix.FrobeniusNorm(x) - 1);

    public override string? ProjectPoint(MatrixView<T> x)
    {
        if (!x.TryBalance()) return "is zero, so it has no direction";
        x.Normalize();
        return null;
    }

    /// <summary>A unit vector far from ±x: ix, or the axis on which a real x is smallest.</summary>
    private static void SetTransverse(ReadOnlyMatrixView<T> x, MatrixView<T> v)
    {
        if (Scalar.IsComplex<T>())
        {
            for (int i = 0; i < x.Rows; i++)
                v[i, 0] = x[i, 0] * Scalar.FromParts<T>(0, 1);
            return;
        }

        int least = 0;
        for (int i = 1; i < x.Rows; i++)
            if (Scalar.Abs(x[i, 0]) < Scalar.Abs(x[least, 0])) least = i;
        v.Clear();
        v[least, 0] = T.One;
    }
}
