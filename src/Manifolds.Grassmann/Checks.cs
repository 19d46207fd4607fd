using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using System.Runtime.CompilerServices;
using Manifolds.LinearAlgebra;

namespace Manifolds.Grassmann;

/// <summary>Checks of arguments, with errors that name them. A cause is worded to follow the name.</summary>
internal static class Checks
{
    public static void Dimensions<T>(int rows, int rank)
        where T : unmanaged, INumberBase<T>
    {
        if (typeof(T) != typeof(double) && typeof(T) != typeof(float) && !Scalar.IsComplex<T>())
            throw new NotSupportedException("The scalar type must be float, double, Complex or ComplexSingle.");
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rows);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(rank);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rank, rows);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Shape<T>(
        in Matrix<T> matrix, int rows, int columns, [CallerArgumentExpression(nameof(matrix))] string name = "")
        where T : unmanaged, INumberBase<T>
    {
        if (matrix.Rows != rows || matrix.Columns != columns)
            Throw(name, WrongShape(matrix, rows, columns)!);
    }

    /// <summary>Checks that an input has the destination's shape and shares no memory with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Input<T>(
        in Matrix<T> input, in Matrix<T> destination, [CallerArgumentExpression(nameof(input))] string name = "")
        where T : unmanaged, INumberBase<T>
    {
        Shape(input, destination.Rows, destination.Columns, name);
        if (input.Span.Overlaps(destination.Span))
            Throw(nameof(destination), $"overlaps the {name}");
    }

    /// <summary>Checks that a matrix is finite and has orthonormal columns, to half the digits of its type.</summary>
    public static void Orthonormal<T>(in Matrix<T> basis, [CallerArgumentExpression(nameof(basis))] string name = "")
        where T : unmanaged, INumberBase<T>
    {
        if (!(Thin.Defect<T>(basis) <= Math.Sqrt(Scalar.Epsilon<T>())))
            Throw(name, NonFinite(basis) ?? "does not have orthonormal columns; ProjectPoint makes them so");
    }

    public static string? WrongShape<T>(in Matrix<T> matrix, int rows, int columns)
        where T : unmanaged, INumberBase<T> =>
        matrix.Rows == rows && matrix.Columns == columns
            ? null
            : $"is {matrix.Rows}×{matrix.Columns}, not {rows}×{columns}";

    public static string? NonFinite<T>(in Matrix<T> matrix)
        where T : unmanaged, INumberBase<T>
    {
        ReadOnlySpan<T> entries = matrix.Span;
        for (int k = 0; k < entries.Length; k++)
        {
            if (!T.IsFinite(entries[k]))
            {
                string what = T.IsInfinity(entries[k]) ? "infinity" : "NaN";
                return $"has {what} at row {k % matrix.Rows}, column {k / matrix.Rows}";
            }
        }

        return null;
    }

    public static void ThrowIf(string? cause, string name)
    {
        if (cause is not null)
            Throw(name, cause);
    }

    [DoesNotReturn]
    private static void Throw(string name, string cause) => throw new ArgumentException($"The {name} {cause}.", name);
}
