namespace Manifolds.Catalog;

internal sealed class EuclideanGeometry<T>(int rows, int columns) : MatrixGeometry<T>(rows, columns)
    where T : unmanaged, INumberBase<T>
{
    public override int Dimension => AmbientDimension;

    public override double UniquenessRadius => double.PositiveInfinity;

    public override double LengthScale(ReadOnlyMatrixView<T> x) => Matrix.FrobeniusNorm(x);

    public override double Norm(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v) => Matrix.FrobeniusNorm(v);

    public override void Exp(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y) =>
        y.SetSum(x, t, v);

    public override bool TryLog(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> y, MatrixView<T> v)
    {
        v.SetSum(y, -1, x);
        return true;
    }

    public override void Retract(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> y) =>
        Exp(x, v, t, y);

    public override void RandomPoint(Random random, MatrixView<T> x) => Matrix.FillGaussian(random, x);

    public override double Defect(ReadOnlyMatrixView<T> x) => 0;

    public override string? ProjectPoint(MatrixView<T> x) => null;

    // In flat space, the remaining maps are the identity.
    public override void Transport(ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, MatrixView<T> w)
    {
    }

    public override void VectorTransport(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> v, double t, ReadOnlyMatrixView<T> y, MatrixView<T> w)
    {
    }

    public override void Project(ReadOnlyMatrixView<T> x, MatrixView<T> w)
    {
    }

    public override void ConvertHessian(
        ReadOnlyMatrixView<T> x, ReadOnlyMatrixView<T> g, ReadOnlyMatrixView<T> v, MatrixView<T> h)
    {
    }
}
