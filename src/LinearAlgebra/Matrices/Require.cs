using Name = System.Runtime.CompilerServices.CallerArgumentExpressionAttribute;

namespace Manifolds.LinearAlgebra;

/// <summary>Argument checks. Each inlines to a comparison, and builds its message only on failure.</summary>
internal static class Require
{
    [MethodImpl(AggressiveInlining)]
    public static void Index(int index, int count, [Name(nameof(index))] string name = "")
    {
        if ((uint)index >= (uint)count) Throw(index, count, name);

        static void Throw(int index, int count, string name) =>
            throw new ArgumentOutOfRangeException(name, index, $"The matrix has {count} {name}s, counted from 0.");
    }

    [MethodImpl(AggressiveInlining)]
    public static void Range(int start, int length, int count, [Name(nameof(start))] string name = "")
    {
        if ((ulong)(uint)start + (uint)length > (uint)count) Throw(start, length, count, name);

        static void Throw(int start, int length, int count, string name) => throw new ArgumentOutOfRangeException(
            name, $"A range of {length} from {name} {start} does not lie within {count}.");
    }

    /// <summary>The number of entries of a shape that an array can hold.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Size(int rows, int columns)
    {
        if ((rows | columns) < 0 || (long)rows * columns > Array.MaxLength) Throw(rows, columns);
        return rows * columns;

        static void Throw(int rows, int columns) => throw new ArgumentOutOfRangeException(
            columns < 0 ? nameof(columns) : nameof(rows),
            $"A matrix cannot be {rows}×{columns}: it has from 0 to {Array.MaxLength} entries.");
    }

    [MethodImpl(AggressiveInlining)]
    public static void Layout(int length, int rows, int columns, int stride)
    {
        if ((rows | columns) < 0 || stride < rows || (rows > 0 && (columns - 1L) * stride + rows > length))
            throw BadLayout(length, rows, columns, stride);
    }

    [MethodImpl(AggressiveInlining)]
    public static void Shape<T>(in MatrixView<T> matrix, int rows, int columns, [Name(nameof(matrix))] string name = "")
        where T : unmanaged, INumberBase<T> => Shape(matrix.Rows, matrix.Columns, rows, columns, name);

    [MethodImpl(AggressiveInlining)]
    public static void Shape<T>(
        in ReadOnlyMatrixView<T> matrix, int rows, int columns, [Name(nameof(matrix))] string name = "")
        where T : unmanaged, INumberBase<T> => Shape(matrix.Rows, matrix.Columns, rows, columns, name);

    [MethodImpl(AggressiveInlining)]
    public static void Shape(int actualRows, int actualColumns, int rows, int columns, string name)
    {
        if (actualRows != rows || actualColumns != columns) throw Error(actualRows, actualColumns, rows, columns, name);

        static ArgumentException Error(int actualRows, int actualColumns, int rows, int columns, string name) =>
            new($"'{name}' is {actualRows}×{actualColumns}, but its shape must be {rows}×{columns}.", name);
    }

    /// <summary>The order of a square matrix.</summary>
    [MethodImpl(AggressiveInlining)]
    public static int Square<T>(in ReadOnlyMatrixView<T> matrix, [Name(nameof(matrix))] string name = "")
        where T : unmanaged, INumberBase<T>
    {
        Scalar.RequireSupported<T>();
        if (matrix.Rows != matrix.Columns) Throw(matrix.Rows, matrix.Columns, name);
        return matrix.Rows;

        static void Throw(int rows, int columns, string name) =>
            throw new ArgumentException($"'{name}' is {rows}×{columns}, but must be square.", name);
    }

    [MethodImpl(AggressiveInlining)]
    public static void Length(int actual, int length, string name)
    {
        if (actual != length) Throw(actual, length, name);

        static void Throw(int actual, int length, string name) =>
            throw new ArgumentException($"'{name}' has length {actual}, but must have length {length}.", name);
    }

    [MethodImpl(AggressiveInlining)]
    public static void Defined(Operand operand, [Name(nameof(operand))] string name = "")
    {
        if ((uint)operand > (uint)Operand.Transpose) Throw(operand, name);

        static void Throw(Operand operand, string name) =>
            throw new ArgumentOutOfRangeException(name, operand, "An operand is Plain, Adjoint or Transpose.");
    }

    [MethodImpl(AggressiveInlining)]
    public static void Apart<T>(
        in MatrixView<T> destination, in ReadOnlyMatrixView<T> source,
        [Name(nameof(destination))] string name = "", [Name(nameof(source))] string sourceName = "")
        where T : unmanaged, INumberBase<T>
    {
        if (destination.ReadOnly.Overlaps(source)) ThrowOverlap(name, sourceName, "");
    }

    [MethodImpl(AggressiveInlining)]
    public static void SameOrApart<T>(
        in MatrixView<T> destination, in ReadOnlyMatrixView<T> source,
        [Name(nameof(destination))] string name = "", [Name(nameof(source))] string sourceName = "")
        where T : unmanaged, INumberBase<T>
    {
        bool same = Unsafe.AreSame(ref destination.First, ref source.First)
            && (destination.Stride == source.Stride || source.Columns == 1);
        if (!same && destination.ReadOnly.Overlaps(source))
            ThrowOverlap(name, sourceName, " unless they are the same matrix");
    }

    /// <summary>Real values can share memory only with a matrix of doubles.</summary>
    [MethodImpl(AggressiveInlining)]
    public static void ValuesApart<T>(
        ReadOnlySpan<double> values, in ReadOnlyMatrixView<T> matrix, [Name(nameof(matrix))] string matrixName = "")
        where T : unmanaged, INumberBase<T>
    {
        int length = values.Length;
        if (typeof(T) == typeof(double)
            && matrix.Overlaps(new(ref Unsafe.As<double, T>(ref MemoryMarshal.GetReference(values)), length, 1, length)))
            ThrowOverlap(nameof(values), matrixName, "");
    }

    [MethodImpl(AggressiveInlining)]
    public static void ValuesApart<T>(
        ReadOnlySpan<double> values, in MatrixView<T> matrix, [Name(nameof(matrix))] string matrixName = "")
        where T : unmanaged, INumberBase<T> => ValuesApart(values, matrix.ReadOnly, matrixName);

    /// <summary>The right-hand sides and the solution of n equations.</summary>
    public static void System<T>(int n, ReadOnlyMatrixView<T> right, MatrixView<T> solution)
        where T : unmanaged, INumberBase<T>
    {
        Shape(right, n, right.Columns);
        Shape(solution, n, right.Columns);
        SameOrApart(solution, right);
        Finite(right);
    }

    public static void Finite<T>(ReadOnlyMatrixView<T> matrix, [Name(nameof(matrix))] string name = "")
        where T : unmanaged, INumberBase<T>
    {
        if (!Matrix.IsFinite(matrix)) throw NotFinite(matrix, name);
    }

    /// <summary>The error for a matrix that is known to hold NaN or an infinity.</summary>
    private static ArgumentException NotFinite<T>(ReadOnlyMatrixView<T> matrix, string name)
        where T : unmanaged, INumberBase<T>
    {
        int k = 0, rows = matrix.Rows;
        while (T.IsFinite(matrix[k % rows, k / rows])) k++;
        string what = T.IsNaN(matrix[k % rows, k / rows]) ? "NaN" : "infinite";
        return new($"'{name}' must be finite, but its entry [{k % rows}, {k / rows}] is {what}.", name);
    }

    private static ArgumentException BadLayout(int length, int rows, int columns, int stride)
    {
        Size(rows, columns);
        return stride < rows
            ? new ArgumentOutOfRangeException(nameof(stride), stride, $"The stride is less than the {rows} rows.")
            : new ArgumentException($"{length} entries are too few for {rows}×{columns} with stride {stride}.");
    }

    private static void ThrowOverlap(string name, string other, string exception) =>
        throw new ArgumentException($"'{name}' overlaps '{other}'; they must not share memory{exception}.", name);
}
