namespace Manifolds.Optimization.Tests;

/// <summary>The unit sphere in ℝⁿ on plain arrays, which counts its geodesics and transports.</summary>
internal sealed class ArraySphere(int size) : ArraySpace(size), IRetraction<double[], double[]>
{
    public int Exps { get; private set; }

    public int Transports { get; private set; }

    public override int Dimension => AmbientDimension - 1;

    public static double[] Unit(params double[] vector) => [.. vector.Select(x => x / Math.Sqrt(Dot(vector, vector)))];

    public double[] Random(int seed)
    {
        var random = new Random(seed);
        return Unit([.. Enumerable.Range(0, AmbientDimension).Select(_ => random.NextDouble() - 0.5)]);
    }

    public override void Exp(in double[] point, in double[] direction, double time, ref double[] destination)
    {
        Exps++;
        double speed = Math.Sqrt(Dot(direction, direction)), angle = time * speed;
        Combine(Math.Cos(angle), point, speed > 0 ? Math.Sin(angle) / speed : 0, direction, ref destination);
        this.Scale(1 / Math.Sqrt(Dot(destination, destination)), destination, ref destination);
    }

    public override void Transport(
        in double[] point, in double[] direction, double time, in double[] vector, ref double[] destination)
    {
        Transports++;
        double speed = Math.Sqrt(Dot(direction, direction)), angle = time * speed;
        double along = Dot(direction, vector) / speed;
        Combine(-along * Math.Sin(angle), point, along * (Math.Cos(angle) - 1) / speed, direction, ref destination);
        Combine(1, destination, 1, vector, ref destination);
    }

    public override void Project(in double[] point, in double[] vector, ref double[] destination) =>
        Combine(1, vector, -Dot(point, vector), point, ref destination);

    public override void ConvertHessian(
        in double[] point, in double[] euclideanGradient, in double[] euclideanHessian, in double[] direction,
        ref double[] destination)
    {
        Combine(1, euclideanHessian, -Dot(point, euclideanGradient), direction, ref destination);
        Project(point, destination, ref destination);
    }

    public void Retract(in double[] point, in double[] direction, double time, ref double[] destination)
    {
        Combine(1, point, time, direction, ref destination);
        this.Scale(1 / Math.Sqrt(Dot(destination, destination)), destination, ref destination);
    }

    public void VectorTransport(
        in double[] point, in double[] direction, double time, in double[] endpoint, in double[] vector,
        ref double[] destination) => Project(endpoint, vector, ref destination);
}
