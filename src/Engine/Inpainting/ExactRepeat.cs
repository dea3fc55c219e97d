using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting;

/// <summary>Continues surroundings that repeat exactly, such as flat colour, stripes or tiles, whatever their period.</summary>
internal static class ExactRepeat
{
    /// <summary>The colours of the hole, or null unless the repetition settles them all.</summary>
    public static Raster<Bgra>? Continue(Scene scene, Workers workers)
    {
        int across = Period(scene, new(1, 0), workers), down = Period(scene, new(0, 1), workers);
        if (across == scene.Width && down == scene.Height)
        {
            return null;
        }

        // An axis that does not repeat has its whole length as its period.
        int[] tile = new int[across * down];
        Array.Fill(tile, -1);
        for (int y = 0; y < scene.Height; y++)
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            if (!Gather(scene, y, tile.AsSpan(y % down * across, across)))
            {
                return null;
            }
        }

        bool isSettled = true;
        int OriginAt(int x, int y)
        {
            int origin = tile[(y % down * across) + (x % across)];
            if (origin == -1)
            {
                (isSettled, origin) = (false, 0);
            }

            return origin;
        }

        var colors = scene.Copy(OriginAt, workers);
        return isSettled ? colors : null;
    }

    /// <summary>False if a source disagrees with the tile so far, as it can when the hole parts two areas.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Gather(Scene scene, int y, Span<int> tileRow)
    {
        ReadOnlySpan<Bgra> all = scene.Image.Memory.Span, row = scene.Image.Row(y);
        for (int x = 0, phase = 0; x < row.Length; x++, phase = phase + 1 == tileRow.Length ? 0 : phase + 1)
        {
            if (scene.Sources[x, y])
            {
                int earlier = tileRow[phase];
                tileRow[phase] = Packed.Of(x, y);
                if (earlier != -1
                    && Colors.VisibleBits(all[(Packed.Y(earlier) * scene.Image.Stride) + Packed.X(earlier)])
                        != Colors.VisibleBits(row[x]))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private static int Period(Scene scene, Size axis, Workers workers)
    {
        int length = axis.Width == 1 ? scene.Width : scene.Height, row = 0, partner = 0;
        for (int period = 1; period <= length / 2; period++)
        {
            // One of the two rows that refuted the last period most likely refutes this one too.
            var shift = axis * period;
            long pairs = 0;
            if (partner >= shift.Height && !Agrees(scene, partner - shift.Height, shift, ref pairs))
            {
                continue;
            }

            int rows = scene.Height - shift.Height, agreed = 0;
            for (row %= rows, pairs = 0; agreed < rows && Agrees(scene, row, shift, ref pairs); agreed++, row = (row + 1) % rows)
            {
                workers.Cancellation.ThrowIfCancellationRequested();
            }

            if (agreed == rows)
            {
                // A shift that lays nearly all that is known on the hole proves nothing, and a longer one will hardly do more.
                return 4 * pairs >= scene.Known.Count() ? period : length;
            }

            partner = row + shift.Height;
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Agrees(Scene scene, int y, Size shift, ref long pairs)
    {
        Span<Bgra> here = scene.Image.Row(y), there = scene.Image.Row(y + shift.Height)[shift.Width..];
        for (int x = 0; x < there.Length; x++)
        {
            if (scene.Known[x, y] && scene.Known[x + shift.Width, y + shift.Height])
            {
                if (Colors.VisibleBits(here[x]) != Colors.VisibleBits(there[x]))
                {
                    return false;
                }

                pairs++;
            }
        }

        return true;
    }
}
