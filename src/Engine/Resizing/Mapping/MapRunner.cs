using System.Buffers;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>Sends an image through line maps. Successive maps along one axis share a single pass over the pixels.</summary>
internal static class MapRunner
{
    // Columns are turned into lines this many at a time: a few cache lines of each row, and a band that stays in cache.
    private const int Band = 32;

    public static Size SizeAfter(ReadOnlySpan<LineMap> maps, Size size)
    {
        foreach (var map in maps)
        {
            size = size.With(map.Axis, map.Length);
        }

        return size;
    }

    public static void Run(LineMap[] maps, RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers)
    {
        if (maps.Length == 0)
        {
            workers.For(source.Height, source.Width / 4, (top, bottom) =>
                Lines(source, Axis.Width, top, bottom - top).CopyTo(Lines(destination, Axis.Width, top, bottom - top)));
        }

        while (maps.Length > 0)
        {
            LineMap[] pass = [.. maps.TakeWhile(map => map.Axis == maps[0].Axis)];
            maps = maps[pass.Length..];
            var result = maps.Length == 0 ? destination : new Raster<Bgra>(SizeAfter(pass, source.Size));
            RunPass(pass, source, result, workers);
            source = result;
        }
    }

    private static void RunPass(LineMap[] maps, RasterView<Bgra> source, RasterView<Bgra> destination, Workers workers)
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
                    MapRows(maps, first, from, to, spare);
                    continue;
                }

                RasterView<Bgra> before = new(buffer.AsMemory(2 * pitch), source.Height, count, pitch);
                RasterView<Bgra> after = new(buffer.AsMemory((2 + Band) * pitch), destination.Height, count, pitch);
                Transposition.Copy(from, before);
                MapRows(maps, first, before, after, spare);
                Transposition.Copy(after, to);
            }

            ArrayPool<Bgra>.Shared.Return(buffer);
        });
    }

    private static RasterView<Bgra> Lines(RasterView<Bgra> image, Axis axis, int first, int count) =>
        image.Crop(axis == Axis.Width ? new(0, first, image.Width, count) : new(first, 0, count, image.Height));

    /// <param name="spare">Two lines, which take turns in holding what passes from one map to the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MapRows(
        LineMap[] maps, int firstLine, RasterView<Bgra> source, RasterView<Bgra> destination, Span<Bgra> spare)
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
