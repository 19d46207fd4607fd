namespace Manifolds.Catalog.Tests;

/// <summary>A user's manifold with no optional capability: the unit circle in the complex plane.</summary>
internal class Circle : IRiemannianManifold<Complex, Complex>
{
    public virtual int Dimension => 1;

    public virtual double Epsilon => Scalar.Epsilon<double>();

    public static Complex DrawPoint(Random random) => Complex.FromPolarCoordinates(1, 7 * random.NextDouble());

    public static Complex DrawTangent(Complex point, Random random) => point * new Complex(0, random.NextDouble() - 0.5);

    public Complex CreatePoint() => default;

    public Complex CreateTangent() => default;

    public void Copy(in Complex source, ref Complex destination) => destination = source;

    public virtual double Inner(in Complex point, in Complex left, in Complex right) => (Complex.Conjugate(left) * right).Real;

    public void Combine(double leftScale, in Complex left, double rightScale, in Complex right, ref Complex destination) =>
        destination = leftScale * left + rightScale * right;

    public virtual void Exp(in Complex point, in Complex direction, double time, ref Complex destination) =>
        destination = Complex.FromPolarCoordinates(1, point.Phase + time * (direction / point).Imaginary);

    public virtual void Transport(in Complex point, in Complex direction, double time, in Complex vector,
        ref Complex destination) =>
        destination = vector * Complex.FromPolarCoordinates(1, time * (direction / point).Imaginary);
}

internal class LogarithmicCircle : Circle, ILogarithmicManifold<Complex, Complex>
{
    public virtual double UniquenessRadius => Math.PI / 2;

    public bool TryLog(in Complex point, in Complex target, ref Complex destination)
    {
        destination = point * new Complex(0, (target / point).Phase);
        return true;
    }

    public virtual double Distance(in Complex point, in Complex target) => Math.Abs((target / point).Phase);
}

internal class EmbeddedCircle : LogarithmicCircle, IEmbeddedManifold<Complex, Complex>
{
    public int AmbientDimension => 2;

    public void AmbientBasisVector(int index, ref Complex destination) => destination = new(1 - index, index);

    public void Project(in Complex point, in Complex vector, ref Complex destination) =>
        destination = point * new Complex(0, (vector / point).Imaginary);

    public virtual void ConvertGradient(in Complex point, in Complex euclideanGradient, ref Complex destination) =>
        Project(point, euclideanGradient, ref destination);

    public virtual void ConvertHessian(
        in Complex point, in Complex euclideanGradient, in Complex euclideanHessian, in Complex direction,
        ref Complex destination) =>
        Project(point, euclideanHessian - (euclideanGradient / point).Real * direction, ref destination);
}
