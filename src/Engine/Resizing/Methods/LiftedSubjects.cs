using PdnSeam.Imaging;
using PdnSeam.Resizing.Planning;

namespace PdnSeam.Resizing.Methods;

/// <summary>The marks within some bounds, which move as one.</summary>
internal readonly record struct Piece(Rectangle Bounds, double Weight);

/// <summary>
/// What a cut-out lifts: the protect marks, or else the subjects that were found, in pieces whose bounds are apart.
/// </summary>
internal sealed class LiftedSubjects
{
    // Marks are told apart on a grid of at most this many cells a side, which also bounds the number of pieces.
    private const int Cells = 96;

    // In thumbnail pixels. An outline that was found is rough, and whatever it missed would stay behind.
    private const int Allowance = 4;

    public LiftedSubjects(Stage stage, PlanContext context)
    {
        Marks = stage.Protect(context.Workers) ?? Found(stage, context);
        int cell = (Math.Max(Marks.Width, Marks.Height) + Cells - 1) / Cells;
        var painted = stage.Painted(context.Workers);
        List<Piece> pieces = [];
        for (int y = 0; y < Marks.Height; y += cell)
        {
            context.Workers.Cancellation.ThrowIfCancellationRequested();
            for (int x = 0; x < Marks.Width; x += cell)
            {
                var bounds = Masks.Bounds(Marks.Crop(Rectangle.Intersect(new(x, y, cell, cell), new(default, Marks.Size))));
                if (!bounds.IsEmpty)
                {
                    bounds.Offset(x, y);
                    int level = painted?.Row(bounds.Y + (bounds.Height / 2))[bounds.X + (bounds.Width / 2)] ?? 0;
                    Join(pieces, new(bounds, (double)bounds.Width * bounds.Height * (1 + level)), cell);
                }
            }
        }

        Pieces = [.. pieces.OrderByDescending(piece => piece.Weight)];
    }

    public RasterView<byte> Marks { get; }

    /// <summary>The weightiest first: by area, times the importance if the user gave one.</summary>
    public IReadOnlyList<Piece> Pieces { get; }

    private static Raster<byte> Found(Stage stage, PlanContext context)
    {
        var grown =
            Dilation.Grow(MainSubjects.Of(stage, context), Allowance, context.Workers).Select(mark => mark / 255f).Blurred(1);
        var marks = new Raster<byte>(stage.Size);
        float across = (float)grown.Width / marks.Width, down = (float)grown.Height / marks.Height;
        context.Workers.For(marks.Height, 4L * marks.Width, (top, bottom) =>
        {
            for (int y = top; y < bottom; y++)
            {
                var row = marks.Row(y);
                for (int x = 0; x < row.Length; x++)
                {
                    float share = grown.Between(((x + 0.5f) * across) - 0.5f, ((y + 0.5f) * down) - 0.5f);
                    row[x] = share > 0.5f ? byte.MaxValue : byte.MinValue;
                }
            }
        });
        return marks;
    }

    private static void Join(List<Piece> pieces, Piece piece, int gap)
    {
        bool IsNear(Piece other) => other.Bounds.IntersectsWith(Rectangle.Inflate(piece.Bounds, gap, gap));
        while (pieces.FindIndex(IsNear) is >= 0 and var near)
        {
            piece = new(Rectangle.Union(piece.Bounds, pieces[near].Bounds), piece.Weight + pieces[near].Weight);
            pieces.RemoveAt(near);
        }

        pieces.Add(piece);
    }
}
