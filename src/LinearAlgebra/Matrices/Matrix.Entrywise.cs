using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Manifolds.LinearAlgebra;

public static partial class Matrix
{
    /// <summary>destination = leftScale · left + rightScale · right. The destination may be either input.</summary>
    public static void Combine<T>(
        double leftScale, ReadOnlyMatrixView<T> left, double rightScale, ReadOnlyMatrixView<T> right,
        MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        Require.Shape(right, left.Rows, left.Columns);
        Require.Shape(destination, left.Rows, left.Columns);
        Require.SameOrApart(destination, left);
        Require.SameOrApart(destination, right);
        for (int j = 0; j < left.Columns; j++)
            for (int i = 0; i < left.Rows; i++)
                destination.At(i, j) = Scalar.Scale(left.At(i, j), leftScale) + Scalar.Scale(right.At(i, j), rightScale);
    }

    /// <summary>destination = scale · matrix. The destination may be the input.</summary>
    public static void Scale<T>(double scale, ReadOnlyMatrixView<T> matrix, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        Require.Shape(destination, matrix.Rows, matrix.Columns);
        Require.SameOrApart(destination, matrix);
        for (int j = 0; j < matrix.Columns; j++)
            for (int i = 0; i < matrix.Rows; i++)
                destination.At(i, j) = Scalar.Scale(matrix.At(i, j), scale);
    }

    /// <summary>destination = matrixᴴ. The destination must not overlap the input.</summary>
    public static void Adjoint<T>(ReadOnlyMatrixView<T> matrix, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        Require.Shape(destination, matrix.Columns, matrix.Rows);
        Require.Apart(destination, matrix);
        Copy(matrix, Operand.Adjoint, destination);
    }

    /// <summary>Whether two views share an entry. Blocks that only interleave in one matrix do not.</summary>
    [MethodImpl(AggressiveInlining)]
    public static bool Overlaps<T>(ReadOnlyMatrixView<T> left, ReadOnlyMatrixView<T> right)
        where T : unmanaged, INumberBase<T>
    {
        long offset = Unsafe.ByteOffset(ref left.First, ref right.First), size = Unsafe.SizeOf<T>();
        return offset < (long)left.Stride * left.Columns * size
            && -offset < (long)right.Stride * right.Columns * size
            && ColumnsOverlap(left, right);
    }

    /// <summary>destination = op(matrix), for checked shapes.</summary>
    internal static void Copy<T>(ReadOnlyMatrixView<T> matrix, Operand operand, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        for (int j = 0; j < destination.Columns; j++)
            for (int i = 0; i < destination.Rows; i++)
                destination.At(i, j) = Entry(matrix, operand, i, j);
    }

    // The columns of each view are intervals in ascending order, so one merge compares them all.
    private static bool ColumnsOverlap<T>(ReadOnlyMatrixView<T> left, ReadOnlyMatrixView<T> right)
        where T : unmanaged, INumberBase<T>
    {
        if (left.IsEmpty || right.IsEmpty) return false;
        long offset = Unsafe.ByteOffset(ref left.First, ref right.First), size = Unsafe.SizeOf<T>();
        for (long j = 0, k = 0; j < left.Columns && k < right.Columns;)
        {
            long gap = offset + (k * right.Stride - j * left.Stride) * size;
            if (gap >= left.Rows * size) j++;
            else if (-gap >= right.Rows * size) k++;
            else return true;
        }

        return false;
    }
}
