using System.Globalization;

namespace PdnSeam.Importance;

/// <summary>One vote on a window: it looks up the local binary pattern of a grid of 3x3 cells.</summary>
/// <param name="Cell">The grid's top left cell, within the window.</param>
/// <param name="Votes">The vote for each of the 256 patterns.</param>
internal sealed record Stump(Rectangle Cell, int[] Votes);

/// <summary>A window passes a stage if the votes of its stumps add up to the threshold.</summary>
internal sealed record CascadeStage(int Threshold, Stump[] Stumps);

/// <summary>An embedded face model from OpenCV's data. A face is a window that passes every stage.</summary>
internal sealed class Cascade
{
    // Votes are fixed-point numbers.
    private const double One = 1 << 20;

    // Training sets a threshold to the very sum of some face's votes, which rounding must not push below it.
    private const int RoundingSlack = 10;

    // The files are fixed, so splitting them at tags will do. An XML parser would take longer to load than a search takes.
    private Cascade(string name)
    {
        using var reader = new StreamReader(typeof(Cascade).Assembly.GetManifestResourceStream(name)!);
        string xml = reader.ReadToEnd();
        Window = new(Integer(Contents(xml, "width")[0]), Integer(Contents(xml, "height")[0]));
        var cells = Contents(xml, "rect").ConvertAll(Words);
        List<string> thresholds = Contents(xml, "stageThreshold"), bodies = Contents(xml, "weakClassifiers");
        var stages = new CascadeStage[bodies.Count];
        for (int stage = 0; stage < stages.Length; stage++)
        {
            List<string> nodes = Contents(bodies[stage], "internalNodes"), leaves = Contents(bodies[stage], "leafValues");
            var stumps = new Stump[nodes.Count];
            for (int stump = 0; stump < stumps.Length; stump++)
            {
                stumps[stump] = ReadStump(Words(nodes[stump]), Words(leaves[stump]), cells);
            }

            stages[stage] = new(FixedPoint(thresholds[stage]) - RoundingSlack, stumps);
        }

        Stages = stages;
    }

    /// <summary>Upright faces from the front (Puttemans, Ergun and Goedeme 2017).</summary>
    public static Cascade Frontal { get; } = new("lbpcascade_frontalface_improved.xml");

    /// <summary>Faces turned to one side (Novak 2012).</summary>
    public static Cascade Profile { get; } = new("lbpcascade_profileface.xml");

    /// <summary>The window that the model was trained on, and so the smallest face that it finds.</summary>
    public Size Window { get; }

    public CascadeStage[] Stages { get; }

    // A node is two child links, the number of a cell, and a set of 256 bits: the patterns that get the first leaf's vote.
    private static Stump ReadStump(string[] node, string[] leaves, List<string[]> cells)
    {
        int inSet = FixedPoint(leaves[0]), notInSet = FixedPoint(leaves[1]);
        var votes = new int[256];
        for (int word = 0; word < 8; word++)
        {
            int set = Integer(node[3 + word]);
            for (int bit = 0; bit < 32; bit++)
            {
                votes[(word * 32) + bit] = ((set >> bit) & 1) != 0 ? inSet : notInSet;
            }
        }

        string[] cell = cells[Integer(node[2])];
        return new(new(Integer(cell[0]), Integer(cell[1]), Integer(cell[2]), Integer(cell[3])), votes);
    }

    private static List<string> Contents(string xml, string tag)
    {
        string[] pieces = xml.Split([$"<{tag}>", $"</{tag}>"], StringSplitOptions.None);
        List<string> contents = [];
        for (int i = 1; i < pieces.Length; i += 2)
        {
            contents.Add(pieces[i]);
        }

        return contents;
    }

    private static string[] Words(string text) => text.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    private static int Integer(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    private static int FixedPoint(string text) => (int)Math.Round(double.Parse(text, CultureInfo.InvariantCulture) * One);
}
