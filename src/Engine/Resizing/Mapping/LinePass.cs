using System.Buffers;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>Line maps along one axis, fused so that they share a single pass over the pixels.</summary>
internal sealed class LinePass(LineMap[] maps) : PlanStep
{
    // Columns are turned into lines this many at a time: a few cache lines of each row, and a band that stays in cache.
    private const int Band = 32;

    public int Count => maps.Length;

    /// <summary>The line maps along one axis with which some steps begin, if any.</summary>
    public static LinePass? Leading(PlanStep[] steps) => steps[0] is LineMap first
        ? new([.. steps.TakeWhile(step => step is LineMap map && map.Axis == first.Axis).Cast<LineMap>()])
        : null;

    public static void Copy(RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers) =>
        workers.For(source.Height, source.Width / 4, (top, bottom) =>
            Lines(source, Axis.Width, top, bottom - top).CopyTo(Lines(destination, Axis.Width, top, bottom - top)));

    public override Size SizeAfter(Size source) => maps[^1].SizeAfter(source);

    public override Raster<T> Carry<T>(RasterView<T> source, Workers workers) =>
        maps[1..].Aggregate(maps[0].Carry(source, workers), (values, map) => map.Carry<T>(values, workers));

    public override void Apply(RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers)
    {
        var axis = maps[0].Axis;
        int longest = Math.Max(source.Size.Along(axis), maps.Max(map => map.Length)), lines = source.Size.Across(axis);

        // An odd number of cache lines from line to line, so that a band's lines do not compete for the same cache sets.
        int pitch = (((longest + 15) / 16) | 1) * 16;
        workers.For((lines + Band - 1) / Band, (long)Band * longest, (firstBand, endBand) =>
        {
            var buffer = ArrayPool<Bgra>.Shared.Rent(pitch * (axis == Axis.Width ? 2 : 2 + (2 * Band)));
            var spare = buffer.AsSpan(0, 2 * pitch);
            for (int first = firstBand * Band; first < Math.Min(lines, endBand * Band); first += Band)
            {
                int count = Math.Min(Band, lines - first);
                RasterView<Bgra> from = Lines(source, axis, first, count), to = Lines(destination, axis, first, count);
                if (axis == Axis.Width)
                {
                    MapRows(first, from, to, spare);
                    continue;
                }

                RasterView<Bgra> before = new(buffer.AsMemory(2 * pitch), source.Height, count, pitch);
                RasterView<Bgra> after = new(buffer.AsMemory((2 + Band) * pitch), destination.Height, count, pitch);
                Transposition.Copy(from, before);
                MapRows(first, before, after, spare);
                Transposition.Copy(after, to);
            }

            ArrayPool<Bgra>.Shared.Return(buffer);
        });
    }

    private static RasterView<Bgra> Lines(RasterView<Bgra> image, Axis axis, int first, int count) =>
        image.Crop(axis == Axis.Width ? new(0, first, image.Width, count) : new(first, 0, count, image.Height));

    /// <param name="spare">Two lines, which take turns in holding what passes from one map to the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MapRows(int firstLine, RasterView<Bgra> source, RasterView<Bgra> destination, Span<Bgra> spare)
    {
        for (int y = 0; y < source.Height; y++)
        {
            var line = source.Row(y);
            for (int i = 0; i < maps.Length; i++)
            {
                var mapped = i + 1 == maps.Length ? destination.Row(y) : spare.Slice(i % 2 * spare.Length / 2, maps[i].Length);
                maps[i].Map(firstLine + y, line, mapped);
                line = mapped;
            }
        }
    }
}
