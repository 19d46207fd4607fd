namespace Manifolds.IO;

/// <summary>What one pass over every row of a text table shows.</summary>
internal sealed class TableSurvey
{
    private Spelling seen;
    private (int Line, string Cell) firstPoint, firstComma;

    public TableSurvey(RowReader reader)
    {
        reader.Watcher = (spelling, cell) =>
        {
            if ((spelling & ~seen & Spelling.Point) != 0)
                firstPoint = (reader.Line, TextTable.Quote(cell));
            if ((spelling & ~seen & Spelling.Comma) != 0)
                firstComma = (reader.Line, TextTable.Quote(cell));
            seen |= spelling;
        };
        for (double start = 0; reader.MoveNext(); Rows++)
        {
            reader.Parse();
            start = Rows == 0 ? reader.Row[0].Real : start;
            FirstColumnCounts &= start is 0 or 1 && reader.Row[0] == start + Rows;
        }
    }

    public int Rows { get; }

    /// <summary>Whether the first column is 0, 1, 2, ... or 1, 2, 3, ...</summary>
    public bool FirstColumnCounts { get; } = true;

    public bool IsComplex => seen.HasFlag(Spelling.Complex);

    public bool HasDecimalComma => seen.HasFlag(Spelling.Comma);

    public bool HasFractions => (seen & (Spelling.Point | Spelling.Comma)) != 0;

    /// <summary>Refuses a file where a point or a comma might be grouping thousands.</summary>
    public void RequireOneDecimalMark(FileSource source, char delimiter)
    {
        if (seen.HasFlag(Spelling.Point | Spelling.Comma))
        {
            throw source.Error(
                $"line {firstPoint.Line} has a point in {firstPoint.Cell}, but line {firstComma.Line} has a comma in "
                + $"{firstComma.Cell}, so the decimal mark is ambiguous.",
                nameof(ReadOptions.DecimalMark));
        }

        // Semicolons are what a spreadsheet turns to when the comma is taken.
        if (HasDecimalComma && !seen.HasFlag(Spelling.CertainComma) && delimiter != ';')
        {
            throw source.Error(
                $"line {firstComma.Line}: {firstComma.Cell} is ambiguous: a decimal comma, or thousands?",
                nameof(ReadOptions.DecimalMark));
        }
    }
}
