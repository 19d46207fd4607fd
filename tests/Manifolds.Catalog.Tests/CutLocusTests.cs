namespace Manifolds.Catalog.Tests;

public abstract class CutLocusTests<T> : Fixtures<T> where T : unmanaged, INumberBase<T>
{
    private static readonly double[] Gaps = [0, 1e-17, 1e-16, 1e-15, 1e-12, 1e-8, 1e-7, 1e-6, 1e-4, 0.01, 0.7, 1.2];

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(9)]
    public void The_sphere_has_a_logarithm_at_and_near_the_antipode(int n)
    {
        var m = new Sphere<T>(n);
        AssertReaches(m, Matrix.Identity<T>(n, 1), -Matrix.Identity<T>(n, 1), Math.PI);
        foreach (double gap in Gaps)
        {
            var x = m.RandomPoint(Random);
            AssertReaches(m, x, -x, Math.PI);
            AssertReaches(m, x, Times(-1 - 4 * Epsilon, x), Math.PI);
            AssertReaches(m, x, m.Exp(x, m.RandomTangent(x, Random), Math.PI - gap), Math.PI - gap);
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    [InlineData(7)]
    [InlineData(10)]
    public void Groups_have_a_logarithm_at_and_near_half_turns(int n)
    {
        var m = Group(n);
        for (int trial = 0; trial < 60; trial++)
        {
            double[] angles =
                [.. Enumerable.Range(0, n / 2).Select(_ => Math.PI - (trial < 2 ? 0 : Gaps[Random.Next(Gaps.Length)]))];
            var (x, axes) = trial == 0 ? (Turn(n), Turn(n)) : (m.RandomPoint(Random), m.RandomPoint(Random));
            double distance = Math.Sqrt((IsComplex ? 2 : 1) * angles.Sum(angle => angle * angle));
            AssertReaches(m, x, x * axes * Turn(n, angles) * axes.Adjoint(), distance);
        }
    }

    [Fact]
    public void One_eigenvalue_of_minus_one_is_a_half_turn_or_a_reported_failure()
    {
        var m = new UnitaryGroup<T>(3);
        var x = m.RandomPoint(Random);
        if (IsComplex)
        {
            AssertReaches(m, x, x * Diagonal(1, -1, 1), Math.PI);
            AssertReaches(new Torus<T>(2), Column(1, -1), Column(-1, 1), Math.PI * Math.Sqrt(2));
            return;
        }

        AssertFails(m, x, x * Diagonal(1, -1, 1));
        AssertFails(new Stiefel<T>(3, 3), x, -x);
        AssertFails(new Sphere<T>(1), Column(1), Column(-1));
    }

    [Fact]
    public void The_opposite_frame_has_a_valid_logarithm()
    {
        var x = Matrix.Identity<T>(3, 2);
        AssertReaches(new Stiefel<T>(3, 2), x, -x, Math.PI);
        if (!IsComplex) AssertReaches(new Stiefel<T>(3, 2), x, x * Diagonal(1, -1), Math.PI);
    }

    [Theory]
    [InlineData(3, 2)]
    [InlineData(6, 2)]
    [InlineData(7, 5)]
    [InlineData(12, 4)]
    public void The_Stiefel_logarithm_is_found_inside_the_proven_radius_and_is_valid_beyond(int n, int p)
    {
        var m = new Stiefel<T>(n, p);
        int found = 0;
        for (int trial = 0; trial < 20; trial++)
        {
            Matrix<T> x = m.RandomPoint(Random), y = m.RandomPoint(Random), log = m.CreateTangent();
            double length = 1.95 * m.UniquenessRadius;
            AssertReaches(m, x, m.Exp(x, m.RandomTangent(x, Random), length), length);
            if (!m.TryLog(x, y, ref log)) continue;
            Near(y, m.Exp(x, log), 32 * n * Epsilon);
            found++;
        }

        Assert.InRange(found, 18, 20);
    }

    private static void AssertReaches(MatrixManifold<T> m, Matrix<T> x, Matrix<T> y, double distance)
    {
        double tolerance = 32 * m.Rows * Epsilon;
        var log = m.Log(x, y);
        Near(distance, m.Norm(x, log), tolerance);
        Near(distance, m.Distance(x, y), tolerance);
        Near(log, m.Project(x, log), tolerance);
        Near(y, m.Exp(x, log), tolerance);
    }

    private static void AssertFails(MatrixManifold<T> m, Matrix<T> x, Matrix<T> y)
    {
        var log = m.CreateTangent();
        Assert.False(m.TryLog(x, y, ref log));
        Assert.Throws<ArithmeticException>(() => m.Distance(x, y));
    }
}
