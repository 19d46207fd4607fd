namespace Manifolds.IO;

/// <summary>What kinds of cell a line has.</summary>
internal sealed class Census
{
    public Census(TextLine line, CellSplitter cells, DecimalMark? mark)
    {
        cells.Split(line.Text);
        (Line, Count) = (line, cells.Count);

        // On a line without digits, i and j name columns.
        bool digits = line.Text.AsSpan().ContainsAnyInRange('0', '9');
        for (int i = 0; i < cells.Count; i++)
        {
            ReadOnlySpan<char> cell = cells[i];
            if (cell.IsEmpty)
                LeadingEmpty += LeadingEmpty == i ? 1 : 0;
            else if ((digits || cell.Length > 2) && NumberParser.IsNumber(cell, mark))
                (Numbers, EndOfNumbers) = (Numbers + 1, i + 1);
            else if (MarksMissing(cell))
                Missing++;
            else
                Words++;
            Leading += Numbers == 0 ? 1 : 0;
        }
    }

    public TextLine Line { get; }

    public int Count { get; }

    public int Numbers { get; }

    /// <summary>The cells that say that a number is missing.</summary>
    public int Missing { get; }

    /// <summary>The cells that hold other text.</summary>
    public int Words { get; }

    /// <summary>The cells before the first number.</summary>
    public int Leading { get; }

    /// <summary>The cells before the first that is not empty.</summary>
    public int LeadingEmpty { get; }

    /// <summary>The cells up to the last number.</summary>
    public int EndOfNumbers { get; }

    /// <summary>Whether there is a number, and only numbers after it.</summary>
    public bool EndsInNumbers => Numbers > 0 && Leading + Numbers == Count;

    private static bool MarksMissing(ReadOnlySpan<char> cell) =>
        cell is "NA" or "N/A" or "n/a" or "null" or "NULL" or "None" or "?" || TextLines.IsSpreadsheetError(cell);
}
