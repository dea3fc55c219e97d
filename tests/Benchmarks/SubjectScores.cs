using System.CommandLine;

namespace PdnSeam.Benchmarks;

/// <summary>Scores what resizing does to outlined subjects. The engine never sees an outline.</summary>
internal static class SubjectScores
{
    public static Command Command()
    {
        var folder = OutlinedPhotos.Argument();
        var method = new Option<ResizeMethod>("--method");
        var folds = new Option<int>("--folds") { Description = "Cross-validate: refit the subject finder without each part." };
        var command = new Command("subjects", "Scores resizes of photos whose subjects are outlined.") { folder, method, folds };
        command.SetAction(line => Print(line.GetValue(folder), line.GetValue(method), line.GetValue(folds)));
        return command;
    }

    private static void Print(DirectoryInfo folder, ResizeMethod method, int folds)
    {
        var options = new ResizeOptions { Method = method, Compute = new() { Device = DeviceChoice.Cpu, Threads = 1 } };
        var models = folds > 1 ? SubjectFitting.HeldOutModels(folder, folds) : null;
        var scores = OutlinedPhotos.Select(folder, (photo, subject, i) =>
            new SubjectScorer(photo, subject).Score(new Resizer(photo, options with { SubjectModel = models?[i] })));
        Table.Start(
            "Subjects", $"Means over {scores.Length} photos.", "Target", "Intact", "Cut", "Bent", "Size", "Cropped", "Strain");
        foreach (var (i, target) in SubjectScorer.Targets.Index())
        {
            Row(target.Name, SubjectScore.Mean([.. scores.Select(photo => photo[i])]));
        }

        Row("all", SubjectScore.Mean([.. scores.SelectMany(photo => photo)]));
    }

    private static void Row(string name, SubjectScore mean) => Table.Row(
        [name, .. new[] { mean.Intact, mean.Cut, mean.Bent, mean.Size, mean.Cropped, mean.Strain }.Select(x => $"{x:F3}")]);
}
