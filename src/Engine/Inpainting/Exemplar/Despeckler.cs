using PdnSeam.Imaging;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.Exemplar;

/// <summary>Mends filled texels that stand out from their neighbours, though their sources did not from theirs.</summary>
internal static class Despeckler
{
    // Colours this far apart, as a squared distance, are unlike. A speck has at most so many neighbours that are not.
    private const int Unlike = 3 * 20 * 20;
    private const int MostAlike = 1;

    public static void Run(Canvas canvas, Workers workers)
    {
        int[] mended = [.. canvas.Origins];
        workers.For(mended.Length, 64, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                if (IsSpeck(canvas, canvas.Hole.Positions[i]) && !IsSpeck(canvas, mended[i]))
                {
                    mended[i] = MostTypicalNeighbor(canvas, canvas.Hole.Positions[i]) ?? mended[i];
                }
            }
        });
        mended.CopyTo(canvas.Origins, 0);
    }

    private static bool IsSpeck(Canvas canvas, int position)
    {
        int x = Packed.X(position), y = Packed.Y(position), own = canvas.OriginAt(x, y), alike = 0;
        foreach (var (dx, dy) in Neighbors.Eight)
        {
            int other = canvas.OriginAt(x + dx, y + dy);
            alike += other != Canvas.Unknown && Distance(canvas, own, other) < Unlike ? 1 : 0;
        }

        return alike <= MostAlike;
    }

    /// <summary>The source of the neighbour that is nearest in colour to the others, among those that may be copied.</summary>
    private static int? MostTypicalNeighbor(Canvas canvas, int position)
    {
        int[] around = [.. Neighbors.Eight
            .Select(step => canvas.OriginAt(Packed.X(position) + step.X, Packed.Y(position) + step.Y))
            .Where(origin => origin != Canvas.Unknown)];
        return around
            .Where(origin => canvas.Level.Masks.Sources[Packed.X(origin), Packed.Y(origin)])
            .Cast<int?>()
            .MinBy(origin => around.Sum(other => Distance(canvas, origin!.Value, other)));
    }

    private static int Distance(Canvas canvas, int first, int second) =>
        Texel.Distance((uint)canvas.TexelOf(first), (uint)canvas.TexelOf(second));
}
