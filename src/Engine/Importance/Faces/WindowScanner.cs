using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdnSeam.Importance;

/// <summary>Runs the cascade over the windows of one scale, a vector of windows at a time.</summary>
/// <remarks>
/// No cell sums to more than 65535, so the integral image may wrap in 16 bits. Each of its rows holds the even columns
/// and then the odd ones, which puts the same corner of every second window side by side.
/// </remarks>
internal sealed class WindowScanner
{
    private readonly Cascade cascade;
    private readonly ushort[] corners;
    private readonly int halfStride;
    private readonly Size size;

    public WindowScanner(Cascade cascade, SummedLuma luma, int scale)
    {
        (this.cascade, size) = (cascade, luma.SizeAt(scale));
        halfStride = (size.Width / 2) + 1;

        // The lanes past a row's last window read on, and are ignored.
        corners = new ushort[(2 * halfStride * (size.Height + 1)) + Lanes];
        for (int y = 0; y <= size.Height; y++)
        {
            luma.Reduce(scale, y, 0, corners.AsSpan(Row(y), halfStride));
            luma.Reduce(scale, y, 1, corners.AsSpan(Row(y) + halfStride, (size.Width + 1) / 2));
        }
    }

    private static int Lanes => Vector<ushort>.Count;

    /// <summary>The top left corners of the windows that pass, of those that lie 1 or 2 pixels apart.</summary>
    public List<Point> Scan(int step)
    {
        List<Point> faces = [];
        for (int y = 0; y + cascade.Window.Height <= size.Height; y += step)
        {
            for (int parity = 0; parity < 2; parity += step)
            {
                for (int x = parity; x + cascade.Window.Width <= size.Width; x += 2 * Lanes)
                {
                    int windows = Math.Min(Lanes, ((size.Width - cascade.Window.Width - x) / 2) + 1);
                    for (ulong passed = Pass(x, y, windows); passed != 0; passed &= passed - 1)
                    {
                        faces.Add(new(x + (2 * BitOperations.TrailingZeroCount(passed)), y));
                    }
                }
            }
        }

        return faces;
    }

    /// <summary>A bit for each of the windows at x, x + 2 and so on that passes all stages.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ulong Pass(int x, int y, int windows)
    {
        Span<int> scores = stackalloc int[Lanes];
        Span<ushort> patterns = stackalloc ushort[Lanes];
        ulong alive = ulong.MaxValue >> (64 - windows);
        foreach (var stage in cascade.Stages)
        {
            scores.Clear();
            foreach (var stump in stage.Stumps)
            {
                var cell = stump.Cell;
                Patterns(x + cell.X, y + cell.Y, cell.Width, cell.Height).CopyTo(patterns);
                int[] votes = stump.Votes;
                for (ulong rest = alive; rest != 0; rest &= rest - 1)
                {
                    int lane = BitOperations.TrailingZeroCount(rest);
                    scores[lane] += votes[patterns[lane]];
                }
            }

            for (int lane = 0; lane < scores.Length; lane++)
            {
                alive &= ~((scores[lane] < stage.Threshold ? 1UL : 0UL) << lane);
            }

            if (alive == 0)
            {
                break;
            }
        }

        return alive;
    }

    /// <summary>A bit for each outer cell that is at least as bright as the middle one, clockwise from the top left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<ushort> Patterns(int x, int y, int width, int height)
    {
        var columns = (Column(x), Column(x + width), Column(x + (2 * width)), Column(x + (3 * width)));
        Strip a = Load(y, columns), b = Load(y + height, columns);
        Strip c = Load(y + (2 * height), columns), d = Load(y + (3 * height), columns);
        var middle = c.Middle - b.Middle;
        return Bit(b.Left - a.Left, middle, 128) | Bit(b.Middle - a.Middle, middle, 64) | Bit(b.Right - a.Right, middle, 32)
            | Bit(c.Right - b.Right, middle, 16) | Bit(d.Right - c.Right, middle, 8) | Bit(d.Middle - c.Middle, middle, 4)
            | Bit(d.Left - c.Left, middle, 2) | Bit(c.Left - b.Left, middle, 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<ushort> Bit(Vector<ushort> cell, Vector<ushort> middle, ushort bit) =>
        Vector.GreaterThanOrEqual(cell, middle) & new Vector<ushort>(bit);

    // Unchecked: Scan keeps the first lane's window inside the picture, and the array is padded for the other lanes.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Strip Load(int y, (int A, int B, int C, int D) columns)
    {
        ref ushort row = ref corners[Row(y)];
        Vector<ushort> b = Vector.LoadUnsafe(ref row, (nuint)columns.B), c = Vector.LoadUnsafe(ref row, (nuint)columns.C);
        return new(b - Vector.LoadUnsafe(ref row, (nuint)columns.A), c - b, Vector.LoadUnsafe(ref row, (nuint)columns.D) - c);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Row(int y) => 2 * halfStride * y;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Column(int x) => ((x & 1) * halfStride) + (x >> 1);

    /// <summary>The sums of a grid's three columns of cells, from the top of the picture down to some row.</summary>
    private readonly record struct Strip(Vector<ushort> Left, Vector<ushort> Middle, Vector<ushort> Right);
}
