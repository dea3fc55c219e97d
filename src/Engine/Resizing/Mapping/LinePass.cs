using System.Buffers;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>
/// Line maps that are fused to share a single pass over the pixels: any along one axis, or a resampling of the height and
/// then any along the width.
/// </summary>
internal sealed class LinePass(LineMap[] maps) : PlanStep
{
    // Columns are turned into lines this many at a time: a few cache lines of each row, and a band that stays in cache.
    private const int Band = 32;

    public int Count => maps.Length;

    /// <summary>As many of the first steps as can be fused, if they are line maps.</summary>
    public static LinePass? Leading(PlanStep[] steps)
    {
        var axis = steps[0] is Resampling ? Axis.Width : (steps[0] as LineMap)?.Axis;
        var fused = steps.TakeWhile((step, i) => step is LineMap map && (i == 0 || map.Axis == axis));
        return axis is null ? null : new([.. fused.Cast<LineMap>()]);
    }

    public override Size SizeAfter(Size source) => maps.Aggregate(source, (size, map) => map.SizeAfter(size));

    public override Raster<T> Carry<T>(RasterView<T> source, Workers workers) =>
        maps[1..].Aggregate(maps[0].Carry(source, workers), (values, map) => map.Carry<T>(values, workers));

    public override void Apply(RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers)
    {
        var rows = maps is [Resampling { Axis: Axis.Height } down, ..] ? down : null;
        var along = rows is null ? maps : maps[1..];
        var axis = along is [var map, ..] ? map.Axis : Axis.Width;
        int longest = along.Select(each => each.Length).Append(source.Size.Along(axis)).Max();
        int lines = destination.Size.Across(axis);

        // An odd number of cache lines from line to line, so that a band's lines do not compete for the same cache sets.
        int pitch = (((longest + 15) / 16) | 1) * 16;
        workers.For((lines + Band - 1) / Band, (long)Band * longest, (firstBand, endBand) =>
        {
            var buffer = ArrayPool<Bgra>.Shared.Rent(pitch * (axis == Axis.Width ? 3 : 2 + (2 * Band)));
            var spare = buffer.AsSpan(0, 2 * pitch);
            for (int first = firstBand * Band; first < Math.Min(lines, endBand * Band); first += Band)
            {
                int count = Math.Min(Band, lines - first);
                if (axis == Axis.Width)
                {
                    for (int y = first; y < first + count; y++)
                    {
                        workers.Cancellation.ThrowIfCancellationRequested();
                        var line = rows is null ? source.Row(y) : rows.MapRow(source, y, buffer.AsSpan(2 * pitch, source.Width));
                        MapLine(along, y, line, destination.Row(y), spare);
                    }

                    continue;
                }

                RasterView<Bgra> before = new(buffer.AsMemory(2 * pitch), source.Height, count, pitch);
                RasterView<Bgra> after = new(buffer.AsMemory((2 + Band) * pitch), destination.Height, count, pitch);
                Transposition.Copy(source.Crop(new(first, 0, count, source.Height)), before);
                for (int i = 0; i < count; i++)
                {
                    MapLine(along, first + i, before.Row(i), after.Row(i), spare);
                }

                Transposition.Copy(after, destination.Crop(new(first, 0, count, destination.Height)));
            }

            ArrayPool<Bgra>.Shared.Return(buffer);
        });
    }

    /// <param name="spare">Two lines, which take turns in holding what passes from one map to the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MapLine(LineMap[] maps, int index, ReadOnlySpan<Bgra> line, Span<Bgra> destination, Span<Bgra> spare)
    {
        if (maps.Length == 0)
        {
            line.CopyTo(destination);
        }

        for (int i = 0; i < maps.Length; i++)
        {
            var mapped = i + 1 == maps.Length ? destination : spare.Slice(i % 2 * spare.Length / 2, maps[i].Length);
            maps[i].Map(index, line, mapped);
            line = mapped;
        }
    }
}
