using System.Numerics;
using System.Text.Json;

namespace Manifolds.IO.Tests;

/// <summary>Files that MATLAB and NumPy wrote, against what SciPy and NumPy read from them.</summary>
public sealed class PublicFilesTests
{
    [SharedDataFact]
    public void NumPy_files_read_as_NumPy_reads_them()
    {
        int compared = 0;
        foreach ((string path, JsonElement expected) in Files("format_npy"))
        {
            compared += ArrayFile.FormatOf(path) == ArrayFormat.Npy
                ? Compare(path, null, expected)
                : expected.EnumerateObject().Sum(member => Compare(path, member.Name, member.Value));
        }

        Assert.True(compared > 50, $"Only {compared} arrays were compared.");
    }

    [SharedDataFact]
    public void MATLAB_files_read_as_SciPy_reads_them()
    {
        int compared = 0;
        foreach ((string path, JsonElement expected) in Files("format_mat"))
        {
            string version = expected.GetProperty("version").GetString()!;
            if (version != "5-7")
                Handmade.AssertRefused(path, version == "4" ? "-v4" : "-v7.3", "'-v7'");
            else
                compared += expected.GetProperty("variables").EnumerateObject()
                    .Sum(v => Compare(path, v.Name, v.Value));
        }

        Assert.True(compared > 25, $"Only {compared} arrays were compared.");
    }

    [SharedDataTheory]
    [InlineData("testemptycell_5.3_SOL2.mat")]
    [InlineData("testemptycell_6.5.1_GLNX86.mat")]
    [InlineData("testemptycell_7.4_GLNX86.mat")]
    public void A_cell_array_from_MATLAB_keeps_its_empty_cells(string name) => Assert.Equal(
        [[1], [2], [], [], [3]],
        ArrayFile.ReadMatrices<double>(SharedData.PathOf("format_mat", name)).Select(Handmade.Entries));

    private static IEnumerable<(string Path, JsonElement Expected)> Files(string folder) =>
        JsonElement.Parse(File.ReadAllText(SharedData.PathOf(folder, "expected.json")))
            .EnumerateObject()
            .Select(file => (SharedData.PathOf(folder, file.Name), file.Value));

    private static int Compare(string path, string? variable, JsonElement expected)
    {
        var options = new ReadOptions { Variable = variable };
        if (expected.TryGetProperty("kind", out JsonElement kind))
        {
            // Only cells of numbers may open. The rest are told what they are, and are not called damaged.
            if (path.Contains("emptycell", StringComparison.Ordinal)
                || path.Contains("scalarcell", StringComparison.Ordinal))
                return ArrayFile.Open(path, options).IsCellArray ? 1 : throw new InvalidOperationException(path);
            string message =
                Assert.Throws<ArrayFormatException>(() => ArrayFile.Open(path, options)).Message[path.Length..];
            Assert.DoesNotContain("damaged", message);
            Assert.Equal(kind.GetString()!.StartsWith("csc", StringComparison.Ordinal), message.Contains("is sparse"));
            return 0;
        }

        StoredArray array = ArrayFile.Open(path, options);
        Complex[] values = array.ReadValues<Complex>();
        Assert.Equal(expected.GetProperty("shape").EnumerateArray().Select(length => length.GetInt32()), array.Shape);
        if (expected.TryGetProperty("sum_abs", out JsonElement sum))
        {
            Assert.Equal(sum.GetDouble(), values.Sum(Complex.Abs), 1e-11 * sum.GetDouble());
            return 1;
        }

        Assert.Equal(Numbers(expected.GetProperty("real_c_order")), values.Select(value => value.Real));
        if (expected.TryGetProperty("imag_c_order", out JsonElement imaginary))
            Assert.Equal(Numbers(imaginary), values.Select(value => value.Imaginary));
        return 1;
    }

    private static IEnumerable<double> Numbers(JsonElement list) =>
        list.EnumerateArray().Select(number => number.GetDouble());
}
