using Manifolds;
using Manifolds.Optimization;
using Vector = (double X, double Y, double T);

var plane = new HyperbolicPlane();
LawReport report = ManifoldLaws.Check(
    plane,
    randomPoint: random => HyperbolicPlane.Lift(random.NextDouble() - 0.5, random.NextDouble() - 0.5),
    randomTangent: (p, random) => HyperbolicPlane.Tangent(p, (random.NextDouble() - 0.5, random.NextDouble() - 0.5, 0)),
    separation: (p, q) => double.Hypot(p.X - q.X, p.Y - q.Y));
Console.WriteLine(report);

// The point with the least sum of cosh(distance) = −⟨p, site⟩ to three sites is their sum, scaled onto the sheet.
Vector[] sites = [HyperbolicPlane.Lift(2, 0), HyperbolicPlane.Lift(-1, 3), HyperbolicPlane.Lift(0, -1)];
Vector sum = (sites.Sum(s => s.X), sites.Sum(s => s.Y), sites.Sum(s => s.T));
var objective = Objective.Of(
    plane, p => -HyperbolicPlane.Dot(p, sum), p => HyperbolicPlane.Tangent(p, (-sum.X, -sum.Y, -sum.T)));
var result = ConjugateGradient.Minimize(plane, objective, sites[0]);

double scale = Math.Sqrt(-HyperbolicPlane.Dot(sum, sum));
Console.WriteLine($"{result.Stop} at ({result.Point.X:F12}, {result.Point.Y:F12}) in {result.Iterations} iterations");
Console.WriteLine($"Exact:       ({sum.X / scale:F12}, {sum.Y / scale:F12})");
return report.Passed && result.Converged ? 0 : 1;

/// <summary>The sheet ⟨p, p⟩ = −1, T > 0, under the Minkowski product XX′ + YY′ − TT′.</summary>
internal sealed class HyperbolicPlane : IRiemannianManifold<Vector, Vector>
{
    public int Dimension => 2;
    public double Epsilon => Math.ScaleB(1, -52);

    public static double Dot(Vector a, Vector b) => a.X * b.X + a.Y * b.Y - a.T * b.T;
    public static Vector Lift(double x, double y) => (x, y, Math.Sqrt(1 + x * x + y * y));
    public static Vector Tangent(Vector p, Vector v) => Sum(1, v, Dot(p, v), p);
    private static Vector Sum(double a, Vector u, double b, Vector v) =>
        (a * u.X + b * v.X, a * u.Y + b * v.Y, a * u.T + b * v.T);

    public Vector CreatePoint() => default;
    public Vector CreateTangent() => default;
    public void Copy(in Vector source, ref Vector destination) => destination = source;
    public double Inner(in Vector point, in Vector left, in Vector right) => Dot(left, right);
    public void Combine(double leftScale, in Vector left, double rightScale, in Vector right, ref Vector destination) =>
        destination = Sum(leftScale, left, rightScale, right);

    public void Exp(in Vector point, in Vector direction, double time, ref Vector destination)
    {
        double speed = Math.Sqrt(Math.Abs(Dot(direction, direction)));
        Vector end = Sum(Math.Cosh(time * speed), point, speed == 0 ? 0 : Math.Sinh(time * speed) / speed, direction);
        destination = Lift(end.X, end.Y); // Recomputing T keeps rounding errors from building up.
    }

    public void Transport(in Vector point, in Vector direction, double time, in Vector vector, ref Vector destination)
    {
        Vector end = this.Exp(point, direction, time);
        destination = Sum(1, vector, Dot(end, vector) / (1 - Dot(point, end)), Sum(1, point, 1, end));
    }
}
