using System.Globalization;

namespace Manifolds.IO;

/// <summary>Where the numbers stand in a text file, as judged from its first lines.</summary>
/// <param name="Delimiter">What separates cells; a space stands for any run of blanks.</param>
/// <param name="FirstLine">The line of the first row of numbers.</param>
/// <param name="Header">The title or header line just above it.</param>
/// <param name="Labels">How many columns on the left hold row labels, or nothing.</param>
/// <param name="Columns">How many columns of numbers follow.</param>
internal sealed record TableLayout(char Delimiter, int FirstLine, TextLine? Header, int Labels, int Columns)
{
    /// <summary>Whether the labels are row numbers, as pandas and R write them.</summary>
    public bool Numbered { get; private init; }

    /// <summary>Whether the header names further columns, which hold words or nothing.</summary>
    public bool Remarks { get; private init; }

    public static TableLayout Find(FileSource source, List<TextLine> sample, ReadOptions options)
    {
        if (sample.Count == 0)
            throw source.Error("the file holds no numbers.");
        DecimalMark? mark = options.DecimalMark;
        char delimiter = ChooseDelimiter(sample, mark);
        var cells = new CellSplitter(delimiter);
        List<Census> rows = sample.ConvertAll(line => new Census(line, cells, mark));

        // Labels are cells on the left that no row has a number in. One such row alone proves nothing.
        List<Census> numeric = rows.FindAll(row => row.EndsInNumbers);
        int labels = numeric.Count > 1 ? numeric.Min(row => row.Leading) : numeric.Sum(row => row.LeadingEmpty);
        int first = options.HeaderLines is null ? FindFirstRow(source, rows, labels) : 0;
        bool mayBeHeader = options.HeaderLines is null && first + 1 < rows.Count && rows[first].Leading > labels;
        if (mayBeHeader && CountsColumns(cells, sample[first], start: 1))
            first++;

        TextLine? header = first > 0 ? sample[first - 1] : null;
        bool numbered = labels == 0 && first > 0 && HasRowNumbers(cells, rows[first - 1], rows[first]);
        labels += numbered ? 1 : 0;

        // Columns on the right are remarks when the header names them and no row has a number in them.
        int width = rows.Skip(first).Max(row => row.EndOfNumbers);
        bool remarks =
            delimiter != ' ' && first > 0 && rows[first - 1].Count > width && rows[first].EndOfNumbers == width;
        int columns = Math.Max(1, (remarks ? width : rows[first].Count) - labels);
        return new(delimiter, sample[first].Number, header, labels, columns) { Numbered = numbered, Remarks = remarks };
    }

    /// <summary>
    /// Whether the cells from <paramref name="start"/> on are 0, 1, 2 and so on, as in a header from pandas.
    /// </summary>
    public static bool CountsColumns(CellSplitter cells, TextLine line, int start)
    {
        cells.Split(line.Text);
        return cells.Count > start && Enumerable.Range(0, cells.Count - start)
            .All(i => cells[start + i].SequenceEqual(i.ToString(CultureInfo.InvariantCulture)));
    }

    /// <summary>
    /// The delimiter under which the most lines are rows of numbers, and then the most cells are numbers.
    /// </summary>
    private static char ChooseDelimiter(List<TextLine> sample, DecimalMark? mark)
    {
        string candidates = mark == DecimalMark.Comma ? "\t;| " : "\t;,| ";
        return candidates.MaxBy(delimiter =>
        {
            var cells = new CellSplitter(delimiter);
            List<Census> rows = [.. sample.Select(line => new Census(line, cells, mark))
                .Where(row => delimiter == ' ' || row.Line.Text.Contains(delimiter, StringComparison.Ordinal))];

            // Blanks also pad cells and stand in labels, so they win only where they alone make sense of the lines.
            var whole = rows.Where(row => row.EndsInNumbers && row.Leading == row.LeadingEmpty);
            return (
                whole.Count(row => delimiter != ' ' || !HasGap(row)),
                delimiter != ' ' && rows.Count(row => row.Numbers > 0) * 2 > sample.Count,
                rows.Sum(row => row.Numbers));
        });
    }

    /// <summary>Two tabs in a row are a missing cell, which must not be closed up as if it were blanks.</summary>
    private static bool HasGap(Census row) =>
        !row.Line.Text.Contains(' ', StringComparison.Ordinal)
        && row.Line.Text.Trim().Contains("\t\t", StringComparison.Ordinal);

    /// <summary>
    /// Passes over titles and headers. A line that looks more like a row with a fault in it counts as a row, and so is
    /// refused later on, never dropped.
    /// </summary>
    private static int FindFirstRow(FileSource source, List<Census> rows, int labels)
    {
        int whole = rows.FindIndex(row => row.EndsInNumbers && row.Leading == labels);
        if (whole < 0)
            whole = rows.FindLastIndex(row => row.Numbers > 0);
        if (whole < 0)
        {
            TextLine last = rows[^1].Line;
            throw source.Error($"no row of numbers was found; line {last.Number} is {TextTable.Quote(last.Text)}.");
        }

        int width = rows[whole].Count;
        int faulty = rows.FindIndex(0, whole, row => row.Numbers > row.Words
            || (row.Count == width && 2 * (row.Numbers + row.Missing) >= width - labels)
            || (row.Count == 1 && width == 1 && row.Line.Text.TrimStart() is [>= '0' and <= '9', ..]));
        return faulty < 0 ? whole : faulty;
    }

    /// <summary>
    /// A header leaves the row numbers unnamed (pandas), or is one cell short with the numbers in quotes (R).
    /// </summary>
    private static bool HasRowNumbers(CellSplitter cells, Census header, Census row)
    {
        cells.Split(row.Line.Text);
        return row.Count > 1 && !cells[0].ContainsAnyExceptInRange('0', '9') && (header.Count == row.Count
            ? header.LeadingEmpty == 1
            : header.Count == row.Count - 1 && cells.IsQuoted(0) && !cells.IsQuoted(1));
    }
}
