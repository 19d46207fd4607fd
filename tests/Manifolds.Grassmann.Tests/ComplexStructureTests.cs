namespace Manifolds.Grassmann.Tests;

/// <summary>Cases that go wrong when a conjugate is missing.</summary>
public sealed class ComplexStructureTests : Fixture<Complex>
{
    private static readonly Complex I = Complex.ImaginaryOne;
    private static readonly Grassmannian<Complex> Lines = new(2, 1);
    private static readonly Matrix<Complex> E1 = Matrix.FromColumn<Complex>(1, 0), E2 = Matrix.FromColumn<Complex>(0, 1);

    [Fact]
    public void A_phase_keeps_a_line_and_conjugation_does_not()
    {
        Matrix<Complex> u = Matrix.FromColumn<Complex>(1, I) / Math.Sqrt(2);
        Close(0, Lines.Distance(u, Complex.FromPolarCoordinates(1, 0.7) * u), 2 * Epsilon);
        Close(Math.PI / 2, Lines.Distance(u, u.Conjugate()), 2 * Epsilon);
    }

    [Fact]
    public void The_metric_is_real() => Assert.Equal(0, Lines.Inner(E1, E2, I * E2));

    [Fact]
    public void Transport_along_an_imaginary_direction() =>
        Close(Matrix.FromColumn<Complex>(I * Math.Sin(0.5), Math.Cos(0.5)), Lines.Transport(E1, 0.5 * I * E2, 1, E2),
            2 * Epsilon);
}
