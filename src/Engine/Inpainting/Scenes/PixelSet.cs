using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>Some pixels of a raster, numbered row by row, so that what is kept for each can lie in a plain array.</summary>
internal sealed class PixelSet
{
    // Each pixel's number plus one, over the bounds and a border of one pixel; 0 for the rest.
    private readonly int[] slots, starts;
    private readonly int pitch, corner;

    /// <param name="markRow">Sets to other than 0 the entries of a row of the bounds that belong to the set.</param>
    public PixelSet(Rectangle bounds, Action<int, Span<byte>> markRow, Workers workers)
    {
        (Bounds, pitch) = (bounds, bounds.Width + 2);
        corner = ((1 - bounds.Y) * pitch) + 1 - bounds.X;
        slots = new int[pitch * (bounds.Height + 2)];
        var marks = new Raster<byte>(bounds.Size);
        starts = new int[bounds.Height + 1];
        workers.For(bounds.Height, bounds.Width, (start, end) =>
        {
            for (int row = start; row < end; row++)
            {
                markRow(bounds.Y + row, marks.Row(row));
                starts[row + 1] = bounds.Width - marks.Row(row).Count((byte)0);
            }
        });
        for (int row = 0; row < bounds.Height; row++)
        {
            starts[row + 1] += starts[row];
        }

        Positions = GC.AllocateUninitializedArray<int>(starts[^1]);
        workers.For(bounds.Height, bounds.Width, (start, end) =>
        {
            for (int row = start; row < end; row++)
            {
                Number(marks.Row(row), bounds.Y + row, starts[row]);
            }
        });
    }

    public Rectangle Bounds { get; }

    /// <summary>The <see cref="Packed"/> position of each pixel.</summary>
    public int[] Positions { get; }

    public int Count => Positions.Length;

    /// <summary>The pixels within <paramref name="bounds"/> that belong to the hole.</summary>
    public static PixelSet Of(Raster<Role> roles, Rectangle bounds, Workers workers) =>
        new(bounds, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (y, marks) =>
        {
            var row = roles.Row(y)[bounds.X..];
            for (int x = 0; x < marks.Length; x++)
            {
                marks[x] = row[x] == Role.Hole ? (byte)1 : (byte)0;
            }
        }, workers);

    /// <summary>The number of the pixel at a place within one pixel of the bounds, or -1 if it is not in the set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(int x, int y) => slots[corner + (y * pitch) + x] - 1;

    /// <summary>The number of the first pixel in a row of the bounds or after it.</summary>
    public int RowStart(int y) => starts[y - Bounds.Top];

    /// <summary>The blocks of two by two pixels that hold any of the set.</summary>
    public PixelSet Halve(Workers workers)
    {
        var half = Rectangle.FromLTRB(Bounds.Left / 2, Bounds.Top / 2, (Bounds.Right + 1) / 2, (Bounds.Bottom + 1) / 2);
        return new(half, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (y, marks) =>
        {
            for (int x = 0, i = corner + (2 * y * pitch) + (2 * half.X); x < marks.Length; x++, i += 2)
            {
                marks[x] = (slots[i] | slots[i + 1] | slots[i + pitch] | slots[i + pitch + 1]) != 0 ? (byte)1 : (byte)0;
            }
        }, workers);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Number(ReadOnlySpan<byte> marks, int y, int next)
    {
        for (int column = 0, x = Bounds.X; column < marks.Length; column++, x++)
        {
            if (marks[column] != 0)
            {
                Positions[next++] = Packed.Of(x, y);
                slots[corner + (y * pitch) + x] = next;
            }
        }
    }
}
