using System.CommandLine;

namespace Manifolds.Cli;

/// <summary>The files that a job writes. They are checked before the work, and written only after all of it.</summary>
internal sealed class OutputFiles(Job job)
{
    private readonly List<(string Path, string Variable, Action<string, WriteOptions> Write)> pending = [];

    public void Check()
    {
        Options options = job.Options;

        // A result may replace the start, so that a solve can be taken up again.
        var inputs = job.Inputs.Append(job.Get(options.Weights)).OfType<string>();
        HashSet<string> taken = [.. inputs.Where(File.Exists).Select(Identity)];
        Option<string>[] outputs =
            [options.Output, options.History, options.Labels, options.Mean, options.Scores, options.Sources];
        foreach (Option<string> option in outputs)
        {
            if (job.Get(option) is not { } path)
                continue;
            string? cause =
                Directory.Exists(path) ? "this is a folder"
                : ArrayFile.FormatOf(path) is null ? "the extension must be .npy, .npz, .mat, .csv, .tsv, .txt or .dat"
                : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "its folder does not exist"
                : !taken.Add(Identity(path)) ? "it is also an input or another output, and would be overwritten"
                : null;
            if (cause is not null)
                throw new InputException($"{option.Name} {path}: {cause}.");
        }
    }

    /// <summary>Refuses a text file for what will be a list of matrices.</summary>
    public void RefuseText(Option<string> option, bool when)
    {
        if (when && job.Get(option) is { } path && ArrayFile.FormatOf(path) == ArrayFormat.Text)
        {
            throw new InputException(
                $"{option.Name} {path}: text cannot hold a list of matrices. Use .npy, .npz or .mat.");
        }
    }

    /// <summary>Arranges for a file to be written, if its option was given.</summary>
    public void Add(Option<string> option, string variable, Action<string, WriteOptions> write)
    {
        if (job.Get(option) is { } path)
            pending.Add((path, variable, write));
    }

    public void Write()
    {
        job.Cancellation.ThrowIfCancellationRequested();
        job.Progress.Begin("Writing");
        foreach ((string path, string variable, Action<string, WriteOptions> write) in pending)
        {
            try
            {
                write(path, new() { Variable = variable });
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
            {
                string cause = error is UnauthorizedAccessException ? "permission denied." : InputFiles.CauseOf(error);
                throw new InputException($"{path}: cannot be written: {cause}");
            }

            job.Report.Say("Written", path);
        }
    }

    private static string Identity(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path);
}
