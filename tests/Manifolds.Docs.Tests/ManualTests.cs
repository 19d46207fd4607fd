using System.Text.RegularExpressions;

namespace Manifolds.Docs.Tests;

public sealed partial class ManualTests
{
    public static TheoryData<string> Places => [.. Snippets.All.Keys];

    private static IEnumerable<string> Pages =>
        Directory.GetFiles(Path.Combine(SharedData.RepositoryRoot, "docs"), "*.md")
            .Append(Path.Combine(SharedData.RepositoryRoot, "README.md"));

    [Theory]
    [MemberData(nameof(Places))]
    public void Snippet_runs_and_prints_no_NaN(string place)
    {
        (string home, TextWriter console) = (Environment.CurrentDirectory, Console.Out);
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        using var output = new StringWriter();
        try
        {
            Environment.CurrentDirectory = folder.FullName;
            Console.SetOut(output);
            Snippets.All[place]();
        }
        finally
        {
            Console.SetOut(console);
            Environment.CurrentDirectory = home;
            folder.Delete(recursive: true);
        }

        Assert.DoesNotContain("NaN", output.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void Every_block_of_the_manual_is_a_snippet() =>
        Assert.Equal(Pages.Sum(page => Fence().Count(File.ReadAllText(page))), Snippets.All.Count);

    [Fact]
    public void Every_relative_link_leads_to_a_file() =>
        Assert.Empty(
            from page in Pages
            from link in Link().Matches(File.ReadAllText(page))
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{Path.GetFileName(page)}: {link.Groups[1].Value}");

    [GeneratedRegex(@"```\s*(cs|c#)", RegexOptions.IgnoreCase)]
    private static partial Regex Fence();

    [GeneratedRegex(@"\]\(([\w./-]+(?:\.\w+|/))(#[\w-]*)?\)")]
    private static partial Regex Link();
}
