namespace Manifolds.Optimization.Tests;

/// <summary>Costs whose minimizers are known.</summary>
internal static class Problems
{
    public static ArraySpace Line { get; } = new(1);

    public static ArraySpace Plane { get; } = new(2);

    /// <summary>Least at (1, 1), where it is 0.</summary>
    public static IObjective<double[], double[]> Rosenbrock { get; } = Objective.Of(
        Plane,
        x => 100 * Math.Pow(x[1] - x[0] * x[0], 2) + Math.Pow(1 - x[0], 2),
        x => [-400 * x[0] * (x[1] - x[0] * x[0]) - 2 * (1 - x[0]), 200 * (x[1] - x[0] * x[0])]);

    public static IObjective<double[], double[]> Scalar(Func<double, double> cost, Func<double, double> slope) =>
        Objective.Of(Line, x => cost(x[0]), x => [slope(x[0])]);

    /// <summary>Numbers from 1 to the condition, in geometric progression.</summary>
    public static double[] Spectrum(int size, double condition) =>
        [.. Enumerable.Range(0, size).Select(i => Math.Pow(condition, i / (size - 1.0)))];

    /// <summary>xᵀ diag(values) x.</summary>
    public static IHessianObjective<double[], double[]> Diagonal(ArraySpace space, params double[] values)
    {
        return Objective.FromEuclidean(
            space,
            (in x, ref gradient) => ArraySpace.Dot(x, Apply(x, gradient)) / 2,
            (in _, in direction, ref image) => Apply(direction, image));

        double[] Apply(double[] x, double[] image)
        {
            for (int i = 0; i < x.Length; i++)
                image[i] = 2 * values[i] * x[i];
            return image;
        }
    }

    /// <summary>
    /// xᵀQ diag(values) Qx + shift for the reflection Q in a unit vector, so that rounding reaches every coordinate.
    /// </summary>
    public static IObjective<double[], double[]> Reflected(
        ArraySpace space, double[] normal, double[] values, double shift = 0) =>
        Objective.FromEuclidean(space, (in x, ref gradient) =>
        {
            space.Combine(1, x, -2 * ArraySpace.Dot(normal, x), normal, ref gradient);
            for (int i = 0; i < x.Length; i++)
                gradient[i] *= 2 * values[i];
            space.Combine(1, gradient, -2 * ArraySpace.Dot(normal, gradient), normal, ref gradient);
            return ArraySpace.Dot(x, gradient) / 2 + shift;
        });

    /// <summary>The distance from the line of Qe₁, where <see cref="Reflected"/> is least on the sphere.</summary>
    public static double ErrorOfReflected(double[] normal, double[] x) =>
        Math.Sqrt(x.Select((value, i) => value - 2 * ArraySpace.Dot(normal, x) * normal[i]).Skip(1).Sum(v => v * v));
}
