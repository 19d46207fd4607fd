using System.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Manifolds.IO;

/// <summary>A member of a zip archive, as its central directory describes it.</summary>
internal sealed record ZipEntry(
    string Name, int Flags, int Method, uint Checksum, long Length, long StoredLength, long Offset)
{
    public Region Locate(FileSource source)
    {
        if ((Flags & 1) != 0 || Method is not (0 or 8))
            throw source.Error($"'{Name}' is encrypted, or packed by another method than numpy.savez_compressed uses.");
        using ByteReader reader = Region.Plain(source, Offset, 30).Open();
        Span<byte> local = reader.Take(30);
        if (!local.StartsWith("PK\x03\x04"u8))
            throw source.Damaged($"'{Name}' is not where the zip directory says");
        long start = Offset + 30 + ReadUInt16LittleEndian(local[26..]) + ReadUInt16LittleEndian(local[28..]);
        return new(source, start, StoredLength, Length)
        {
            Packing = Method == 8 ? Packing.Deflate : Packing.None,
            Checksum = Checksum,
        };
    }
}

/// <summary>
/// Reads the central directory of a zip archive, zip64 included. The framework's reader would serve, but that it checks
/// no checksum and silently cuts off data that inflates past its declared size.
/// </summary>
internal static class ZipDirectory
{
    private const int EndBytes = 22, LocatorBytes = 20, EntryBytes = 46;

    public static List<ZipEntry> Read(FileSource source)
    {
        (long count, long length, long offset) = FindDirectory(source);
        if (count is < 0 or > Limits.Variables)
            throw source.Damaged($"the zip directory claims {count} members, and the limit is {Limits.Variables}");
        using ByteReader reader = Region.Plain(source, offset, length).Open();
        var entries = new List<ZipEntry>();
        while (entries.Count < count)
            entries.Add(ReadEntry(reader));
        return entries;
    }

    private static (long Count, long Length, long Offset) FindDirectory(FileSource source)
    {
        const int Reach = LocatorBytes + EndBytes + ushort.MaxValue;
        ReadOnlySpan<byte> tail = source.Peek(Math.Max(0, source.Length - Reach), Reach);
        int at = tail[..Math.Max(0, tail.Length - EndBytes + 4)].LastIndexOf("PK\x05\x06"u8);
        if (at < 0)
            throw source.Damaged("the zip directory at its end is missing");
        if (at < LocatorBytes || !tail[(at - LocatorBytes)..].StartsWith("PK\x06\x07"u8))
        {
            tail = tail[at..];
            int count = ReadUInt16LittleEndian(tail[10..]);
            return (count, ReadUInt32LittleEndian(tail[12..]), ReadUInt32LittleEndian(tail[16..]));
        }

        using ByteReader reader = Region.Plain(source, ReadInt64LittleEndian(tail[(at - 12)..]), 56).Open();
        Span<byte> end = reader.Take(56);
        return (ReadInt64LittleEndian(end[32..]), ReadInt64LittleEndian(end[40..]), ReadInt64LittleEndian(end[48..]));
    }

    private static ZipEntry ReadEntry(ByteReader reader)
    {
        ReadOnlySpan<byte> head = reader.ReadBytes(EntryBytes);
        if (!head.StartsWith("PK\x01\x02"u8))
            throw reader.Source.Damaged("the zip directory is not valid");
        string name = Encoding.UTF8.GetString(reader.ReadBytes(ReadUInt16LittleEndian(head[28..])));
        ReadOnlySpan<byte> wide = Zip64Field(reader.ReadBytes(ReadUInt16LittleEndian(head[30..])));
        reader.Skip(ReadUInt16LittleEndian(head[32..]));
        return new(
            name,
            Flags: ReadUInt16LittleEndian(head[8..]),
            Method: ReadUInt16LittleEndian(head[10..]),
            Checksum: ReadUInt32LittleEndian(head[16..]),
            Length: Widen(head[24..], ref wide),
            StoredLength: Widen(head[20..], ref wide),
            Offset: Widen(head[42..], ref wide));
    }

    private static ReadOnlySpan<byte> Zip64Field(ReadOnlySpan<byte> extra)
    {
        while (extra.Length >= 4)
        {
            int end = Math.Min(extra.Length, 4 + ReadUInt16LittleEndian(extra[2..]));
            if (ReadUInt16LittleEndian(extra) == 1)
                return extra[4..end];
            extra = extra[end..];
        }

        return [];
    }

    /// <summary>A 32-bit field of all ones stands for the next 64 bits of the zip64 field.</summary>
    private static long Widen(ReadOnlySpan<byte> field, ref ReadOnlySpan<byte> wide)
    {
        long value = ReadUInt32LittleEndian(field);
        if (value != uint.MaxValue || wide.Length < 8)
            return value;
        value = ReadInt64LittleEndian(wide);
        wide = wide[8..];
        return value;
    }
}
