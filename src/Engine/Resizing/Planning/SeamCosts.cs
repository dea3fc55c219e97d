using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Importance;
using PdnSeam.SeamCarving;
using static PdnSeam.Resizing.Tuning;

namespace PdnSeam.Resizing.Planning;

/// <summary>Puts together what seams pay in a stage: the chosen energies, importance and protection.</summary>
internal static class SeamCosts
{
    // The bias at full saliency: about as much as an edge of 70 levels.
    private const float SaliencyBias = 24;

    public static SeamImage Of(Stage stage, Axis axis, PlanContext context)
    {
        Raster<float>? bias = null;
        if (context.Options.Energy.HasFlag(Energies.Saliency))
        {
            bias = context.Saliency(stage).Select(saliency => saliency * SaliencyBias);
        }

        if (context.Options.Method == ResizeMethod.Auto || stage.Painted(context.Workers) is not null)
        {
            var subjects = context.Importance(stage).Subjects.Select(importance => importance * SubjectBias);
            bias = bias?.Zip(subjects, (a, b) => a + b) ?? subjects;
        }

        var plane = bias is null ? null : Enlarged(bias, stage.Size, context.Workers);
        if (stage.Protect(context.Workers) is { } protect)
        {
            plane ??= new Raster<byte>(stage.Size);
            Paint(plane, protect, CellCost.Wall, context.Workers);
        }

        return WithBias(stage, axis, plane, context);
    }

    public static SeamImage WithBias(Stage stage, Axis axis, Raster<byte>? bias, PlanContext context)
    {
        var pixels = stage.Pixels(context.Workers);
        var gain = context.Options.Energy.HasFlag(Energies.Hog) ? HogGain.Of(pixels, context.Workers) : null;
        return new SeamImage(pixels, axis, context.Options.Energy, bias, gain);
    }

    /// <summary>Sets the bias wherever the mask marks.</summary>
    public static void Paint(Raster<byte> bias, RasterView<byte> mask, byte value, Workers workers) =>
        workers.For(mask.Height, mask.Width / 8, (top, bottom) =>
        {
            for (int y = top; y < bottom; y++)
            {
                PaintRow(bias.Row(y), mask.Row(y), value);
            }
        });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void PaintRow(Span<byte> bias, ReadOnlySpan<byte> marks, byte value)
    {
        int x = 0;
        for (; x <= bias.Length - Vector<byte>.Count; x += Vector<byte>.Count)
        {
            var unmarked = Vector.Equals(new Vector<byte>(marks[x..]), Vector<byte>.Zero);
            Vector.ConditionalSelect(unmarked, new Vector<byte>(bias[x..]), new Vector<byte>(value)).CopyTo(bias[x..]);
        }

        for (; x < bias.Length; x++)
        {
            bias[x] = marks[x] == 0 ? bias[x] : value;
        }
    }

    // The thumbnail's values are smooth and the bias is coarse, so blocks serve as well as interpolation would.
    public static Raster<byte> Enlarged(Raster<float> bias, Size size, Workers workers)
    {
        var plane = new Raster<byte>(size);
        static int Edge(int cell, int cells, int length) => (int)((long)cell * length / cells);
        workers.For(bias.Height, (long)size.Width * size.Height / bias.Height / 8, (first, end) =>
        {
            for (int row = first; row < end; row++)
            {
                int top = Edge(row, bias.Height, size.Height);
                for (int x = 0; x < bias.Width; x++)
                {
                    plane.Row(top)[Edge(x, bias.Width, size.Width)..Edge(x + 1, bias.Width, size.Width)].Fill((byte)bias[x, row]);
                }

                for (int y = top + 1; y < Edge(row + 1, bias.Height, size.Height); y++)
                {
                    plane.Row(top).CopyTo(plane.Row(y));
                }
            }
        });
        return plane;
    }
}
