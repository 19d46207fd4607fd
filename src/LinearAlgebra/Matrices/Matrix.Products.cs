namespace Manifolds.LinearAlgebra;

public static partial class Matrix
{
    /// <summary>destination = left · right. The destination must not overlap either factor.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Multiply<T>(ReadOnlyMatrixView<T> left, ReadOnlyMatrixView<T> right, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T> => Multiply(1, left, Operand.Plain, right, Operand.Plain, 0, destination);

    /// <summary>destination = op(left) · op(right). The destination must not overlap either factor.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void Multiply<T>(
        ReadOnlyMatrixView<T> left, Operand leftOperand, ReadOnlyMatrixView<T> right, Operand rightOperand,
        MatrixView<T> destination)
        where T : unmanaged, INumberBase<T> => Multiply(1, left, leftOperand, right, rightOperand, 0, destination);

    /// <summary>
    /// destination = scale · op(left) · op(right) + destinationScale · destination. The destination must not overlap
    /// either factor. If <paramref name="destinationScale"/> is 0 it is not read, and may hold NaN.
    /// </summary>
    public static void Multiply<T>(
        double scale, ReadOnlyMatrixView<T> left, Operand leftOperand, ReadOnlyMatrixView<T> right,
        Operand rightOperand, double destinationScale, MatrixView<T> destination)
        where T : unmanaged, INumberBase<T>
    {
        Scalar.RequireSupported<T>();
        Require.Defined(leftOperand);
        Require.Defined(rightOperand);
        var (rows, depth) = leftOperand == Operand.Plain ? (left.Rows, left.Columns) : (left.Columns, left.Rows);
        var (inner, columns) =
            rightOperand == Operand.Plain ? (right.Rows, right.Columns) : (right.Columns, right.Rows);
        if (inner != depth) ThrowMismatch(rows, depth, inner, columns, nameof(right));
        Require.Shape(destination, rows, columns);
        Require.Apart(destination, left);
        Require.Apart(destination, right);
        for (int j = 0; j < columns; j++)
        {
            for (int i = 0; i < rows; i++)
            {
                T sum = T.Zero;
                for (int k = 0; k < depth; k++)
                    sum += Entry(left, leftOperand, i, k) * Entry(right, rightOperand, k, j);
                ref T entry = ref destination.At(i, j);
                entry = Scalar.Scale(sum, scale) + (destinationScale == 0 ? T.Zero : Scalar.Scale(entry, destinationScale));
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private static T Entry<T>(ReadOnlyMatrixView<T> a, Operand operand, int i, int j) where T : unmanaged, INumberBase<T> =>
        operand == Operand.Plain ? a.At(i, j) : operand == Operand.Adjoint ? Scalar.Conjugate(a.At(j, i)) : a.At(j, i);

    private static void ThrowMismatch(int rows, int depth, int inner, int columns, string name) =>
        throw new ArgumentException(
            $"The shapes do not match: 'left' enters as {rows}×{depth} and 'right' as {inner}×{columns}.", name);
}
