namespace Manifolds.IO;

/// <summary>Lists the arrays of a <c>.npz</c>.</summary>
internal static class NpzReader
{
    private const string Extension = ".npy";

    public static List<Variable> List(FileSource source, string? wanted)
    {
        List<ZipEntry> entries = ZipDirectory.Read(source);
        if (Has("[Content_Types].xml") || Has("content.xml"))
            throw source.Error("this is a spreadsheet workbook or an office document. Save the sheet as CSV.");
        if (entries.Exists(entry => entry.Name.EndsWith("data.pkl", StringComparison.Ordinal)))
        {
            throw source.Error(
                "this is pickled PyTorch data, which is not read. Use numpy.save(path, tensor.numpy()).");
        }

        if (wanted is null && Has("format.npy") && Has("shape.npy") && Has("data.npy"))
            throw source.Error("this is a SciPy sparse matrix, which is not read. Use numpy.save(path, a.toarray()).");

        return entries.ConvertAll(entry =>
        {
            if (!entry.Name.EndsWith(Extension, StringComparison.Ordinal))
                return new Variable(entry.Name, () => Variable.Content.Unreadable("is not a NumPy array"));
            string name = entry.Name[..^Extension.Length];
            return new Variable(name, () => NpyReader.Inspect(entry.Locate(source), name));
        });

        bool Has(string name) => entries.Exists(entry => entry.Name == name);
    }
}
