namespace Manifolds.IO;

/// <summary>A kind of file that holds arrays.</summary>
public enum ArrayFormat
{
    /// <summary>NumPy's <c>.npy</c>: one array.</summary>
    Npy,

    /// <summary>NumPy's <c>.npz</c>: a zip archive of named arrays.</summary>
    Npz,

    /// <summary>MATLAB's level 5 <c>.mat</c>, as <c>save -v6</c> and <c>save -v7</c> write it.</summary>
    Matlab,

    /// <summary>A table of numbers as delimited text.</summary>
    Text,
}
