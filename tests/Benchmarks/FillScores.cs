using System.CommandLine;
using PdnSeam.Inpainting;
using PdnSeam.TestSupport.Scoring;

namespace PdnSeam.Benchmarks;

/// <summary>Scores fills against the photos that the holes were cut from. The engine never sees what a hole held.</summary>
internal static class FillScores
{
    public static Command Command()
    {
        var folder = new Argument<DirectoryInfo>("FOLDER")
        {
            Description = "Holds photos/NAME.* and, for each of its holes in white, holes/NAME.KIND.png.",
        }.AcceptExistingOnly();
        var method = new Option<FillMethod>("--method");
        var results = new Option<DirectoryInfo>("--results") { Description = "Write the fills here too, to look at." };
        var command = new Command("fills", "Scores fills of holes in photos.") { folder, method, results };
        command.SetAction(line => Print(new(line.GetValue(folder).FullName), line.GetValue(method), line.GetValue(results)));
        return command;
    }

    private static void Print(Corpus corpus, FillMethod method, DirectoryInfo results)
    {
        Table.Start("Fills", "Within each hole.", "Hole", "PSNR", "SSIM", "Texture", "Patches");
        results?.Create();
        List<FillScore> scores = [];
        foreach (var (scene, truth) in corpus.HolesWithTruth("*.png"))
        {
            var job = FillJob.Default with { Options = new() { Method = method } };
            var filled = job.Prepare(scene, new() { Device = DeviceChoice.Cpu })(CancellationToken.None).Image;
            scores.Add(FillScore.Of(truth, filled, scene.Hole));
            Row(scene.Name, scores[^1]);
            if (results is not null)
            {
                ImageFiles.Write(Path.Join(results.FullName, $"{scene.Name}.png"), filled);
            }
        }

        Row("mean", FillScore.Mean(scores));
    }

    private static void Row(string name, FillScore score) =>
        Table.Row(name, $"{score.Psnr:F2}", $"{score.Ssim:F3}", $"{score.Texture:F3}", $"{score.Patches:F3}");
}
