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

    /// <summary>Why data is not a finite matrix of the given shape, or null if it is one.</summary>
    public static string? Flaw<T>(in Matrix<T> data, int rows, int columns) where T : unmanaged, INumberBase<T>
    {
        if (data.Rows != rows || data.Columns != columns)
            return $"has shape {data.Rows}×{data.Columns} where {rows}×{columns} is needed";
        return Matrix.IsFinite<T>(data) ? null : "contains NaN or infinity";
    }
}
