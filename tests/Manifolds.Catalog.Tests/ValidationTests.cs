namespace Manifolds.Catalog.Tests;

public abstract class ValidationTests<T> : Fixtures<T> where T : unmanaged, INumberBase<T>
{
    [Fact]
    public void Rounded_data_is_projected() => ForEach(m =>
    {
        foreach (var round in new Func<double, double>[] { value => (float)value, value => Math.Round(value, 4) })
        {
            var x = m.RandomPoint(Random);
            var data = Matrix.Create(
                x.Rows, x.Columns, (i, j) => Number(round(Scalar.Real(x[i, j])), round(Scalar.Imaginary(x[i, j]))));
            var point = m.ProjectPoint(data);
            Assert.True(m.Contains(point));
            Near(x, point, 2 * Matrix.FrobeniusNorm<T>(x - data) + 16 * Epsilon);
        }
    });

    [Fact]
    public void Data_that_is_not_finite_or_has_the_wrong_shape_is_refused() => ForEach(m =>
    {
        var x = m.RandomPoint(Random);
        AssertRefused(m, new(x.Rows + 1, x.Columns), $"{x.Rows + 1}×{x.Columns}");
        AssertRefused(m, default, "0×0");
        x[0, 0] = Number(double.NaN);
        AssertRefused(m, x, "NaN");
        x[0, 0] = Number(double.NegativeInfinity);
        AssertRefused(m, x, "infinit");
    });

    [Fact]
    public void A_direction_may_have_any_length_but_zero()
    {
        var m = new Sphere<T>(2);
        double tiniest = Epsilon < 1e-10 ? double.Epsilon : float.Epsilon;
        double largest = Epsilon < 1e-10 ? double.MaxValue : float.MaxValue;
        foreach (double unit in new[] { tiniest, 1e-26, 7, largest / 4 })
            Near(Column(0.6, -0.8), m.ProjectPoint(Column(3 * unit, -4 * unit)), 2 * Epsilon);
        Assert.False(m.Contains(Column(0.6, 0.801)));
        AssertRefused(m, Column(0, 0), "zero");
        AssertRefused(new Oblique<T>(2, 2), Diagonal(5, 0), "column at index 1 that is zero");
    }

    [Fact]
    public void Frames_must_be_orthonormal_and_rotations_proper()
    {
        AssertRefused(new Stiefel<T>(2, 2), Diagonal(1, 1.01), "orthonormal");
        AssertRefused(new Stiefel<T>(3, 2), new(3, 2), "orthonormal");
        AssertRefused(Group(2), Diagonal(1e30, 1), "orthonormal");
        if (!IsComplex) AssertRefused(Group(3), Turn(3, 0.4) * Diagonal(1, 1, -1), "reflection");
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-26)]
    public void Covariances_must_be_Hermitian_and_definite_in_any_units(double unit)
    {
        var m = new PositiveDefinite<T>(3);
        Matrix<T> lopsided = Diagonal(unit, unit, unit), rounded = lopsided.Clone();
        (lopsided[0, 2], lopsided[2, 0]) = IsComplex ? (Number(0, unit / 2), Number(0, unit / 2)) : (Number(unit / 2), T.Zero);
        (rounded[0, 2], rounded[2, 0]) = (Number(0.1234 * unit), Number(0.1235 * unit));
        Assert.True(m.Contains(m.ProjectPoint(rounded)));
        Assert.True(m.Contains(Diagonal(unit, 1e-9 * unit, 1e9 * unit)));
        AssertRefused(m, lopsided, "Hermitian");
        AssertRefused(m, Diagonal(unit, -1e-3 * unit, unit), "not positive definite");
        AssertRefused(m, Diagonal(unit, 0, unit), "not positive definite");
        Assert.Equal(
            "target", Assert.Throws<ArgumentException>(() => m.Distance(Diagonal(1, 1, 1), Diagonal(1, -1, 1))).ParamName);
        for (int trial = 0; trial < 100; trial++)
        {
            var twoSnapshots = Matrix.Gaussian<T>(3, 2, Random);
            AssertRefused(m, Times(unit, twoSnapshots * twoSnapshots.Adjoint()), "not positive definite");
        }
    }

    private static void AssertRefused(IStandardManifold<Matrix<T>, Matrix<T>> m, Matrix<T> data, string words)
    {
        Assert.False(m.Contains(data));
        Assert.Contains(words, Assert.Throws<ArgumentException>(() => m.ProjectPoint(data)).Message);

        var same = data.Clone();
        if ((same.Rows, same.Columns) != (m.CreatePoint().Rows, m.CreatePoint().Columns)) return;
        Assert.False(m.TryProjectPoint(same, ref same, out _));
        Assert.Equal(data.Span.ToArray(), same.Span.ToArray());
    }
}
