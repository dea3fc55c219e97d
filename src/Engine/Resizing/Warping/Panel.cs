using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Warping;

/// <summary>Finds where to slice a button whose label and corners leave few lines empty, or none.</summary>
internal static class Panel
{
    // In levels: a step between neighbours that is an edge rather than a gradient.
    private const int LeastEdge = 20;

    // In pixels. A smaller picture has no room for a border and a label. Up to the second, they may leave little flat.
    private const int LeastSide = 12, CrowdedSide = 48;

    /// <summary>Whether it is no photo, and a border or the outline of rounded corners goes all the way round.</summary>
    public static bool Is(RasterView<Bgra> image, bool isFlatArt)
    {
        bool Bordered(OrientedView<Bgra> view) => BorderDepth(view, 0, 1) > 0 && BorderDepth(view, view.Width - 1, -1) > 0;
        bool Rounded(Span<Bgra> row) => row[0].A < 128 && row[^1].A < 128 && row[row.Length / 2].A >= 128;
        int side = Math.Min(image.Width, image.Height);
        return side >= LeastSide && (isFlatArt || side <= CrowdedSide)
            && ((Rounded(image.Row(0)) && Rounded(image.Row(image.Height - 1)))
                || (Bordered(new(image, Axis.Width)) && Bordered(new(image, Axis.Height))));
    }

    /// <summary>The last plain column before the label from each side, if both can be repeated.</summary>
    public static (int First, int Last)? Slices(OrientedView<Bgra> image, bool[] isKept) =>
        (Slice(image, 0, 1), Slice(image, image.Width - 1, -1)) is (int first, int last) && !isKept[first] && !isKept[last]
            ? (first, last)
            : null;

    private static int? Slice(OrientedView<Bgra> image, int end, int inward)
    {
        int border = BorderDepth(image, end, inward), inset = Inset(image);
        int? plain = Enumerable.Range(border, (image.Width / 2) - border)
            .SkipWhile(depth => depth < inset && !IsPlain(depth))
            .TakeWhile(IsPlain)
            .Select(depth => (int?)(end + (depth * inward)))
            .LastOrDefault();

        // Repeating a column in which the outline still curves would put a kink into that.
        return plain is int x && Clear(x) <= Clear(image.Width / 2) + 2 + (image.Width / 20) ? x : null;

        bool IsPlain(int depth) =>
            !Inner(image).Any(y => IsEdge(image[end + (depth * inward), y - 1], image[end + (depth * inward), y]));
        int Clear(int column) => Enumerable.Range(0, image.Height).Count(y => image[column, y].A < 128);
    }

    /// <summary>How far in the last edge lies that runs along nearly all of a side.</summary>
    private static int BorderDepth(OrientedView<Bgra> image, int end, int inward)
    {
        int mostGaps = Inner(image).Count() / 10;
        bool EndsBorder(int x) => !Inner(image).Where(y => !IsEdge(image[x - inward, y], image[x, y])).Skip(mostGaps).Any();
        return Enumerable.Range(1, Inset(image)).Reverse().FirstOrDefault(depth => EndsBorder(end + (depth * inward)));
    }

    private static int Inset(OrientedView<Bgra> image) => Math.Min(image.Width, image.Height) / 4;

    /// <summary>The rows between the corners.</summary>
    private static IEnumerable<int> Inner(OrientedView<Bgra> image) =>
        Enumerable.Range(Inset(image) + 1, image.Height - (2 * Inset(image)) - 1);

    private static bool IsEdge(Bgra a, Bgra b)
    {
        uint one = Colors.PremultipliedBits(a), other = Colors.PremultipliedBits(b);
        int Step(int shift) => Math.Abs((byte)(one >> shift) - (byte)(other >> shift));
        return Math.Max(Math.Max(Step(0), Step(8)), Math.Max(Step(16), Step(24))) >= LeastEdge;
    }
}
