using System.CommandLine;
using Manifolds.Grassmann;
using Manifolds.Statistics;

namespace Manifolds.Cli;

/// <summary>The input as points of a manifold, and results in the layout that the input had.</summary>
internal sealed class Samples<T>
    where T : unmanaged, INumberBase<T>
{
    private readonly Job job;
    private readonly InputFiles input;
    private readonly int? rank;
    private (int Rows, int Columns) shape;

    public Samples(Job job, InputFiles input)
    {
        (this.job, this.input, rank) = (job, input, job.Get(job.Options.Rank));
        job.RefuseUnless(job.Manifold == ManifoldChoice.Grassmann, job.Options.Rank, "to --manifold grassmann");

        // Where points are square matrices, a square table can only be one point.
        bool onePoint =
            input.Arrays[0].Shape is [int n, int m] && n == m && ManifoldChoice.HasSquarePoints(job.Manifold);
        job.RefuseUnless(!onePoint, job.Options.Columns, "to samples that are vectors");
        if (input.IsOneTable && !onePoint)
            input.Layout = job.Get(job.Options.Columns) ? Layout.Columns : Layout.Rows;
        if (input.Count == 0)
            throw new InputException($"{input.Name}: there are no samples.");
        Weights = input.ReadWeights(input.Count, "samples");
    }

    public double[] Weights { get; }

    /// <summary>Whether each sample is a row or a column of one table.</summary>
    public bool AreVectors => input.Layout != Layout.Matrices;

    /// <summary>Reads the samples once, into the set's own memory, and adds to the report how they were read.</summary>
    public SampleSet<Matrix<T>, Matrix<T>> Load() => Load(out _, keep: null);

    /// <summary>The same, which also gives the manifold and lets <paramref name="keep"/> see each sample.</summary>
    public SampleSet<Matrix<T>, Matrix<T>> Load(
        out IStandardManifold<Matrix<T>, Matrix<T>> manifold, Action<Matrix<T>>? keep)
    {
        // The first sample tells the manifold, and must then be served again.
        using IEnumerator<Matrix<T>> points = Points().GetEnumerator();
        points.MoveNext();
        (manifold, string title) = ManifoldChoice.For(job.Manifold, points.Current);
        var set = SampleSet.Of(manifold, FromCurrent(), Weights);
        Describe(set.Count, title);
        if (job.Manifold == ManifoldChoice.Grassmann && manifold.Dimension == 0)
        {
            job.Report.Warn(
                "square bases all span the whole space, so they are one point. Check the axes, --rank or --manifold.");
        }

        return set;

        IEnumerable<Matrix<T>> FromCurrent()
        {
            do
            {
                keep?.Invoke(points.Current);
                yield return points.Current;
            }
            while (points.MoveNext());
        }
    }

    public Matrix<T>? ReadStart() => input.Start is { } start ? Upright(start.ReadMatrix<T>()) : null;

    /// <summary>Arranges for <c>--output</c> to get a point.</summary>
    public void Write(Matrix<T> point) => Write(job.Options.Output, job.Verb, point);

    public void Write(Option<string> option, string variable, Matrix<T> point) =>
        job.Outputs.Add(option, variable, (path, options) =>
        {
            if (!AreVectors)
                ArrayFile.Write(path, point, options);
            else if (ArrayFile.FormatOf(path) is ArrayFormat.Npy or ArrayFormat.Npz)
                ArrayFile.Write<T>(path, point.Span, options);
            else
                ArrayFile.Write(path, input.Layout == Layout.Rows ? point.Transpose() : point, options);
        });

    /// <summary>Arranges for <c>--output</c> to get a list of points or tangent vectors.</summary>
    public void Write(IReadOnlyList<Matrix<T>> points) =>
        job.Outputs.Add(job.Options.Output, job.Verb, (path, options) =>
        {
            if (!AreVectors && ArrayFile.FormatOf(path) != ArrayFormat.Text)
            {
                ArrayFile.Write(path, points, options);
                return;
            }

            Matrix<T> columns = Matrix.Create(points[0].Rows, points.Count, (row, column) => points[column][row, 0]);
            ArrayFile.Write(path, input.Layout == Layout.Columns ? columns : columns.Transpose(), options);
        });

    /// <summary>Refuses, before the work is done, a text file for a list of matrices.</summary>
    public void CheckListOutput() => job.Outputs.RefuseText(job.Options.Output, when: (rank ?? shape.Columns) > 1);

    /// <summary>Text and MATLAB have no 1-D arrays, and a single row is no basis: it is a vector.</summary>
    private Matrix<T> Upright(Matrix<T> matrix) =>
        matrix.Rows == 1 && matrix.Columns > 1 && !ManifoldChoice.HasSquarePoints(job.Manifold)
            ? matrix.Transpose()
            : matrix;

    private IEnumerable<Matrix<T>> Points()
    {
        bool onePointAFile = input.Count == input.Arrays.Length || input.Arrays.All(array => array.IsCellArray);
        int index = 0;
        foreach (Matrix<T> matrix in input.Read<T>())
        {
            Matrix<T> sample = onePointAFile && rank is null ? Upright(matrix) : matrix;
            if (index == 0)
                shape = (sample.Rows, sample.Columns);
            yield return rank is { } m ? Dominant(sample, m, index) : sample;
            index++;
        }
    }

    private static Matrix<T> Dominant(Matrix<T> sample, int rank, int index)
    {
        try
        {
            return Subspace.Dominant(sample, rank);
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException($"Sample {index}: {InputFiles.CauseOf(error)}", error);
        }
    }

    private void Describe(int count, string title)
    {
        string type =
            $"{(Scalar.IsComplex<T>() ? "complex" : "real")} {(Scalar.Epsilon<T>() > 1e-10 ? "single" : "double")}";
        string layout = input.Layout switch
        {
            Layout.Rows => $"of length {shape.Rows}, one a row",
            Layout.Columns => $"of length {shape.Rows}, one a column",
            _ => $"of {shape.Rows}x{shape.Columns}",
        };
        input.Describe();
        job.Report.Say("Read as", $"{Report.Count(count, "sample")} {layout}, {type}"
            + (rank is null ? "" : $", each reduced to rank {rank}"));
        job.Report.Say("Manifold", $"{job.Manifold}: {title}");
        job.Report.Put("manifold", job.Manifold);
        job.Report.Put("samples", count);
        job.Report.Put("shape", [shape.Rows, rank ?? shape.Columns]);
    }
}
