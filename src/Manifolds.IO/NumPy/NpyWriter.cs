using System.IO.Compression;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Manifolds.LinearAlgebra;

namespace Manifolds.IO;

/// <summary>Writes <c>.npy</c> and <c>.npz</c> in C order and the machine's byte order.</summary>
internal static class NpyWriter
{
    public static void Write<T>(Stream stream, OutgoingArray<T> array)
        where T : unmanaged, INumberBase<T>
    {
        int[] shape = [array.Matrices.Count, array.Rows, array.Columns];
        string type = (BitConverter.IsLittleEndian ? "<" : ">")
            + (array.Integers ? "i4" : $"{(Scalar.IsComplex<T>() ? 'c' : 'f')}{Unsafe.SizeOf<T>()}");
        new NpyHeader(type, FortranOrder: false, array.Axes == 3 ? shape : shape[1..(1 + array.Axes)]).Write(stream);
        if (array.Integers)
        {
            stream.Write(MemoryMarshal.AsBytes<int>(Array.ConvertAll(array.Matrices[0].Span.ToArray(), int.CreateChecked)));
            return;
        }

        var chunk = new T[4096];
        int filled = 0;
        foreach (Matrix<T> matrix in array.Matrices)
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                for (int column = 0; column < matrix.Columns; column++)
                {
                    chunk[filled++] = matrix[row, column];
                    if (filled < chunk.Length)
                        continue;
                    stream.Write(MemoryMarshal.AsBytes(chunk.AsSpan()));
                    filled = 0;
                }
            }
        }

        stream.Write(MemoryMarshal.AsBytes(chunk.AsSpan(0, filled)));
    }

    public static void WriteArchive<T>(Stream stream, OutgoingArray<T> array, WriteOptions options)
        where T : unmanaged, INumberBase<T>
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        ZipArchiveEntry entry = archive.CreateEntry(
            options.Variable + ".npy", options.Compress ? CompressionLevel.Optimal : CompressionLevel.NoCompression);

        // A fixed date makes the same array give the same file.
        entry.LastWriteTime = new DateTimeOffset(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);
        using Stream member = entry.Open();
        Write(member, array);
    }
}
