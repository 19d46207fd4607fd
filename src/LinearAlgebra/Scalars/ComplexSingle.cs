namespace Manifolds.LinearAlgebra;

/// <summary>A complex number in single precision, laid out as NumPy's <c>complex64</c>: real, then imaginary.</summary>
/// <param name="real">The real part.</param>
/// <param name="imaginary">The imaginary part.</param>
[StructLayout(LayoutKind.Sequential)]
public readonly partial struct ComplexSingle(float real, float imaginary) : ISignedNumber<ComplexSingle>
{
    /// <summary>The real part.</summary>
    public float Real { get; } = real;

    /// <summary>The imaginary part.</summary>
    public float Imaginary { get; } = imaginary;

    /// <summary>The modulus.</summary>
    public float Magnitude => (float)Scalar.Abs(this);

    /// <summary>The argument, in radians from −π to π.</summary>
    public float Phase => MathF.Atan2(Imaginary, Real);

    /// <inheritdoc/>
    public static ComplexSingle Zero => default;

    /// <inheritdoc/>
    public static ComplexSingle One => new(1, 0);

    /// <summary>The imaginary unit.</summary>
    public static ComplexSingle ImaginaryOne => new(0, 1);

    /// <summary>The real number as a complex one.</summary>
    public static implicit operator ComplexSingle(float value) => new(value, 0);

    /// <summary>Widens to double precision, exactly.</summary>
    public static implicit operator Complex(ComplexSingle value) => new(value.Real, value.Imaginary);

    /// <summary>Rounds to single precision.</summary>
    public static explicit operator ComplexSingle(Complex value) => new((float)value.Real, (float)value.Imaginary);

    /// <inheritdoc/>
    public static ComplexSingle operator +(ComplexSingle value) => value;

    /// <inheritdoc/>
    public static ComplexSingle operator -(ComplexSingle value) => new(-value.Real, -value.Imaginary);

    /// <inheritdoc/>
    public static ComplexSingle operator ++(ComplexSingle value) => value + One;

    /// <inheritdoc/>
    public static ComplexSingle operator --(ComplexSingle value) => value - One;

    /// <inheritdoc/>
    public static ComplexSingle operator +(ComplexSingle left, ComplexSingle right) =>
        new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    /// <inheritdoc/>
    public static ComplexSingle operator -(ComplexSingle left, ComplexSingle right) =>
        new(left.Real - right.Real, left.Imaginary - right.Imaginary);

    /// <inheritdoc/>
    [MethodImpl(AggressiveInlining)]
    public static ComplexSingle operator *(ComplexSingle left, ComplexSingle right) => new(
        left.Real * right.Real - left.Imaginary * right.Imaginary,
        left.Real * right.Imaginary + left.Imaginary * right.Real);

    /// <inheritdoc/>
    public static ComplexSingle operator /(ComplexSingle left, ComplexSingle right) =>
        (ComplexSingle)((Complex)left / (Complex)right);

    /// <inheritdoc/>
    public static bool operator ==(ComplexSingle left, ComplexSingle right) =>
        left.Real == right.Real && left.Imaginary == right.Imaginary;

    /// <inheritdoc/>
    public static bool operator !=(ComplexSingle left, ComplexSingle right) => !(left == right);

    /// <summary>The complex conjugate.</summary>
    public static ComplexSingle Conjugate(ComplexSingle value) => new(value.Real, -value.Imaginary);

    /// <inheritdoc/>
    public static bool IsFinite(ComplexSingle value) => float.IsFinite(value.Real) && float.IsFinite(value.Imaginary);

    /// <inheritdoc/>
    public static bool IsInfinity(ComplexSingle value) => Complex.IsInfinity(value);

    /// <inheritdoc/>
    public static bool IsNaN(ComplexSingle value) => Complex.IsNaN(value);

    /// <inheritdoc/>
    public bool Equals(ComplexSingle other) => Real.Equals(other.Real) && Imaginary.Equals(other.Imaginary);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => obj is ComplexSingle other && Equals(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Real, Imaginary);

    /// <summary>Writes <c>&lt;real; imaginary&gt;</c>, as <see cref="Complex"/> does.</summary>
    public override string ToString() => ToString(null, null);

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider) =>
        $"<{Real.ToString(format, formatProvider)}; {Imaginary.ToString(format, formatProvider)}>";
}
