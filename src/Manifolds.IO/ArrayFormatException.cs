namespace Manifolds.IO;

/// <summary>A file is damaged, ambiguous, of a kind that is not read, or does not hold what was asked for.</summary>
/// <remarks>The message names the file, the cause and, where there is one, the place.</remarks>
public sealed class ArrayFormatException : IOException
{
    internal ArrayFormatException(string path, string cause, string? option = null, Exception? inner = null)
        : base($"{path}: {cause}", inner)
    {
        Path = path;
        Option = option;
    }

    /// <summary>The file, as the caller named it.</summary>
    public string Path { get; }

    /// <summary>The name of the property of <see cref="ReadOptions"/> that settles the matter, if one does.</summary>
    public string? Option { get; }
}
