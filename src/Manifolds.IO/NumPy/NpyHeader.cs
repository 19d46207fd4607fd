using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Manifolds.IO;

/// <summary>The Python dictionary that opens a <c>.npy</c>.</summary>
/// <param name="Descriptor">
/// The type, such as <c>&lt;c16</c>; null for the list that describes a structured array.
/// </param>
/// <param name="FortranOrder">Whether the first index runs fastest.</param>
/// <param name="Shape">The length of each axis.</param>
internal sealed record NpyHeader(string? Descriptor, bool FortranOrder, int[] Shape)
{
    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static NpyHeader Read(ByteReader reader)
    {
        FileSource source = reader.Source;
        Span<byte> lead = reader.Take(8);
        if (!lead.StartsWith(Magic))
            throw source.Damaged("an array does not begin with NumPy's signature");
        long length = lead[6] switch
        {
            1 => BinaryPrimitives.ReadUInt16LittleEndian(reader.Take(2)),
            2 or 3 => BinaryPrimitives.ReadUInt32LittleEndian(reader.Take(4)),
            _ => throw source.Error($".npy version {lead[6]}.{lead[7]} is not read; versions 1 to 3 are."),
        };
        if (length > Limits.NpyHeaderBytes)
            throw source.Damaged($"the header claims {length} bytes, and the limit is {Limits.NpyHeaderBytes}");

        // Version 3 allows UTF-8, but only in the names of fields, which are not read.
        string text = Encoding.Latin1.GetString(reader.ReadBytes((int)length)).Replace('"', '\'');
        ReadOnlySpan<char> descriptor = ValueOf("descr"), order = ValueOf("fortran_order"), shape = ValueOf("shape");
        if (descriptor is ['[', ..])
            return new(null, false, []);
        if (!order.StartsWith("True") && !order.StartsWith("False"))
            throw Malformed("fortran_order");
        return new(
            Enclosed(descriptor, '\'', '\'') ?? throw Malformed("descr"),
            order[0] == 'T',
            ParseShape(Enclosed(shape, '(', ')') ?? throw Malformed("shape"), source));

        ArrayFormatException Malformed(string key) => source.Damaged($"the header has no valid '{key}'");

        ReadOnlySpan<char> ValueOf(string key)
        {
            int at = text.IndexOf($"'{key}'", StringComparison.Ordinal);
            return at >= 0 && text.AsSpan(at + key.Length + 2).TrimStart() is [':', .. var value]
                ? value.TrimStart()
                : [];
        }
    }

    /// <summary>Writes version 1, padded so that the numbers start on a multiple of 64 bytes.</summary>
    public void Write(Stream stream)
    {
        string text = $"{{'descr': '{Descriptor}', 'fortran_order': {FortranOrder}, 'shape': {Shapes.NumPy(Shape)}, }}";
        text += new string(' ', 63 - (10 + text.Length) % 64) + "\n";
        stream.Write([.. Magic, 1, 0, (byte)text.Length, (byte)(text.Length >> 8), .. Encoding.ASCII.GetBytes(text)]);
    }

    private static string? Enclosed(ReadOnlySpan<char> text, char open, char close) =>
        text.StartsWith(open) && text[1..].IndexOf(close) is >= 0 and int length
            ? text.Slice(1, length).ToString()
            : null;

    private static int[] ParseShape(string text, FileSource source)
    {
        string[] axes = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        if (axes.Length > Limits.Axes)
            throw source.Damaged($"the header claims {axes.Length} axes, and the limit is {Limits.Axes}");

        // Python 2 wrote long integers with an L.
        return Array.ConvertAll(axes, axis =>
            !ulong.TryParse(axis.TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out ulong length)
                ? throw source.Damaged("the header has no valid 'shape'")
                : length > int.MaxValue
                    ? throw source.Damaged($"an axis claims length {length}, and the limit is {int.MaxValue}")
                    : (int)length);
    }
}
