using System.Numerics;
using Manifolds.LinearAlgebra;

namespace Manifolds.IO;

/// <summary>
/// Reads and writes arrays as NumPy <c>.npy</c> and <c>.npz</c>, MATLAB <c>.mat</c> and delimited text.
/// </summary>
/// <remarks>
/// A file is read by its content and written by its extension. A list of N matrices of n×m is an array of shape
/// (N, n, m) to NumPy and n×m×N to MATLAB. Writing goes to a temporary file that is then renamed, so a failure never
/// damages an earlier file. Whatever is wrong with a file's content is an <see cref="ArrayFormatException"/>.
/// </remarks>
public static class ArrayFile
{
    /// <summary>Finds the array in a file and tells its shape and type. The numbers are read when asked for.</summary>
    public static StoredArray Open(string path, ReadOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfNegative(options.HeaderLines ?? 0, "options.HeaderLines");
        var source = new FileSource(path, options.Cancellation);
        return FormatDetector.Detect(source) switch
        {
            ArrayFormat.Npy => NpyReader.Open(source),
            ArrayFormat.Npz => Variable.Choose(source, NpzReader.List(source, options.Variable), options.Variable),
            ArrayFormat.Matlab => Variable.Choose(source, MatReader.List(source), options.Variable),
            _ => TextTable.Open(source, options),
        };
    }

    /// <inheritdoc cref="StoredArray.ReadValues{T}"/>
    public static T[] ReadValues<T>(string path, ReadOptions? options = null)
        where T : unmanaged, INumberBase<T> => Open(path, options).ReadValues<T>();

    /// <inheritdoc cref="StoredArray.ReadMatrix{T}"/>
    public static Matrix<T> ReadMatrix<T>(string path, ReadOptions? options = null)
        where T : unmanaged, INumberBase<T> => Open(path, options).ReadMatrix<T>();

    /// <summary>Reads all the matrices of a 3-D array or a cell array. A 2-D array is one matrix.</summary>
    public static Matrix<T>[] ReadMatrices<T>(string path, ReadOptions? options = null)
        where T : unmanaged, INumberBase<T> => [.. Open(path, options).EnumerateMatrices<T>()];

    /// <summary>Writes a vector: a 1-D array to NumPy, a column to MATLAB, one number a line as text.</summary>
    public static void Write<T>(string path, ReadOnlySpan<T> values, WriteOptions? options = null)
        where T : unmanaged, INumberBase<T>
    {
        var column = new Matrix<T>(values.Length, 1);
        values.CopyTo(column.Span);
        ArrayWriter.Write(path, new OutgoingArray<T>([column], Axes: 1), options ?? new());
    }

    /// <summary>Writes indices or labels as a vector: int32 to NumPy, and double, as it indexes with, to MATLAB.</summary>
    public static void WriteIntegers(string path, ReadOnlySpan<int> values, WriteOptions? options = null)
    {
        var column = new Matrix<double>([.. values.ToArray().Select(value => (double)value)], 0, values.Length, 1);
        ArrayWriter.Write(path, new OutgoingArray<double>([column], Axes: 1) { Integers = true }, options ?? new());
    }

    /// <summary>Writes a matrix.</summary>
    public static void Write<T>(string path, Matrix<T> matrix, WriteOptions? options = null)
        where T : unmanaged, INumberBase<T> =>
        ArrayWriter.Write(path, new OutgoingArray<T>([matrix], Axes: 2), options ?? new());

    /// <summary>
    /// Writes matrices of one shape as a 3-D array, or any as a MATLAB cell array. Text holds neither.
    /// </summary>
    public static void Write<T>(string path, IReadOnlyList<Matrix<T>> matrices, WriteOptions? options = null)
        where T : unmanaged, INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(matrices);
        ArrayWriter.Write(path, new OutgoingArray<T>(matrices, Axes: 3), options ?? new());
    }

    /// <summary>
    /// The format that is written to a path: <c>.npy</c>, <c>.npz</c>, <c>.mat</c>, or text for <c>.csv</c> (commas),
    /// <c>.tsv</c> (tabs), <c>.txt</c> and <c>.dat</c> (spaces). Null for any other extension.
    /// </summary>
    public static ArrayFormat? FormatOf(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".NPY" => ArrayFormat.Npy,
            ".NPZ" => ArrayFormat.Npz,
            ".MAT" => ArrayFormat.Matlab,
            ".CSV" or ".TSV" or ".TXT" or ".DAT" => ArrayFormat.Text,
            _ => null,
        };
    }
}
