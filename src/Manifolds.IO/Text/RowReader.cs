using System.Numerics;
using Manifolds.LinearAlgebra;

namespace Manifolds.IO;

/// <summary>Reads the rows of a text table. Any line that is not a whole row is an error that names it.</summary>
internal sealed class RowReader(FileSource source, IEnumerable<TextLine> text, TableLayout layout, DecimalMark? mark)
    : ValueReader
{
    private readonly IEnumerator<TextLine> lines = text.GetEnumerator();
    private readonly CellSplitter cells = new(layout.Delimiter);
    private readonly Complex[] row = new Complex[layout.Columns];
    private int column = layout.Columns;

    public int Line => lines.Current.Number;

    public ReadOnlySpan<Complex> Row => row;

    /// <summary>Told how each number is spelled, and in which cell.</summary>
    public Action<Spelling, ReadOnlySpan<char>>? Watcher { get; set; }

    /// <summary>Goes to the next row without reading its numbers. Files that were joined repeat their header.</summary>
    public bool MoveNext()
    {
        while (lines.MoveNext())
        {
            if (lines.Current.Text != layout.Header?.Text)
                return true;
        }

        return false;
    }

    public void Parse()
    {
        cells.Split(lines.Current.Text);
        int end = layout.Remarks ? Math.Min(cells.Count, layout.Labels + row.Length) : cells.Count;
        for (int i = layout.Numbered ? 1 : 0; i < cells.Count; i++)
        {
            ReadOnlySpan<char> cell = cells[i];
            if (i < layout.Labels || i >= end)
            {
                if (cell.ContainsAnyInRange('0', '9') && NumberParser.IsNumber(cell, mark))
                    throw Error($"column {i + 1} holds a number, but line {layout.FirstLine} has none there.");
                continue;
            }

            if (!NumberParser.TryParse(cell, mark, out Complex value, out Spelling spelling))
            {
                throw Error(
                    $"column {i + 1} is {(cell.IsEmpty ? "empty" : $"{TextTable.Quote(cell)}, not a number")}.");
            }

            if (i - layout.Labels < row.Length)
                row[i - layout.Labels] = value;
            Watcher?.Invoke(spelling, cell);
        }

        int count = Math.Max(0, end - layout.Labels);
        if (count != row.Length)
        {
            throw Error(
                $"the row has {count} number{(count == 1 ? "" : "s")}, but line {layout.FirstLine} has {row.Length}.");
        }
    }

    public override void Read<T>(Span<T> destination)
    {
        for (int i = 0; i < destination.Length; i++, column++)
        {
            if (column == row.Length)
                NextRow();
            destination[i] = Scalar.IsComplex<T>()
                ? Scalar.FromParts<T>(row[column].Real, row[column].Imaginary)
                : Scalar.FromReal<T>(row[column].Real);
        }
    }

    public override void Skip(long count)
    {
        while (count > row.Length - column)
        {
            count -= row.Length - column;
            NextRow();
        }

        column += (int)count;
    }

    /// <summary>Every line was checked when the table was opened, so nothing is left to confirm.</summary>
    public override void Finish()
    {
    }

    public override void Dispose() => lines.Dispose();

    private void NextRow()
    {
        if (!MoveNext())
            throw source.Error("the file changed while it was read.");
        Parse();
        column = 0;
    }

    private ArrayFormatException Error(string cause) => Line == layout.FirstLine && layout.Header is null
        ? source.Error($"line {Line}: {cause}", nameof(ReadOptions.HeaderLines))
        : source.Error($"line {Line}: {cause}");
}
