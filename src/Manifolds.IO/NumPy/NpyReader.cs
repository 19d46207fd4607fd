namespace Manifolds.IO;

/// <summary>Reads a <c>.npy</c>, on its own or as a member of a <c>.npz</c>.</summary>
internal static class NpyReader
{
    public static StoredArray Open(FileSource source)
    {
        Variable.Content content = Inspect(Region.Plain(source, 0, source.Length), name: null);
        return content.Array ?? throw source.Error($"the array {content.Obstacle}.");
    }

    public static Variable.Content Inspect(Region region, string? name)
    {
        using ByteReader reader = region.Open(ByteReader.SmallBuffer);
        NpyHeader header = NpyHeader.Read(reader);
        string code = header.Descriptor?.TrimStart('<', '>', '|', '=') ?? "V";
        if (Obstacle(code) is { } obstacle)
            return Variable.Content.Unreadable(obstacle);

        bool complex = code[0] == 'c';
        int size = code == "c16" ? 16 : code[1] - '0';
        bool bigEndian = header.Descriptor![0] == '>' || (header.Descriptor[0] != '<' && !BitConverter.IsLittleEndian);
        var type = new NumberType(
            code[0] switch { 'c' => 'f', 'b' => 'u', char kind => kind }, complex ? size / 2 : size, bigEndian);
        string typeName = code[0] switch { 'b' => "bool", 'c' => "complex", 'f' => "float", 'i' => "int", _ => "uint" };
        string what = $"{Shapes.NumPy(header.Shape)} {typeName}{(code[0] == 'b' ? "" : 8 * size)}";

        long needed = Shapes.Count(header.Shape) * size, start = reader.Position;
        if (needed > reader.Remaining)
            throw region.Source.Damaged($"the header claims {what}, but only {reader.Remaining} bytes follow it");
        if (needed < reader.Remaining)
        {
            throw region.Source.Error($"{reader.Remaining - needed} bytes follow the declared size of the {what} array"
                + $"{(name is null ? "" : $" '{name}'")}. The file is damaged, or several arrays were saved into it.");
        }

        return Variable.Content.Readable(new(
            region.Source,
            name is null ? ArrayFormat.Npy : ArrayFormat.Npz,
            header.Shape,
            ScalarTypes.Of(complex, single: type is { Kind: 'f', Size: < 8 }),
            $"NumPy array {(name is null ? "" : $"'{name}', ")}{what}{(header.FortranOrder ? ", Fortran order" : "")}")
        {
            Name = name,
            ColumnMajor = header.FortranOrder,
            OpenValues = () => new BinaryValueReader(
                BinaryValueReader.Run.Open(region, complex ? Parts.Alternating : Parts.Real, bytes =>
                {
                    bytes.Skip(start);
                    return type;
                })),
        });
    }

    private static string? Obstacle(string code) => code switch
    {
        "b1" or "f2" or "f4" or "f8" or "c8" or "c16" or ['i' or 'u', '1' or '2' or '4' or '8'] => null,
        "f12" or "f16" or "c24" or "c32" =>
            "is in extended precision, which differs between machines (save a.astype(float) or a.astype(complex))",
        ['O', ..] => "holds pickled Python objects (save a numeric array, such as numpy.stack(matrices))",
        ['V', ..] => "is structured (save one field, or numpy.lib.recfunctions.structured_to_unstructured(a))",
        ['U' or 'S' or 'a', ..] => "is text",
        ['M' or 'm', ..] => "holds dates or times",
        _ => "has a type that is not known",
    };
}
