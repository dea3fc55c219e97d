using System.ComponentModel;

namespace PdnSeam.Benchmarks;

/// <summary>Another tool's way to do a job, and the same tool doing nothing but read and write the same files.</summary>
/// <param name="Work">The arguments between the inputs and the output.</param>
internal sealed record Peer(string Name, string Program, string Work, Scene Scene)
{
    public const string Method =
        "Our time is the engine's, warm, from memory to memory. A peer gets PPM files, and its time is that " +
        "of its process less that of the same process only reading and writing them. Each is the best of up to three runs, " +
        "or more if they are short.";

    private const string Gmic = "gmic", KeepResult = "k[0] c 0,255 round";

    private static readonly Dictionary<Peer, double?> Times = [];

    public static Peer Liblqr(ResizeJob job, Scene scene) =>
        new("liblqr", "convert-im6", $"-liquid-rescale {job.WidthPercent}x{job.HeightPercent}%!", scene);

    public static Peer GmicSeamcarve(ResizeJob job, Scene scene) =>
        new("G'MIC seamcarve", Gmic, $"seamcarve {job.WidthPercent}%,{job.HeightPercent}%", scene);

    public static Peer GmicPatch(Scene scene) =>
        new("G'MIC patch", Gmic, $"inpaint[0] [1],7,112,0.1,1,8,0,0.05,10,1 {KeepResult}", scene);

    /// <summary>It would work on the whole photo, so it gets only the hole and 300 pixels round it.</summary>
    public static Peer GmicMatchPatch(Scene scene)
    {
        var area = Rectangle.Intersect(Rectangle.Inflate(Masks.Bounds(scene.Hole), 300, 300), new(Point.Empty, scene.Photo.Size));
        var cropped = scene with { Photo = scene.Photo.View.Crop(area).Clone(), Hole = scene.Hole.View.Crop(area).Clone() };
        return new("G'MIC matchpatch, cropped", Gmic, $"srand 0 inpaint_matchpatch[0] [1],0,9,10,5,1 {KeepResult}", cropped);
    }

    public static void StartTable(string title) =>
        Table.Start(title, Method, "Job", "Ours", "Peer", "Its time", "Times as fast");

    /// <summary>Prints a row that sums the times of each side over the peers' scenes.</summary>
    public static void Race(Bench bench, string job, double ours, params Peer[] peers)
    {
        if (peers.Aggregate((double?)0, (sum, peer) => sum + peer.Time(bench)) is { } theirs)
        {
            double ratio = theirs / ours;
            Table.Row(job, Table.Time(ours), peers[0].Name, Table.Time(theirs), $"{ratio:F1}");
        }
        else
        {
            Table.Row(job, Table.Time(ours), peers[0].Name, $"{peers[0].Program} is not installed", "");
        }
    }

    public double? Time(Bench bench) => Times.TryGetValue(this, out double? known) ? known : Times[this] = Measure(bench);

    private double? Measure(Bench bench)
    {
        string photo = bench.ScratchFile("in.ppm"), hole = bench.ScratchFile("hole.pgm"), result = bench.ScratchFile("out.ppm");
        ImageFiles.Write(photo, Scene.Photo);
        if (Scene.Hole is not null)
        {
            byte[] header = System.Text.Encoding.ASCII.GetBytes($"P5\n{Scene.Hole.Width} {Scene.Hole.Height}\n255\n");
            File.WriteAllBytes(hole, [.. header, .. Scene.Hole.Pixels]);
        }

        string[] inputs = Scene.Hole is null ? [photo] : [photo, hole];
        string[] output = Program == Gmic ? ["k[0]", "o", result] : [result];
        try
        {
            double idle = Clock.Best(() => Programs.Run(Program, [.. inputs, .. output]), patience: 2);
            return Clock.Best(() => Programs.Run(Program, [.. inputs, .. Work.Split(' '), .. output]), patience: 3) - idle;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }
}
