using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>Tells the sides of a hole apart. A pixel is left of it if the hole lies further along its row, and so on.</summary>
internal static class Sides
{
    // The sides of a thinner hole are widened to this, so that patches fit in.
    private const int LeastBreadth = 24;

    public static Raster<byte> Mark(BitRows hole, SampleSides sides, Workers workers)
    {
        var bounds = hole.Bounds();
        Extent[] rows = new Extent[hole.Height], columns = new Extent[hole.Width];
        for (int y = bounds.Top; y < bounds.Bottom; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            for (int x = bounds.Left; x < bounds.Right; x++)
            {
                if (hole[x, y])
                {
                    (rows[y], columns[x]) = (rows[y].With(x), columns[x].With(y));
                }
            }
        }

        Widen(rows, bounds.Top, bounds.Bottom);
        Widen(columns, bounds.Left, bounds.Right);
        var marks = new Raster<byte>(hole.Size);
        workers.For(marks.Height, marks.Width, (start, end) =>
        {
            for (int y = start; y < end; y++)
            {
                var row = marks.Row(y);
                for (int x = 0; x < row.Length; x++)
                {
                    row[x] = (byte)(sides & (rows[y].SideOf(x, SampleSides.Left, SampleSides.Right)
                        | columns[x].SideOf(y, SampleSides.Top, SampleSides.Bottom)));
                }
            }
        });
        return marks;
    }

    private static void Widen(Span<Extent> lines, int start, int end)
    {
        int extra = Math.Max(0, LeastBreadth - (end - start)) / 2;
        lines[Math.Max(0, start - extra)..start].Fill(lines[start]);
        lines[end..Math.Min(lines.Length, end + extra)].Fill(lines[end - 1]);
    }

    /// <summary>Where the hole starts and ends on one row or column. The default is empty.</summary>
    private readonly record struct Extent(int Start, int End)
    {
        public Extent With(int next) => new(End == 0 ? next : Start, next + 1);

        public SampleSides SideOf(int place, SampleSides before, SampleSides after) =>
            End == 0 ? 0 : (place < End - 1 ? before : 0) | (place > Start ? after : 0);
    }
}
