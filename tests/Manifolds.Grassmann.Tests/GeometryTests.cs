namespace Manifolds.Grassmann.Tests;

public abstract class GeometryTests<T> : Fixture<T>
    where T : unmanaged, INumberBase<T>
{
    [SeededProperty]
    public void Exp_undoes_Log(int seed)
    {
        var random = new Random(seed);
        var manifold = AnyShape(random);
        Matrix<T> x = manifold.RandomPoint(random), y = manifold.RandomPoint(random);
        SameSubspace(y, manifold.Exp(x, manifold.Log(x, y)), 50 * Epsilon);
    }

    [SeededProperty]
    public void Log_undoes_Exp(int seed)
    {
        var random = new Random(seed);
        var manifold = AnyShape(random);
        Matrix<T> x = manifold.RandomPoint(random);
        Matrix<T> v = Number(1.3 * Math.Pow(10, -random.Next(6))) * manifold.RandomTangent(x, random);
        Close(v, manifold.Log(x, Scramble(manifold.Exp(x, v), random)), 50 * Epsilon);
    }

    [SeededProperty]
    public void Transport_is_an_isometry_onto_the_new_tangent_space(int seed)
    {
        var random = new Random(seed);
        var manifold = AnyShape(random);
        Matrix<T> x = manifold.RandomPoint(random), d = manifold.RandomTangent(x, random);
        Matrix<T> a = manifold.RandomTangent(x, random), b = manifold.RandomTangent(x, random);
        double time = 3 * random.NextDouble();
        Matrix<T> y = manifold.Exp(x, d, time), movedA = manifold.Transport(x, d, time, a);
        Close(manifold.Inner(x, a, b), manifold.Inner(y, movedA, manifold.Transport(x, d, time, b)), 50 * Epsilon);
        Close(0, Matrix.FrobeniusNorm<T>(y.Adjoint() * movedA), 50 * Epsilon);
    }

    [SeededProperty]
    public void Distance_depends_on_neither_basis_nor_frame(int seed)
    {
        var random = new Random(seed);
        var manifold = AnyShape(random);
        Matrix<T> x = manifold.RandomPoint(random), y = manifold.RandomPoint(random), q = Unitary(manifold.Rows, random);
        double distance = manifold.Distance(x, y);
        Close(distance, manifold.Distance(Scramble(q * y, random), Scramble(q * x, random)), 50 * Epsilon);
        Close(distance, Math.Sqrt(Subspace.PrincipalAngles(x, y).Sum(a => a * a)), 50 * Epsilon);
    }

    [Theory]
    [InlineData(3e-10, 4e-10)]
    [InlineData(0.3, Math.PI / 2)]
    [InlineData(0.3, Math.PI / 2 - 0.3)]
    [InlineData(1e-10, Math.PI / 2 - 1e-10)]
    [InlineData(Math.PI / 2, Math.PI / 2)]
    [InlineData(0.7, 0.7)]
    [InlineData(0, 0)]
    public void Known_angles_come_back_from_every_operation(double a, double b)
    {
        var random = new Random(1);
        var manifold = new Grassmannian<T>(5, 2);
        Matrix<T> frame = Unitary(5, random), x = Tilt(frame, 0, 0), y = Scramble(Tilt(frame, a, b), random);
        double[] angles = Subspace.PrincipalAngles(x, y);
        Close(a, angles[0], 4.5 * Epsilon);
        Close(b, angles[1], 4.5 * Epsilon);
        Close(double.Hypot(a, b), manifold.Distance(x, y), 8 * Epsilon);
        Close(double.Hypot(a, b), manifold.Norm(x, manifold.Log(x, y)), 8 * Epsilon);
        SameSubspace(y, manifold.Exp(x, manifold.Log(x, y)), 16 * Epsilon);
    }

    [Fact]
    public void Interpolation_scales_every_angle()
    {
        var random = new Random(2);
        Matrix<T> frame = Unitary(6, random);
        Matrix<T> point = new Grassmannian<T>(6, 2).Interpolate(Tilt(frame, 0, 0), Scramble(Tilt(frame, 1.2, 0.4), random), 0.25);
        SameSubspace(Tilt(frame, 0.3, 0.1), point, 16 * Epsilon);
    }

    [Fact]
    public void Thousands_of_steps_do_not_drift()
    {
        var random = new Random(3);
        var manifold = new Grassmannian<T>(7, 3);
        Matrix<T> x = manifold.RandomPoint(random);
        for (int step = 0; step < 3000; step++)
            x = manifold.Exp(x, manifold.RandomTangent(x, random), step % 100 == 0 ? 1e4 : 0.3);
        Close(Matrix.Identity<T>(3), x.Adjoint() * x, 8 * Epsilon);
    }

    [Fact]
    public void A_step_that_overflows_gives_NaN_and_no_exception()
    {
        var random = new Random(4);
        var manifold = new Grassmannian<T>(4, 2);
        Matrix<T> x = manifold.RandomPoint(random), d = manifold.RandomTangent(x, random);
        Assert.False(Matrix.IsFinite<T>(manifold.Exp(x, d, 1e200)));
        Assert.False(Matrix.IsFinite<T>(manifold.Transport(x, d, 1e200, d)));
    }

    [Fact]
    public void A_tiny_direction_for_a_long_time_is_an_ordinary_step()
    {
        var random = new Random(5);
        var manifold = new Grassmannian<T>(4, 2);
        Matrix<T> x = manifold.RandomPoint(random), d = manifold.RandomTangent(x, random);
        Close(manifold.Exp(x, d), manifold.Exp(x, Number(1e-26) * d, 1e26), 16 * Epsilon);
    }

    [Fact]
    public void The_dominant_subspace_of_snapshots_is_their_signal_subspace()
    {
        var random = new Random(6);
        Matrix<T> left = Unitary(6, random), right = Unitary(9, random);
        Matrix<T> snapshots = left * Matrix.Create(6, 9, (i, j) => Number(i != j ? 0 : i < 2 ? 5 - i : 0.1)) * right;
        SameSubspace(Tilt(left, 0, 0), Subspace.Dominant(snapshots, 2), 50 * Epsilon);
    }

    [Theory]
    [InlineData(5, 1)]
    [InlineData(8, 3)]
    [InlineData(90, 20)]
    public void Operations_allocate_nothing(int n, int m)
    {
        var random = new Random(7);
        var manifold = new Grassmannian<T>(n, m);
        Matrix<T> x = manifold.RandomPoint(random), y = manifold.RandomPoint(random);
        Matrix<T> v = manifold.CreateTangent(), w = manifold.CreateTangent(), z = manifold.CreatePoint();
        double[] angles = new double[m];
        Allocation.AssertNone(() =>
        {
            manifold.Log(x, y, ref v);
            manifold.Exp(x, v, 0.01, ref z);
            manifold.Exp(x, v, 1, ref z);
            manifold.Transport(x, v, 1, v, ref w);
            manifold.Retract(x, v, 1, ref z);
            manifold.VectorTransport(x, v, 1, z, v, ref w);
            manifold.Distance(x, y);
            Subspace.PrincipalAngles(x, y, angles);
        });
    }
}
