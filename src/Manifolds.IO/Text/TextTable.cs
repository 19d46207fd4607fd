using System.Text;

namespace Manifolds.IO;

/// <summary>A table of numbers in a text file. It is checked whole when opened, and parsed again when read.</summary>
internal sealed class TextTable(FileSource source, Encoding encoding, TableLayout layout, DecimalMark? mark)
{
    private const int SampleLines = 1000, SampleLetters = 1 << 17, LeastSampleLines = 8, LongestQuote = 40;

    public static StoredArray Open(FileSource source, ReadOptions options)
    {
        Encoding encoding = TextLines.GuessEncoding(source);
        long letters = 0;
        int firstLine = Math.Min(options.HeaderLines ?? 0, int.MaxValue - 1) + 1;
        List<TextLine> sample = [.. TextLines.Read(source, encoding, firstLine)
            .Take(SampleLines)
            .TakeWhile((line, index) => (letters += line.Text.Length) < SampleLetters || index < LeastSampleLines)];
        TableLayout layout = TableLayout.Find(source, sample, options);

        var table = new TextTable(source, encoding, layout, options.DecimalMark);
        using RowReader reader = table.OpenRows();
        var survey = new TableSurvey(reader);
        if (options.DecimalMark is null)
            survey.RequireOneDecimalMark(source, layout.Delimiter);

        var warnings = new List<string>();
        if (options.HeaderLines is null && layout.Header is null && survey.HasFractions)
            CheckFirstRow(source, sample[0], layout, warnings);
        if (layout.Remarks)
        {
            warnings.Add(
                $"the columns after column {layout.Labels + layout.Columns} hold no numbers and are left out.");
        }

        if (layout.Columns > 1 && survey.Rows > 3 && survey.FirstColumnCounts)
            warnings.Add("the first column counts the rows, and is read as data. Remove it if it is an index.");

        ScalarType scalar = ScalarTypes.Of(survey.IsComplex, single: false);
        return new(source, ArrayFormat.Text, [survey.Rows, layout.Columns], scalar, Describe(layout, survey))
        {
            OpenValues = table.OpenRows,
            Table = table,
            Warnings = warnings,
        };
    }

    /// <summary>A piece of a file, made fit for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        string shown = text.Length > LongestQuote ? $"{text[..LongestQuote]}..." : text.ToString();
        return $"'{string.Concat(shown.Select(letter => char.IsControl(letter) ? ' ' : letter))}'";
    }

    public int FindLine(int row)
    {
        using RowReader reader = OpenRows();
        for (int i = 0; i <= row; i++)
            reader.MoveNext();
        return reader.Line;
    }

    /// <summary>pandas names the columns of a plain array 0, 1, 2, ..., which could as well be a row.</summary>
    private static void CheckFirstRow(FileSource source, TextLine line, TableLayout layout, List<string> warnings)
    {
        if (!TableLayout.CountsColumns(new CellSplitter(layout.Delimiter), line, layout.Labels))
            return;
        string doubt = $"line {line.Number}: {Quote(line.Text)} may be a header that numbers the columns";
        if (layout.Columns > 2)
            throw source.Error($"{doubt}, or a row of data.", nameof(ReadOptions.HeaderLines));
        if (layout.Columns == 2)
            warnings.Add($"{doubt}; it is read as data.");
    }

    private static string Describe(TableLayout layout, TableSurvey survey)
    {
        string delimiter = layout.Delimiter switch
        {
            ',' => "commas",
            ';' => "semicolons",
            '\t' => "tabs",
            '|' => "bars",
            _ => "spaces",
        };
        return $"text, {survey.Rows}x{layout.Columns} {(survey.IsComplex ? "complex" : "real")}"
            + $" from line {layout.FirstLine}"
            + (layout.Columns > 1 ? $", separated by {delimiter}" : "")
            + (survey.HasDecimalComma ? ", decimal comma" : "")
            + (layout.Header is { } header ? $", under the header {Quote(header.Text)}" : "")
            + (layout.Labels > 0 ? $", from column {layout.Labels + 1}, after the row labels" : "");
    }

    private RowReader OpenRows() => new(source, TextLines.Read(source, encoding, layout.FirstLine), layout, mark);
}
