using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Manifolds.Cli;

/// <summary>How the matrices of the input lie in its files.</summary>
internal enum Layout
{
    /// <summary>Each file is one matrix or a list of them.</summary>
    Matrices,

    /// <summary>The one file holds a vector a row.</summary>
    Rows,

    /// <summary>The one file holds a vector a column.</summary>
    Columns,
}

/// <summary>
/// The files that a job reads, and the way back from a complaint of the library to the place in them.
/// </summary>
internal sealed partial class InputFiles
{
    private const int MostListed = 3;
    private readonly Job job;

    public InputFiles(Job job)
    {
        this.job = job;
        Options options = job.Options;
        job.RefuseUnless(job.Get(options.Weights) is not null, options.WeightsVariable, "with --weights");
        job.RefuseUnless(job.Get(options.Start) is not null, options.StartVariable, "with --start");

        string[] paths = [.. job.Inputs.SelectMany(Expand)];
        job.Progress.Begin("Opening", paths.Length);
        Arrays = Array.ConvertAll(paths, path => Open(path, options.Variable, job.Get(options.HeaderLines)));
        Weights = job.Get(options.Weights) is { } weights ? Open(weights, options.WeightsVariable) : null;
        Start = job.Get(options.Start) is { } start ? Open(start, options.StartVariable) : null;

        job.RefuseUnless(Arrays.Any(array => array.Name is not null), options.Variable, "to .npz and .mat input");
        job.RefuseUnless(Weights?.Name is not null, options.WeightsVariable, "to .npz and .mat files");
        job.RefuseUnless(Start?.Name is not null, options.StartVariable, "to .npz and .mat files");
        job.RefuseUnless(Arrays.Any(IsText), options.HeaderLines, "to text input");
        job.RefuseUnless(Arrays.Concat([Weights, Start]).Any(IsText), options.DecimalMark, "to text files");
        job.RefuseUnless(IsOneTable, options.Columns, "to a single 2-D input");
    }

    public StoredArray[] Arrays { get; }

    public StoredArray? Weights { get; }

    public StoredArray? Start { get; }

    public Layout Layout { get; set; }

    public bool IsOneTable => Arrays is [{ IsCellArray: false, Shape.Count: 2 }];

    /// <summary>The narrowest scalar that holds the numbers of every input.</summary>
    public ScalarType ScalarType => (
        Arrays.Any(array => array.ScalarType is ScalarType.ComplexDouble or ScalarType.ComplexSingle),
        Arrays.Any(array => array.ScalarType is ScalarType.ComplexDouble or ScalarType.RealDouble)) switch
    {
        (true, true) => ScalarType.ComplexDouble,
        (true, false) => ScalarType.ComplexSingle,
        (false, true) => ScalarType.RealDouble,
        _ => ScalarType.RealSingle,
    };

    public int Count => Layout switch
    {
        Layout.Rows => Arrays[0].Shape[0],
        Layout.Columns => Arrays[0].Shape[1],
        _ => Arrays.Sum(array => array.MatrixCount),
    };

    /// <summary>The input as a whole, for a message.</summary>
    public string Name => Arrays.Length <= MostListed
        ? string.Join(", ", Arrays.Select(array => array.Path))
        : $"{Arrays[0].Path} and {Arrays.Length - 1} more files";

    /// <summary>Streams the matrices. Each may be overwritten by the next.</summary>
    public IEnumerable<Matrix<T>> Read<T>()
        where T : unmanaged, INumberBase<T>
    {
        var matrices = Layout switch
        {
            Layout.Rows => Arrays[0].EnumerateRows<T>(reuseStorage: true),
            Layout.Columns => Arrays[0].EnumerateColumns<T>(reuseStorage: true),
            _ => Arrays.SelectMany(array => array.EnumerateMatrices<T>(reuseStorage: true)),
        };
        job.Progress.Begin("Reading", Count);
        foreach (Matrix<T> matrix in matrices)
        {
            yield return matrix;
            job.Progress.Advance();
        }
    }

    /// <summary>
    /// The weights, which must be one for each of <paramref name="count"/> things; none if not given.
    /// </summary>
    public double[] ReadWeights(int count, string things)
    {
        if (Weights is null)
            return [];
        double[] weights = Weights.ReadValues<double>();
        if (weights.Length == count && Weights.Shape.Count(length => length > 1) <= 1)
            return weights;
        string found = Weights.Shape.Count > 1 ? string.Join("x", Weights.Shape) : $"{weights.Length}";
        bool split = IsText(Weights) && Weights.Shape is [int rows, 2] && rows == count;
        throw new InputException(
            $"{Weights.Path}: there are {found} weights, but {count} {things} need one row or column of {count}."
            + (split ? " If the commas are decimal, give --decimal-mark comma." : ""));
    }

    /// <summary>Adds to the summary what each file was found to hold.</summary>
    public void Describe()
    {
        foreach (StoredArray array in Arrays.Take(Arrays.Length <= MostListed ? MostListed : 1))
            job.Report.Say("Input", array.ToString());
        if (Arrays.Length > MostListed)
            job.Report.Say("Input", $"and {Arrays.Length - 1} more files");
        if (Weights is not null)
            job.Report.Say("Weights", Weights.ToString());
        if (Start is not null)
            job.Report.Say("Start", Start.ToString());
    }

    /// <summary>
    /// The library names a sample by its index. This adds the file, and the line or index in that file.
    /// </summary>
    public InputException Blame(Exception error)
    {
        string cause = CauseOf(error);
        Match match = SampleIndex().Match(cause);
        int? index = match.Success ? int.Parse(match.Groups[1].ValueSpan, CultureInfo.InvariantCulture) : null;
        string place = (error as ArgumentException)?.ParamName switch
        {
            "weights" when Weights is not null => PlaceOfRow(Weights, Weights.Shape is [> 1, 1] ? index : null),
            "start" when Start is not null => Start.Path,
            _ => index is { } sample ? PlaceOf(sample) : Name,
        };
        return new($"{place}: {cause}");
    }

    /// <summary>An exception's message, fit to follow a colon and without the name of a C# parameter.</summary>
    public static string CauseOf(Exception error)
    {
        string cause = error.Message.Split(" (Parameter '")[0];
        return cause is [char first, >= 'a' and <= 'z' or ' ', ..] ? char.ToLowerInvariant(first) + cause[1..] : cause;
    }

    private static bool IsText(StoredArray? array) => array?.Format == ArrayFormat.Text;

    private static string PlaceOfRow(StoredArray array, int? row) =>
        row is { } index && array.FindLine(index) is { } line ? $"{array.Path}, line {line}" : array.Path;

    /// <summary>The shells of Windows leave wildcards to the program.</summary>
    private static IEnumerable<string> Expand(string path)
    {
        string folder = Path.GetDirectoryName(path) ?? "", pattern = Path.GetFileName(path);
        if (!pattern.AsSpan().ContainsAny('*', '?') || File.Exists(path)
            || !Directory.Exists(Path.Combine(".", folder)))
            return [path];
        return Directory.GetFiles(Path.Combine(".", folder), pattern)
            .Select(file => Path.Combine(folder, Path.GetFileName(file)))
            .Order(StringComparer.Ordinal)
            .DefaultIfEmpty(path);
    }

    [GeneratedRegex(@"\b(?:sample|block) (\d{1,9})\b")]
    private static partial Regex SampleIndex();

    private string PlaceOf(int index)
    {
        if (Arrays is [StoredArray only])
            return PlaceOfRow(only, Layout == Layout.Rows ? index : null);
        foreach (StoredArray array in Arrays)
        {
            if (index < array.MatrixCount)
                return array.MatrixCount == 1 ? array.Path : $"{array.Path}, index {index}";
            index -= array.MatrixCount;
        }

        return Name;
    }

    private StoredArray Open(string path, Option<string> variable, int? headerLines = null)
    {
        if (!File.Exists(path))
        {
            throw new InputException(
                $"{path}: {(Directory.Exists(path) ? "this is a folder" : "there is no such file")}.");
        }

        try
        {
            StoredArray array = ArrayFile.Open(path, new()
            {
                Variable = job.Get(variable),
                HeaderLines = headerLines,
                DecimalMark = job.Get(job.Options.DecimalMark) switch
                {
                    "point" => DecimalMark.Point,
                    "comma" => DecimalMark.Comma,
                    _ => null,
                },
                Cancellation = job.Cancellation,
            });
            foreach (string warning in array.Warnings)
                job.Report.Warn($"{path}: {warning}");
            job.Progress.Advance();
            return array;
        }
        catch (ArrayFormatException error) when (error.Option is { } option)
        {
            throw new InputException(error.Message + option switch
            {
                nameof(ReadOptions.Variable) => $" Pick one with {variable.Name} NAME.",
                nameof(ReadOptions.DecimalMark) => " Give --decimal-mark point or --decimal-mark comma.",
                _ when variable == job.Options.Variable => " Use --header-lines K to pass over the first K lines.",
                _ => " If it is a header, start it with #.",
            });
        }
    }
}
