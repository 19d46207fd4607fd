namespace Manifolds.LinearAlgebra.Tests;

/// <summary>The Hermitian eigendecomposition, functions of Hermitian matrices, and the Takagi factorization.</summary>
public abstract class SpectralTests<T> where T : unmanaged, INumberBase<T>
{
    private static readonly int[] Sizes = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 16, 21];

    [Fact]
    public void Eigen_finds_known_spectra_of_either_sign()
    {
        var random = new Random(3);
        foreach (int n in Sizes)
        {
            foreach (var (name, spectrum) in Check<T>.Spectra(n))
            {
                var basis = Check<T>.Basis(n, n, random);
                foreach (double scale in Check<T>.Scales)
                {
                    double[] signed = [.. spectrum.Select(x => x * scale * (random.Next(3) == 0 ? -1 : 1))];
                    var a = Check<T>.Narrow(Check<T>.Product(basis, Operand.Plain, basis, Operand.Adjoint, signed));
                    string label = $"{n} {name} at {scale}";
                    Check<T>.Close([.. signed.Order()], Decomposed(a, label), Bound(n), label);
                }
            }
        }
    }

    [Fact]
    public void Eigen_takes_the_Hermitian_part_of_structured_matrices()
    {
        foreach (int n in Sizes)
        {
            foreach (var (name, a) in Check<T>.Patterns(n, n, new Random(n)))
            {
                var values = Decomposed(a + a.Adjoint(), $"{n} {name}");
                Check<T>.Close(values, HermitianEigen.Of(a + a).Values, Bound(n), $"{n} {name}");
            }
        }
    }

    [Fact]
    public void Eigen_matches_the_closed_form_of_the_second_difference_matrix()
    {
        const int n = 64;
        var a = Matrix.Create(n, n, (i, j) => Scalar.FromReal<T>(i == j ? 2 : Math.Abs(i - j) == 1 ? -1 : 0));
        double[] expected = [.. Enumerable.Range(1, n).Select(k => 2 - 2 * double.CosPi(k / (n + 1.0)))];
        Check<T>.Close(expected, Decomposed(a, "second difference"), 16);
    }

    [SeededProperty]
    public void The_square_root_squares_back_and_is_exactly_Hermitian(int seed, byte size)
    {
        int n = 1 + size % 12;
        var g = Matrix.Gaussian<T>(n + 4, n, new Random(seed));
        var a = g.Adjoint() * g;
        var root = HermitianEigen.Apply(a, Math.Sqrt);
        Check<T>.Close(Check<T>.Wide(a), Check<T>.Product(root, root), 2 * Bound(n));
        Assert.Equal(root.Span, root.Adjoint().Span);
        HermitianEigen.Apply<T>(a, Math.Sqrt, a);
        Assert.Equal(root.Span, a.Span);
    }

    [Fact]
    public void Compose_takes_thin_vectors()
    {
        var vectors = Matrix.Gaussian<T>(7, 3, new Random(4));
        var result = new Framed<T>(7, 7);
        HermitianEigen.Compose<T>(vectors, [2, -1, 0.5], result.View);
        var expected = Check<T>.Product(vectors, Operand.Plain, vectors, Operand.Adjoint, [2, -1, 0.5]);
        Check<T>.Close(expected, Check<T>.Wide(result.Content()), 4);
    }

    [Fact]
    public void Takagi_holds_with_repeated_and_zero_values()
    {
        var random = new Random(5);
        foreach (int n in Sizes)
        {
            foreach (var (name, spectrum) in Check<T>.Spectra(n))
            {
                var basis = Check<T>.Basis(n, n, random);
                foreach (double scale in Check<T>.Scales)
                {
                    double[] expected = [.. spectrum.Select(x => x * scale)], values = new double[n];
                    var a = Check<T>.Product(basis, Operand.Plain, basis, Operand.Transpose, expected);
                    var factor = new Framed<T>(Check<T>.Narrow(a));
                    Takagi.Decompose<T>(factor.View, factor.View, values);
                    var u = factor.Content();
                    string label = $"{n} {name} at {scale}";
                    Assert.Equal(values.Select(Math.Abs).OrderDescending(), values);
                    Check<T>.Orthonormal(u, Bound(n), label);
                    Check<T>.Close(expected, values, Bound(n), label);
                    Check<T>.Close(a, Check<T>.Product(u, Operand.Plain, u, Operand.Transpose, values), 2 * Bound(n), label);
                }
            }
        }
    }

    [Fact]
    public void Takagi_of_an_indefinite_real_matrix_needs_a_complex_scalar()
    {
        var exchange = Matrix.FromArray(new[,] { { T.Zero, T.One }, { T.One, T.Zero } });
        if (!Scalar.IsComplex<T>())
        {
            Check<T>.Refused("matrix", "complex scalar", () => Takagi.Of(exchange));
            return;
        }

        var (u, values) = Takagi.Of(exchange);
        Check<T>.Close([1, 1], values, 2);
        Check<T>.Close(exchange, u * u.Transpose(), 4);
    }

    private static double Bound(int n) => 4 + 2 * n;

    private static double[] Decomposed(Matrix<T> a, string label)
    {
        int n = a.Rows;
        Framed<T> input = new(a), output = new(n, n);
        var values = new double[n];
        HermitianEigen.Decompose<T>(input.View, values, output.View);
        var v = output.Content();
        Assert.Equal(a.Span, input.Content().Span);
        Assert.Equal(values.Order(), values);
        Check<T>.Orthonormal(v, Bound(n), label);
        Check<T>.Close(Check<T>.Wide(a), Check<T>.Product(v, Operand.Plain, v, Operand.Adjoint, values), Bound(n), label);
        return values;
    }
}

public sealed class FloatSpectralTests : SpectralTests<float>;
public sealed class DoubleSpectralTests : SpectralTests<double>;
public sealed class ComplexSpectralTests : SpectralTests<Complex>;
public sealed class ComplexSingleSpectralTests : SpectralTests<ComplexSingle>;
