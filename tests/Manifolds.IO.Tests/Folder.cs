using System.Text;

namespace Manifolds.IO.Tests;

/// <summary>A temporary folder that goes away with its test.</summary>
internal sealed class Folder : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("manifolds-");

    public string[] Names => [.. folder.GetFiles().Select(file => file.Name).Order()];

    public string this[string name] => Path.Combine(folder.FullName, name);

    public string Save(string name, byte[] bytes)
    {
        // Some file systems go to the disk when a file is overwritten, and not when it is new.
        File.Delete(this[name]);
        File.WriteAllBytes(this[name], bytes);
        return this[name];
    }

    public string Save(string name, string text) => Save(name, Encoding.UTF8.GetBytes(text));

    public void Dispose() => folder.Delete(recursive: true);
}
