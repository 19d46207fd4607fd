using System.Globalization;

namespace Manifolds.LinearAlgebra;

// The rest of the generic-math contract. Complex holds every value exactly, so it gives most of the answers.
public readonly partial struct ComplexSingle
{
    private const NumberStyles DefaultStyle = NumberStyles.Float | NumberStyles.AllowThousands;

    static int INumberBase<ComplexSingle>.Radix => 2;
    static ComplexSingle ISignedNumber<ComplexSingle>.NegativeOne => new(-1, 0);
    static ComplexSingle IAdditiveIdentity<ComplexSingle, ComplexSingle>.AdditiveIdentity => Zero;
    static ComplexSingle IMultiplicativeIdentity<ComplexSingle, ComplexSingle>.MultiplicativeIdentity => One;

    static ComplexSingle INumberBase<ComplexSingle>.Abs(ComplexSingle value) => value.Magnitude;
    static bool INumberBase<ComplexSingle>.IsCanonical(ComplexSingle value) => true;
    static bool INumberBase<ComplexSingle>.IsZero(ComplexSingle value) => value == Zero;
    static bool INumberBase<ComplexSingle>.IsComplexNumber(ComplexSingle value) => Complex.IsComplexNumber(value);
    static bool INumberBase<ComplexSingle>.IsEvenInteger(ComplexSingle value) => Complex.IsEvenInteger(value);
    static bool INumberBase<ComplexSingle>.IsImaginaryNumber(ComplexSingle value) => Complex.IsImaginaryNumber(value);
    static bool INumberBase<ComplexSingle>.IsInteger(ComplexSingle value) => Complex.IsInteger(value);
    static bool INumberBase<ComplexSingle>.IsNegative(ComplexSingle value) => Complex.IsNegative(value);
    static bool INumberBase<ComplexSingle>.IsNegativeInfinity(ComplexSingle value) => Complex.IsNegativeInfinity(value);
    static bool INumberBase<ComplexSingle>.IsOddInteger(ComplexSingle value) => Complex.IsOddInteger(value);
    static bool INumberBase<ComplexSingle>.IsPositive(ComplexSingle value) => Complex.IsPositive(value);
    static bool INumberBase<ComplexSingle>.IsPositiveInfinity(ComplexSingle value) => Complex.IsPositiveInfinity(value);
    static bool INumberBase<ComplexSingle>.IsRealNumber(ComplexSingle value) => Complex.IsRealNumber(value);

    static bool INumberBase<ComplexSingle>.IsNormal(ComplexSingle value) =>
        float.IsNormal(value.Real) && (value.Imaginary == 0 || float.IsNormal(value.Imaginary));

    static bool INumberBase<ComplexSingle>.IsSubnormal(ComplexSingle value) =>
        float.IsSubnormal(value.Real) || float.IsSubnormal(value.Imaginary);

    static ComplexSingle INumberBase<ComplexSingle>.MaxMagnitude(ComplexSingle x, ComplexSingle y) =>
        (ComplexSingle)Complex.MaxMagnitude(x, y);

    static ComplexSingle INumberBase<ComplexSingle>.MaxMagnitudeNumber(ComplexSingle x, ComplexSingle y) =>
        IsNaN(x) ? y : IsNaN(y) ? x : (ComplexSingle)Complex.MaxMagnitude(x, y);

    static ComplexSingle INumberBase<ComplexSingle>.MinMagnitude(ComplexSingle x, ComplexSingle y) =>
        (ComplexSingle)Complex.MinMagnitude(x, y);

    static ComplexSingle INumberBase<ComplexSingle>.MinMagnitudeNumber(ComplexSingle x, ComplexSingle y) =>
        IsNaN(x) ? y : IsNaN(y) ? x : (ComplexSingle)Complex.MinMagnitude(x, y);

    static bool INumberBase<ComplexSingle>.TryConvertFromChecked<TOther>(TOther value, out ComplexSingle result) =>
        Narrow(true, Complex.CreateChecked(value), out result);

    static bool INumberBase<ComplexSingle>.TryConvertToChecked<TOther>(ComplexSingle value, out TOther result)
    {
        result = TOther.CreateChecked((Complex)value);
        return true;
    }

    static bool INumberBase<ComplexSingle>.TryConvertFromSaturating<TOther>(TOther value, out ComplexSingle result) =>
        Narrow(true, Complex.CreateSaturating(value), out result);

    static bool INumberBase<ComplexSingle>.TryConvertToSaturating<TOther>(ComplexSingle value, out TOther result)
    {
        result = TOther.CreateSaturating((Complex)value);
        return true;
    }

    static bool INumberBase<ComplexSingle>.TryConvertFromTruncating<TOther>(TOther value, out ComplexSingle result) =>
        Narrow(true, Complex.CreateTruncating(value), out result);

    static bool INumberBase<ComplexSingle>.TryConvertToTruncating<TOther>(ComplexSingle value, out TOther result)
    {
        result = TOther.CreateTruncating((Complex)value);
        return true;
    }

    /// <inheritdoc/>
    public static ComplexSingle Parse(string s, IFormatProvider? provider) => Parse(s, DefaultStyle, provider);

    /// <inheritdoc/>
    public static ComplexSingle Parse(ReadOnlySpan<char> s, IFormatProvider? provider) =>
        Parse(s, DefaultStyle, provider);

    /// <inheritdoc/>
    public static ComplexSingle Parse(string s, NumberStyles style, IFormatProvider? provider) =>
        (ComplexSingle)Complex.Parse(s, style, provider);

    /// <inheritdoc/>
    public static ComplexSingle Parse(ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider) =>
        (ComplexSingle)Complex.Parse(s, style, provider);

    /// <inheritdoc/>
    public static bool TryParse(string? s, IFormatProvider? provider, out ComplexSingle result) =>
        TryParse(s, DefaultStyle, provider, out result);

    /// <inheritdoc/>
    public static bool TryParse(ReadOnlySpan<char> s, IFormatProvider? provider, out ComplexSingle result) =>
        TryParse(s, DefaultStyle, provider, out result);

    /// <inheritdoc/>
    public static bool TryParse(string? s, NumberStyles style, IFormatProvider? provider, out ComplexSingle result) =>
        TryParse(s.AsSpan(), style, provider, out result);

    /// <inheritdoc/>
    public static bool TryParse(
        ReadOnlySpan<char> s, NumberStyles style, IFormatProvider? provider, out ComplexSingle result) =>
        Narrow(Complex.TryParse(s, style, provider, out var wide), wide, out result);

    /// <inheritdoc/>
    public bool TryFormat(
        Span<char> destination, out int charsWritten, ReadOnlySpan<char> format, IFormatProvider? provider)
    {
        string text = ToString(format.ToString(), provider);
        charsWritten = text.TryCopyTo(destination) ? text.Length : 0;
        return charsWritten > 0;
    }

    private static bool Narrow(bool success, Complex wide, out ComplexSingle result)
    {
        result = (ComplexSingle)wide;
        return success;
    }
}
