using System.CommandLine;
using System.Diagnostics;
using PdnSeam.Cli.Arguments;
using PdnSeam.Cli.Batches;
using PdnSeam.Cli.Files;
using static System.FormattableString;

namespace PdnSeam.Cli.Commands;

internal sealed class CompareCommand : ToolCommand
{
    private readonly CommonFlags common;
    private readonly Terminal terminal;
    private readonly Argument<string> first = new("A") { Description = "An image, such as the original." };
    private readonly Argument<string> second = new("B") { Description = "Another image, such as a result." };
    private readonly Option<string?> mask = Flags.Path("--mask", "MASK", "Measure the PSNR over the marked pixels only.");

    public CompareCommand(CommonFlags common, Terminal terminal)
        : base("compare", "Print the PSNR between two images, and the mean energy of each.")
    {
        (this.common, this.terminal) = (common, terminal);
        Add(first);
        Add(second);
        Add(mask);
    }

    public override IEnumerable<Example> Examples =>
    [
        new("Score a fill against the original", "compare original.png filled.png --mask hole.png"),
        new("See which reduction kept more detail", "compare carved.png scaled.png"),
    ];

    protected override ExitCode Run(ParseResult line, CancellationToken cancellation)
    {
        string[] paths = [line.GetRequiredValue(first), line.GetRequiredValue(second)];
        var images = Array.ConvertAll(paths, Read);
        var area = line.GetValue(mask) is { } maskPath ? PictureReader.ReadNamed(maskPath, maskPath, MaskPicture.Read) : null;
        double? psnr = images[0].Size == images[1].Size || area is not null
            ? Measures.Psnr(images[0], images[1], area?.View)
            : null;

        bool asJson = common.Read(line).Stats;
        if (!asJson)
        {
            terminal.Print(psnr switch
            {
                null => "PSNR: none, as the sizes differ",
                double.PositiveInfinity => "PSNR: infinite, as the pixels are identical",
                _ => Invariant($"PSNR: {psnr:F2} dB"),
            });
        }

        foreach (var (path, image) in paths.Zip(images))
        {
            long start = Stopwatch.GetTimestamp();
            double energy = Measures.MeanEnergy(image);
            var stats = new Stats(path, image.Size, Stats.Cpu, Stopwatch.GetElapsedTime(start));
            terminal.Print(asJson
                ? stats.ToJson(("mean_energy", energy), ("psnr", psnr))
                : Invariant($"Mean energy: {energy:F3} in {path} ({image.Width}x{image.Height})"));
        }

        return ExitCode.Done;
    }

    private Raster<Bgra> Read(string path) =>
        PictureReader.ReadNamed(path, path, note => terminal.Tell($"{path}: note: {note}"));
}
