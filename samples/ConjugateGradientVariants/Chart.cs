using ScottPlot;
using ScottPlot.TickGenerators;

namespace Manifolds.Samples;

/// <summary>Draws gradient norm against evaluations, one panel a problem.</summary>
internal static class Chart
{
    public static void Save(string path, IReadOnlyList<(string Title, Problem Problem)> panels, IReadOnlyList<Entrant> entrants)
    {
        var figure = new Multiplot();
        figure.AddPlots(panels.Count);
        figure.Layout = new ScottPlot.MultiplotLayouts.Grid((panels.Count + 1) / 2, 2);
        for (int i = 0; i < panels.Count; i++)
        {
            Draw(figure.GetPlot(i), panels[i].Title, panels[i].Problem, entrants);
            figure.GetPlot(i).Legend.IsVisible = i == 0;
        }

        figure.SavePng(path, 1300, 900);
    }

    private static void Draw(Plot plot, string title, Problem problem, IReadOnlyList<Entrant> entrants)
    {
        Run[] runs = [.. entrants.Select(entrant => entrant.Solve(problem))];
        for (int i = runs.Length - 1; i >= 0; i--)
        {
            var line = plot.Add.ScatterLine(
                runs[i].History.Select(h => h.Evaluations).ToArray(),
                runs[i].History.Select(h => Math.Log10(h.GradientNorm)).ToArray());
            (line.LegendText, line.LineWidth) = (entrants[i].Name, i == 0 ? 3 : 1.5f);
            line.Color = i == 0 ? Colors.Black : plot.Add.Palette.GetColor(i - 1);
        }

        // The slowest entrants may leave the panel, so that the others can be told apart.
        double[] ends = [.. runs.Select(run => run.History[^1].Evaluations).Order()];
        plot.Axes.SetLimits(0, Math.Min(1.05 * ends[^1], 3 * ends[ends.Length / 2]), -12, 0.5);
        plot.Axes.Left.TickGenerator = new NumericFixedInterval(2) { LabelFormatter = y => y == 0 ? "1" : $"1e{y:0}" };
        plot.Axes.Bottom.TickGenerator = new NumericAutomatic { IntegerTicksOnly = true };
        plot.Legend.Alignment = Alignment.UpperRight;
        plot.Title(title);
        plot.XLabel("evaluations");
        plot.YLabel("gradient norm");
    }
}
