using System.IO.Compression;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Manifolds.LinearAlgebra;

namespace Manifolds.IO;

/// <summary>Writes one variable as a MATLAB level 5 file, in the machine's byte order.</summary>
internal static class MatWriter<T>
    where T : unmanaged, INumberBase<T>
{
    private static int PartCount => Scalar.IsComplex<T>() ? 2 : 1;

    private static int PartSize => Unsafe.SizeOf<T>() / PartCount;

    public static void Write(Stream stream, OutgoingArray<T> array, WriteOptions options)
    {
        stream.Write(Encoding.ASCII.GetBytes("MATLAB 5.0 MAT-file, written by Manifolds.IO".PadRight(116)));
        stream.Write(MemoryMarshal.AsBytes<ushort>([0, 0, 0, 0, 0x0100, 'M' << 8 | 'I']));
        if (!options.Compress)
        {
            WriteVariable(stream, array, options);
            return;
        }

        WriteWords(stream, MatTag.Compressed, 0);
        long start = stream.Position;
        using (var packed = new BufferedStream(new ZLibStream(stream, CompressionLevel.Optimal, leaveOpen: true)))
            WriteVariable(packed, array, options);
        int length = Fitting(stream.Position - start);
        stream.Position = start - 4;
        WriteWords(stream, length);
    }

    private static void WriteVariable(Stream stream, OutgoingArray<T> array, WriteOptions options)
    {
        IReadOnlyList<Matrix<T>> matrices = array.Matrices;
        if (array.Axes < 3 || !options.AsCellArray)
        {
            int[] shape = array.Axes < 3 ? [array.Rows, array.Columns] : [array.Rows, array.Columns, matrices.Count];
            WriteNumeric(stream, options.Variable, shape, matrices);
            return;
        }

        long content = matrices.Sum(cell => 8 + HeaderLength(2, "") + PartsLength(cell.Span.Length));
        WriteHeader(stream, MatArrayHeader.CellClass, [1, matrices.Count], options.Variable, content);
        foreach (Matrix<T> cell in matrices)
            WriteNumeric(stream, "", [cell.Rows, cell.Columns], [cell]);
    }

    private static void WriteNumeric(Stream stream, string name, int[] shape, IReadOnlyList<Matrix<T>> matrices)
    {
        long count = Shapes.Count(shape);
        int flags = PartSize == 4 ? MatArrayHeader.SingleClass : MatArrayHeader.DoubleClass;
        WriteHeader(
            stream, PartCount == 2 ? flags | MatArrayHeader.ComplexFlag : flags, shape, name, PartsLength(count));
        for (int part = 0; part < PartCount; part++)
        {
            WriteWords(stream, PartSize == 4 ? MatTag.Single : MatTag.Double, Fitting(count * PartSize));
            foreach (Matrix<T> matrix in matrices)
            {
                ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(matrix.Span);
                for (int at = part * PartSize; at < bytes.Length; at += Unsafe.SizeOf<T>())
                    stream.Write(bytes.Slice(at, PartSize));
            }

            Pad(stream, count * PartSize);
        }
    }

    private static void WriteHeader(Stream stream, int flags, int[] shape, string name, long content)
    {
        WriteWords(stream, MatTag.Matrix, Fitting(HeaderLength(shape.Length, name) + content));
        WriteWords(stream, [MatTag.UInt32, 8, flags, 0, MatTag.Int32, 4 * shape.Length, .. shape]);
        Pad(stream, 4 * shape.Length);
        WriteWords(stream, MatTag.Int8, name.Length);
        stream.Write(Encoding.ASCII.GetBytes(name));
        Pad(stream, name.Length);
    }

    private static long HeaderLength(int axes, string name) => Element(8) + Element(4 * axes) + Element(name.Length);

    private static long PartsLength(long count) => PartCount * Element(count * PartSize);

    private static long Element(long content) => 8 + content + (-content & 7);

    private static void Pad(Stream stream, long content) => stream.Write(stackalloc byte[(int)(-content & 7)]);

    private static void WriteWords(Stream stream, params ReadOnlySpan<int> words) =>
        stream.Write(MemoryMarshal.AsBytes(words));

    private static int Fitting(long length) => length <= int.MaxValue
        ? (int)length
        : throw new ArgumentException($"A .mat variable holds up to 2 GiB, and this one has {length} bytes. Use .npy.");
}
