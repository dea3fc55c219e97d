using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PdnSeam.Imaging;
using PdnSeam.Resizing;

namespace PdnSeam.SeamCarving.Surfaces;

/// <summary>
/// What surfaces have left of some frames. Within a frame the costs are a seam's. A step between frames shows a pixel
/// in its neighbour's place, and costs their difference. With a still camera, that is the paper's forward energy in time.
/// </summary>
internal sealed class FrameVolume : CostVolume
{
    private const int Chunk = 256;

    private static readonly int[] NoBias = new int[Chunk];

    // Beyond each end of a line lies the colour that it first ended in. Were that to follow the carving, as in a still, an
    // edge would never grow dearer, and once the camera moves it is cheapest on average: the clip would merely be cropped.
    private readonly uint[][] colors;
    private readonly byte[]?[] biases, gains;
    private readonly Energies energy;

    public FrameVolume(IReadOnlyList<SeamImage> frames, Workers workers)
        : base(frames[0].Width, frames[0].Height, frames.Count)
    {
        (colors, biases, gains, energy) = (new uint[Lines][], new byte[Lines][], new byte[Lines][], frames[0].Energy);
        ushort[] columns = [.. Enumerable.Range(-1, Width + 2).Select(x => (ushort)Math.Clamp(x, 0, Width - 1))];
        workers.For(Lines, Width, (first, end) =>
        {
            for (int line = first; line < end; line++)
            {
                var (frame, y) = (frames[line / Height], line % Height);
                frame.ReadColors(y, columns, colors[line] = new uint[columns.Length]);
                (biases[line], gains[line]) = (RowOf(frame.Bias, y), RowOf(frame.Gain, y));
            }
        });
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public override void Read(int line, int start, Span<VoxelCost> costs)
    {
        Span<int> inSpace = stackalloc int[Chunk], inTime = stackalloc int[Chunk];
        for (; !costs.IsEmpty; start += Chunk)
        {
            int count = Math.Min(Chunk, costs.Length);
            ReadCells(line, start, inSpace[..count]);

            // With the pixel itself in the place of the one above, the surcharges are its differences to its neighbours.
            CellCosts.Compute(Energies.Forward, Batch(line, start, above: line, NoBias, NoBias), inTime[..count]);
            for (int i = 0; i < count; i++)
            {
                int cell = inSpace[i], move = inTime[i], own = CellCost.Own(cell);
                var steps = Vector128.Create(
                    CellCost.FromLeft(cell), CellCost.FromRight(cell), CellCost.FromLeft(move), CellCost.FromRight(move));
                costs[i] = new(own == CellCost.Blocked ? VoxelCost.Wall : own, Vector128.ConvertToSingle(steps).AsVector4());
            }

            costs = costs[count..];
        }
    }

    /// <summary>The costs within the frame alone, packed as <see cref="CellCost"/> has them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    public void ReadCells(int line, int start, Span<int> cells)
    {
        Span<int> bias = stackalloc int[Chunk], gain = stackalloc int[Chunk];
        for (int done = 0; done < cells.Length; done += Chunk)
        {
            int count = Math.Min(Chunk, cells.Length - done);
            Widen(biases[line], start + done, bias[..count]);
            Widen(gains[line], start + done, gain[..count]);
            var batch = Batch(line, start + done, line % Height > 0 ? line - 1 : line, bias, gain);
            CellCosts.Compute(energy, batch, cells.Slice(done, count));
        }
    }

    public void Remove(int[] surface, Workers workers)
    {
        int left = --Width;
        workers.For(Lines, left / 16, (first, end) =>
        {
            for (int line = first; line < end; line++)
            {
                int x = surface[line];
                uint[] row = colors[line];
                row.AsSpan(x + 2, left + 1 - x).CopyTo(row.AsSpan(x + 1));
                biases[line]?.AsSpan(x + 1, left - x).CopyTo(biases[line].AsSpan(x));
                gains[line]?.AsSpan(x + 1, left - x).CopyTo(gains[line].AsSpan(x));
            }
        });
    }

    private static byte[]? RowOf(OrientedView<byte>? plane, int y)
    {
        if (plane is not { } view)
        {
            return null;
        }

        byte[] row = new byte[view.Width];
        var values = view.Span[(y * view.RowStep)..];
        for (int x = 0; x < row.Length; x++)
        {
            row[x] = values[x * view.ColumnStep];
        }

        return row;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Widen(byte[]? row, int start, Span<int> values)
    {
        if (row is null)
        {
            values.Clear();
            return;
        }

        int i = 0;
        for (; i + Vector128<int>.Count <= values.Length; i += Vector128<int>.Count)
        {
            var four = Vector128.CreateScalar(MemoryMarshal.Read<uint>(row.AsSpan(start + i))).AsByte();
            Vector128.WidenLower(Vector128.WidenLower(four)).AsInt32().CopyTo(values[i..]);
        }

        for (; i < values.Length; i++)
        {
            values[i] = row[start + i];
        }
    }

    private CellBatch Batch(int line, int start, int above, ReadOnlySpan<int> bias, ReadOnlySpan<int> gain) => new()
    {
        Left = colors[line].AsSpan(start),
        Centre = colors[line].AsSpan(start + 1),
        Right = colors[line].AsSpan(start + 2),
        Up = colors[above].AsSpan(start + 1),
        Down = colors[(line + 1) % Height > 0 ? line + 1 : line].AsSpan(start + 1),
        Bias = bias,
        Gain = gain,
    };
}
