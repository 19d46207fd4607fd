using ScottPlot;
using ScottPlot.TickGenerators;

namespace Manifolds.Samples;

/// <summary>The paper's three figures, on one logarithmic scale.</summary>
internal static class BoxPlots
{
    private const double Whisker = 0.05;

    private static readonly double[] Ticks = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5];

    public static void Save(string folder, Outcome[] byCount, Outcome[] byNoise)
    {
        const string Count = "Number of estimates N";
        string atNoise = $"ε = {Experiments.FixedNoise}", atCount = $"N = {Experiments.FixedCount}";
        Draw("karcher", $"Karcher mean, {atNoise}", Count, byCount.GroupBy(o => (double)o.Count), [Method.Karcher]);
        Draw("euclidean", $"Euclidean means, {atNoise}", Count, byCount.GroupBy(o => (double)o.Count),
            [Method.Euclidean, Method.PhaseAligned]);
        Draw("noise", $"The three means and one block, {atCount}", "Noise level ε", byNoise.GroupBy(o => o.Noise),
            Method.All);

        void Draw(string name, string title, string axis, IEnumerable<IGrouping<double, Outcome>> by, Method[] methods)
        {
            using var plot = Frame(title, axis, [.. by.Select(group => $"{group.Key}")]);
            double slot = 0.8 / Math.Max(2, methods.Length);
            foreach (var (index, method) in methods.Index())
            {
                double offset = (index - (methods.Length - 1) / 2.0) * slot;
                var boxes = plot.Add.Boxes([.. by.Select((group, i) => BoxOf(method, group, i + offset, 0.85 * slot))]);
                boxes.FillColor = Color.FromHex(method.Colour);
                boxes.LegendText = method.Name;
            }

            plot.SavePng(Path.Combine(folder, $"blind-identification-{name}.png"), 860, 520);
        }
    }

    private static Box BoxOf(Method method, IEnumerable<Outcome> outcomes, double position, double width)
    {
        return new()
        {
            Position = position,
            Width = width,
            WhiskerMin = Height(Whisker),
            BoxMin = Height(0.25),
            BoxMiddle = Height(0.5),
            BoxMax = Height(0.75),
            WhiskerMax = Height(1 - Whisker),
        };

        double Height(double level) => Math.Log10(method.Quantile(outcomes, level));
    }

    private static Plot Frame(string title, string axis, string[] settings)
    {
        var plot = new Plot();
        plot.Title($"{title} ({Experiments.TrialCount} trials; whiskers at {Whisker:0%} and {1 - Whisker:0%})");
        plot.XLabel(axis);
        plot.YLabel("Amari error (log scale)");
        plot.Axes.Bottom.TickGenerator = new NumericManual([.. settings.Select((_, i) => (double)i)], settings);
        plot.Axes.Left.TickGenerator = new NumericManual([.. Ticks.Select(Math.Log10)], [.. Ticks.Select(t => $"{t}")]);
        plot.Axes.SetLimits(-0.6, settings.Length - 0.4, Math.Log10(Ticks[0]), Math.Log10(1.3 * Ticks[^1]));
        plot.Grid.XAxisStyle.IsVisible = false;
        plot.ShowLegend(Alignment.LowerLeft);
        return plot;
    }
}
