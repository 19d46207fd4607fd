namespace Manifolds.LinearAlgebra;

/// <summary>
/// What generic code needs to know of a scalar: <see cref="float"/>, <see cref="double"/>, <see cref="Complex"/> or
/// <see cref="ComplexSingle"/>. The compiler folds the type tests. Any other type is a
/// <see cref="NotSupportedException"/>.
/// </summary>
public static class Scalar
{
    /// <summary>Whether <typeparamref name="T"/> has an imaginary part.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool IsComplex<T>() where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) == typeof(Complex) || typeof(T) == typeof(ComplexSingle)) return true;
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float)) return false;
        throw Unsupported<T>();
    }

    /// <summary>The gap between 1 and the next number: 2⁻⁵² in double precision and 2⁻²³ in single.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Epsilon<T>() where T : unmanaged, INumberBase<T> =>
        IsSingle<T>() ? 1.0 / (1 << 23) : 1.0 / (1L << 52);

    /// <summary>The complex conjugate; a real value is its own.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Conjugate<T>(T value) where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float)) return value;
        if (typeof(T) == typeof(Complex))
            return Unsafe.BitCast<Complex, T>(Complex.Conjugate(Unsafe.BitCast<T, Complex>(value)));
        if (typeof(T) == typeof(ComplexSingle))
            return Unsafe.BitCast<ComplexSingle, T>(ComplexSingle.Conjugate(Unsafe.BitCast<T, ComplexSingle>(value)));
        throw Unsupported<T>();
    }

    /// <summary>The real part.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Real<T>(T value) where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) == typeof(double)) return Unsafe.BitCast<T, double>(value);
        if (typeof(T) == typeof(float)) return Unsafe.BitCast<T, float>(value);
        if (typeof(T) == typeof(Complex)) return Unsafe.BitCast<T, Complex>(value).Real;
        if (typeof(T) == typeof(ComplexSingle)) return Unsafe.BitCast<T, ComplexSingle>(value).Real;
        throw Unsupported<T>();
    }

    /// <summary>The imaginary part; 0 for a real value.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Imaginary<T>(T value) where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float)) return 0;
        if (typeof(T) == typeof(Complex)) return Unsafe.BitCast<T, Complex>(value).Imaginary;
        if (typeof(T) == typeof(ComplexSingle)) return Unsafe.BitCast<T, ComplexSingle>(value).Imaginary;
        throw Unsupported<T>();
    }

    /// <summary>The modulus, without overflow or underflow on the way.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double Abs<T>(T value) where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float)) return Math.Abs(Real(value));
        double square = AbsSquared(value);
        return square is > 1e-290 and < 1e290 ? Math.Sqrt(square) : double.Hypot(Real(value), Imaginary(value));
    }

    /// <summary>The squared modulus.</summary>
    [MethodImpl(AggressiveInlining)]
    public static double AbsSquared<T>(T value) where T : unmanaged, INumberBase<T>
    {
        double real = Real(value);
        if (typeof(T) == typeof(double) || typeof(T) == typeof(float)) return real * real;
        double imaginary = Imaginary(value);
        return real * real + imaginary * imaginary;
    }

    /// <summary>The product with a real factor, formed in double precision.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T Scale<T>(T value, double factor) where T : unmanaged, INumberBase<T> =>
        typeof(T) == typeof(double) || typeof(T) == typeof(float)
            ? FromReal<T>(Real(value) * factor)
            : FromParts<T>(Real(value) * factor, Imaginary(value) * factor);

    /// <summary>The scalar nearest to a real number.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T FromReal<T>(double value) where T : unmanaged, INumberBase<T> => FromParts<T>(value, 0);

    /// <summary>The scalar nearest to a complex number; a real type drops the imaginary part.</summary>
    [MethodImpl(AggressiveInlining)]
    public static T FromParts<T>(double real, double imaginary) where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) == typeof(double)) return Unsafe.BitCast<double, T>(real);
        if (typeof(T) == typeof(float)) return Unsafe.BitCast<float, T>((float)real);
        if (typeof(T) == typeof(Complex)) return Unsafe.BitCast<Complex, T>(new(real, imaginary));
        if (typeof(T) == typeof(ComplexSingle))
            return Unsafe.BitCast<ComplexSingle, T>(new((float)real, (float)imaginary));
        throw Unsupported<T>();
    }

    [MethodImpl(AggressiveInlining)]
    internal static Complex Widen<T>(T value) where T : unmanaged, INumberBase<T> => new(Real(value), Imaginary(value));

    [MethodImpl(AggressiveInlining)]
    internal static T Narrow<T>(Complex value) where T : unmanaged, INumberBase<T> =>
        FromParts<T>(value.Real, value.Imaginary);

    /// <summary>x / y, with one real division where the squares are in range.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static T Divide<T>(T x, T y) where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) != typeof(Complex)) return x / y;
        double square = AbsSquared(y);
        return square is > 1e-290 and < 1e290 ? x * Scale(Conjugate(y), 1 / square) : x / y;
    }

    [MethodImpl(AggressiveInlining)]
    internal static bool IsSingle<T>()
    {
        if (typeof(T) == typeof(float) || typeof(T) == typeof(ComplexSingle)) return true;
        if (typeof(T) == typeof(double) || typeof(T) == typeof(Complex)) return false;
        throw Unsupported<T>();
    }

    /// <summary>Refuses all but the four scalars; free for those.</summary>
    [MethodImpl(AggressiveInlining)]
    internal static void RequireSupported<T>() => _ = IsSingle<T>();

    private static NotSupportedException Unsupported<T>() =>
        new($"{typeof(T).Name} is not a supported scalar. Use float, double, Complex or ComplexSingle.");
}
