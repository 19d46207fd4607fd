using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Manifolds.IO;

/// <summary>A line of a text file, and its number from 1.</summary>
internal readonly record struct TextLine(int Number, string Text);

/// <summary>Decodes a text file and gives the lines that are neither empty nor comments.</summary>
internal static class TextLines
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(" \t\u00A0,;|\"");

    /// <summary>A byte-order mark, when there is one, overrules this.</summary>
    public static Encoding GuessEncoding(FileSource source)
    {
        ReadOnlySpan<byte> head = source.Peek(0, 1 << 16);
        int evenZeros = 0, oddZeros = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            evenZeros += head[i] == 0 ? 1 : 0;
            oddZeros += head[i + 1] == 0 ? 1 : 0;
        }

        if (Math.Abs(oddZeros - evenZeros) > head.Length / 4)
            return oddZeros > evenZeros ? Encoding.Unicode : Encoding.BigEndianUnicode;

        // Digits and delimiters are the same in every legacy code page, so it does not matter which one this is.
        return Utf8.IsValid(head[..(head.LastIndexOfAnyInRange((byte)0, (byte)127) + 1)])
            ? Encoding.UTF8
            : Encoding.Latin1;
    }

    public static IEnumerable<TextLine> Read(FileSource source, Encoding encoding, int firstLine)
    {
        using var reader = new StreamReader(source.Open(), encoding, detectEncodingFromByteOrderMarks: true, 1 << 16);
        for (int number = 1; reader.ReadLine() is { } line; number++)
        {
            source.Cancellation.ThrowIfCancellationRequested();
            if (number < firstLine)
                continue;
            if (line.Contains('\0', StringComparison.Ordinal))
                throw source.Error($"line {number} holds binary data. The file is not .npy, .npz, .mat or text.");

            // Files that were joined keep their byte-order marks inside, and DOS ends a file with control-Z.
            string text = WithoutComment(line.Trim('\uFEFF', '\u001A'));
            if (text.AsSpan().ContainsAnyExcept(Separators))
                yield return new(number, text);
        }
    }

    private static string WithoutComment(string line)
    {
        ReadOnlySpan<char> start = line.AsSpan().TrimStart(" \t\"");
        if (start.StartsWith("//") || IsComment(start))
            return "";
        for (int from = 0; line.AsSpan(from).IndexOfAny('#', '%') is >= 0 and int offset; from++)
        {
            from += offset;

            // A percent sign with nothing of its own after it is a unit.
            bool unit =
                line[from] == '%' && line.AsSpan(from + 1).TrimStart(' ') is [] or [',' or ';' or '\t' or '"', ..];
            if (from > 0 && line[from - 1] is ' ' or '\t' && !unit && IsComment(line.AsSpan(from)))
                return line[..from];
        }

        return line;
    }

    private static bool IsComment(ReadOnlySpan<char> text) => text is ['#' or '%', ..] && !IsSpreadsheetError(text);

    /// <summary>Whether text starts with a cell such as #N/A or #DIV/0!, in any language.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAny(Separators);
        ReadOnlySpan<char> cell = end < 0 ? text : text[..end];
        return cell is "#N/A" or "#NV" or "#N/D" or "#N/B"
            || (cell is ['#', _, .., '!' or '?'] && !cell.ContainsAnyInRange('a', 'z'))
            || (cell is ['#', '#', ..] && !cell.ContainsAnyExcept('#') && end > 0 && text[end] != ' ');
    }
}
