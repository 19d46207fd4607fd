using System.Globalization;
using System.Numerics;

namespace Manifolds.IO;

/// <summary>What the spelling of a number shows about its file.</summary>
[Flags]
internal enum Spelling
{
    None = 0,
    Point = 1,
    Comma = 2,

    /// <summary>A comma that cannot be grouping thousands, as the one in 1,234 could.</summary>
    CertainComma = 4,
    Complex = 8,
}

/// <summary>Reads real and complex numbers as programs and people spell them, whatever the machine's locale.</summary>
internal static class NumberParser
{
    private const int LongestNumber = 1024;
    private const NumberStyles Plain =
        NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    public static bool IsNumber(ReadOnlySpan<char> cell, DecimalMark? mark) => TryParse(cell, mark, out _, out _);

    /// <summary>Reads 1.5, 1,5e-3, 1+2i, (1-2j), 1 + 2im, -i, 2*I or the pair (1,2).</summary>
    public static bool TryParse(ReadOnlySpan<char> cell, DecimalMark? mark, out Complex value, out Spelling spelling)
    {
        spelling = Spelling.None;
        double real = 0, imaginary = 0;
        bool enclosed = cell is ['(', .., ')'];
        if (enclosed)
            cell = cell[1..^1].Trim();
        int unit = cell is [.., 'i', 'm'] ? 2 : cell is [.., 'i' or 'j' or 'I' or 'J'] ? 1 : 0;
        bool valid;
        if (unit > 0)
        {
            cell = cell[..^unit].TrimEnd(" *");
            int split = StartOfImaginaryPart(cell);
            spelling = Spelling.Complex;
            valid = (split == 0 || TryParseReal(cell[..split].TrimEnd(), mark, out real, ref spelling))
                && TryParseCoefficient(cell[split..], mark, out imaginary, ref spelling);
        }
        else if (enclosed)
        {
            // A lone number in parentheses is negative to an accountant and positive to anyone else, so it is refused.
            int comma = cell.IndexOf(',');
            spelling = Spelling.Complex;
            valid = comma > 0 && mark != DecimalMark.Comma
                && TryParseReal(cell[..comma].Trim(), mark, out real, ref spelling)
                && TryParseReal(cell[(comma + 1)..].Trim(), mark, out imaginary, ref spelling);
        }
        else
        {
            valid = TryParseReal(cell, mark, out real, ref spelling);
        }

        value = new(real, imaginary);
        return valid;
    }

    private static bool IsSign(char letter) => letter is '+' or '-' or '\u2212' or '\u2013';

    /// <summary>The last sign that is no part of an exponent, or of the "+-" that older NumPy writes.</summary>
    private static int StartOfImaginaryPart(ReadOnlySpan<char> text)
    {
        for (int i = text.Length - 1; i > 0; i--)
        {
            if (IsSign(text[i]) && text[i - 1] is not ('e' or 'E' or 'd' or 'D' or '+'))
                return i;
        }

        return 0;
    }

    private static bool TryParseCoefficient(
        ReadOnlySpan<char> text, DecimalMark? mark, out double value, ref Spelling spelling)
    {
        if (text is ['+', '-', ..])
            text = text[1..];
        bool signed = !text.IsEmpty && IsSign(text[0]), negative = signed && text[0] != '+';
        text = signed ? text[1..].TrimStart() : text;
        value = 1;
        bool valid = text.IsEmpty || (!IsSign(text[0]) && TryParseReal(text, mark, out value, ref spelling));
        value = negative ? -value : value;
        return valid;
    }

    private static bool TryParseReal(
        ReadOnlySpan<char> text, DecimalMark? mark, out double value, ref Spelling spelling)
    {
        if (mark != DecimalMark.Comma && double.TryParse(text, Plain, CultureInfo.InvariantCulture, out value))
        {
            spelling |= text.Contains('.') ? Spelling.Point : Spelling.None;
            return true;
        }

        value = 0;
        if (text.IsEmpty || text.Length > LongestNumber)
            return false;
        bool negative = IsSign(text[0]) && text[0] != '+';
        bool valid = TryParseMagnitude(IsSign(text[0]) ? text[1..] : text, mark, out value, ref spelling);
        value = negative ? -value : value;
        return valid;
    }

    /// <summary>
    /// Respells a number with a decimal comma, grouped thousands or Fortran's exponent, and then reads it.
    /// </summary>
    private static bool TryParseMagnitude(
        ReadOnlySpan<char> text, DecimalMark? mark, out double value, ref Spelling spelling)
    {
        value = double.PositiveInfinity;
        if (text.Equals("inf", StringComparison.OrdinalIgnoreCase) || text is "\u221E")
            return true;
        if (text.IsEmpty || IsSign(text[0]) || text[^1] == ',')
            return false;

        // Unless it is declared, the decimal mark is the last point or comma, provided that it occurs once.
        int at = mark is null ? text.LastIndexOfAny('.', ',') : text.LastIndexOf(mark == DecimalMark.Comma ? ',' : '.');
        if (mark is null && at >= 0 && text.Count(text[at]) > 1)
            at = -1;
        int end = at >= 0 ? at : text.IndexOfAny("eEdD") is >= 0 and int exponent ? exponent : text.Length;
        bool grouped = IsGrouped(text[..end]);
        if (at >= 0)
            spelling |= text[at] == '.' ? Spelling.Point : Spelling.Comma;
        if (at >= 0 && text[at] == ',' && !IsGrouped(text))
            spelling |= Spelling.CertainComma;

        Span<char> plain = stackalloc char[text.Length];
        int length = 0;
        for (int i = 0; i < text.Length; i++)
        {
            char letter = text[i];
            if (i < end && grouped && !char.IsAsciiDigit(letter))
                continue;
            if (letter == '.' && i != at)
                return false;
            plain[length++] = i == at
                ? '.'
                : letter switch { 'd' or 'D' => 'e', '\u2212' or '\u2013' => '-', _ => letter };
        }

        return double.TryParse(plain[..length], Plain, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Whether text is one to three digits and then groups of three, all behind the same separator.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> text)
    {
        int first = text.IndexOfAnyExceptInRange('0', '9');
        if (first is < 1 or > 3 || text[0] == '0' || (text.Length - first) % 4 != 0)
            return false;
        for (int at = first; at < text.Length; at += 4)
        {
            if (text[at] != text[first] || text.Slice(at + 1, 3).ContainsAnyExceptInRange('0', '9'))
                return false;
        }

        return text[first] is '.' or ',' or ' ' or '\'' or '\u00A0' or '\u202F' or '\u2009' or '\u2019';
    }
}
