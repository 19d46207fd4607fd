using System.CommandLine;

namespace Manifolds.Cli;

/// <summary>A verb of the command: its help, the options that apply to it, and its work.</summary>
/// <param name="name">The word on the command line, which is also the name of the variable that it writes.</param>
/// <param name="description">One sentence for the help.</param>
/// <param name="examples">Command lines for the help. The first one also stands in the general help.</param>
internal abstract class Verb(string name, string description, string[] examples)
{
    public string Name => name;

    public string Description => description;

    public string[] Examples => examples;

    /// <summary>The options that it takes beyond the common ones. Any other is refused.</summary>
    public abstract Option[] Takes(Options options);

    public abstract void Run<T>(Job job, InputFiles input)
        where T : unmanaged, INumberBase<T>;
}
