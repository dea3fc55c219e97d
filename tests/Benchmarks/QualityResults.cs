namespace PdnSeam.Benchmarks;

/// <summary>Writes the results of the default settings under the names that the quality scorers expect.</summary>
internal static class QualityResults
{
    public static void Write(Bench bench, string folder)
    {
        foreach (var scene in bench.Corpus.Holes("*.png"))
        {
            Save("fill", scene.Name, FillJob.Default, scene);
            Save("exemplar", scene.Name, FillJob.Exemplar, scene);
        }

        void Save(string part, string name, Job job, Scene scene) => ImageFiles.Write(
            Path.Join(Directory.CreateDirectory(Path.Join(folder, part)).FullName, $"{name}.png"),
            job.Prepare(scene, bench.Compute)(CancellationToken.None).Image);
    }
}
