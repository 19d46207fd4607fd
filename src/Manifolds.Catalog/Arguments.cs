using System.Runtime.CompilerServices;

namespace Manifolds.Catalog;

/// <summary>Checks of the arguments that the manifolds share.</summary>
internal static class Arguments
{
    public static int InRange(
        int value, int least, int most = int.MaxValue, [CallerArgumentExpression(nameof(value))] string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value, least, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value, most, name);
        return value;
    }

    public static void RequireComplex<T>(string what) where T : unmanaged, INumberBase<T>
    {
        if (!Scalar.IsComplex<T>())
            throw new NotSupportedException($"{what} are complex numbers: use Complex or ComplexSingle.");
    }

    public static void RequireShape<T>(
        in Matrix<T> matrix, int rows, int columns, [CallerArgumentExpression(nameof(matrix))] string? name = null)
        where T : unmanaged, INumberBase<T>
    {
        if (matrix.Rows != rows || matrix.Columns != columns) RequireFinite(matrix, rows, columns, name);
    }

    public static void RequireFinite<T>(in Matrix<T> matrix, int rows, int columns, string? name)
        where T : unmanaged, INumberBase<T>
    {
        if (Flaw(matrix, rows, columns) is { } flaw) throw new ArgumentException($"'{name}' {flaw}.", name);
    }

    /// <summary>Refuses a point that is off its manifold by more than half the digits of its type.</summary>
    public static void RequireSmall<T>(double defect, string? name) where T : unmanaged, INumberBase<T>
    {
        if (!(defect <= Math.Sqrt(Scalar.Epsilon<T>())))
            throw new ArgumentException($"'{name}' is not on the manifold; ProjectPoint makes a point of data.", name);
    }

    /// <summary>Why data is not a finite matrix of the given shape, or null if it is one.</summary>
    public static string? Flaw<T>(in Matrix<T> data, int rows, int columns) where T : unmanaged, INumberBase<T>
    {
        if (data.Rows != rows || data.Columns != columns)
            return $"has shape {data.Rows}×{data.Columns} where {rows}×{columns} is needed";
        return Matrix.IsFinite<T>(data) ? null : "contains NaN or infinity";
    }
}
