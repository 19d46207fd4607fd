namespace Manifolds.IO;

/// <summary>Lists and opens the variables of a MATLAB level 5 file.</summary>
internal static class MatReader
{
    public static List<Variable> List(FileSource source)
    {
        using ByteReader file = Region.Plain(source, 0, source.Length).Open(ByteReader.SmallBuffer);
        bool bigEndian = file.Take(MatTag.HeaderBytes)[^1] == 'I';
        var variables = new List<Variable>();
        for (int count = 1; file.Remaining > 0; count++)
        {
            if (count > Limits.Variables)
                throw source.Error($"the file holds more variables than the limit of {Limits.Variables}.");
            Region region = NextRegion(file, bigEndian);
            using ByteReader reader = region.Open(ByteReader.SmallBuffer);
            MatArrayHeader header = MatArrayHeader.Read(reader, bigEndian);

            // MATLAB keeps the state of objects and function handles in an array without a name.
            if (header.Name.Length > 0)
                variables.Add(new(header.Name, () => Inspect(region, header)));
        }

        return variables;
    }

    /// <summary>The bytes of the next variable, from its array tag on.</summary>
    private static Region NextRegion(ByteReader file, bool bigEndian)
    {
        long offset = file.Position;
        MatTag tag = MatTag.Read(file, bigEndian);
        if (tag.Length > file.Remaining)
        {
            throw file.Source.Damaged(
                $"the variable at byte {offset} claims {tag.Length} bytes, but {file.Remaining} follow");
        }

        file.Skip(tag.Length);
        if (tag.Type != MatTag.Compressed)
            return Region.Plain(file.Source, offset, file.Position - offset);

        var packed = new Region(file.Source, offset + 8, tag.Length, Length: 8) { Packing = Packing.Zlib };
        using ByteReader reader = packed.Open();
        return packed with { Length = 8 + MatTag.Read(reader, bigEndian).Length };
    }

    private static Variable.Content Inspect(Region region, MatArrayHeader header)
    {
        if (header.IsCell)
            return CellArray.Inspect(region, header);
        if (header.Obstacle is { } obstacle)
            return Variable.Content.Unreadable(obstacle);
        using (ByteReader reader = region.Open(ByteReader.SmallBuffer))
            SeekPart(reader, header.BigEndian, Parts.Real);
        string description = $"MATLAB array '{header.Name}', {Shapes.Matlab(header.Shape)} {header.TypeName}";
        var array = new StoredArray(region.Source, ArrayFormat.Matlab, header.Shape, header.ScalarType, description)
        {
            Name = header.Name,
            ColumnMajor = true,
            OpenValues = () => OpenValues(region, header),
        };
        return Variable.Content.Readable(array);
    }

    /// <summary>All real parts precede all imaginary ones, so a complex array is read at two places at once.</summary>
    private static BinaryValueReader OpenValues(Region region, MatArrayHeader header)
    {
        BinaryValueReader.Run real = Open(Parts.Real);
        try
        {
            return header.IsComplex ? new(real, Open(Parts.Imaginary)) : new(real);
        }
        catch
        {
            real.Bytes.Dispose();
            throw;
        }

        BinaryValueReader.Run Open(Parts part) =>
            BinaryValueReader.Run.Open(region, part, reader => SeekPart(reader, header.BigEndian, part));
    }

    private static NumberType SeekPart(ByteReader reader, bool bigEndian, Parts part)
    {
        MatArrayHeader header = MatArrayHeader.Read(reader, bigEndian);
        (NumberType type, MatTag tag) = header.ReadPartTag(reader);
        if (part == Parts.Real)
            return type;
        reader.Skip(tag.Length + tag.Padding);
        return header.ReadPartTag(reader).Type;
    }
}
