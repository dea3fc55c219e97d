using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting;

/// <summary>Continues surroundings that repeat exactly, such as flat colour, stripes or tiles, whatever their period.</summary>
internal static class ExactRepeat
{
    /// <summary>The pixel that each pixel of the hole copies, or null unless the repetition settles them all.</summary>
    public static int[]? Continue(Scene scene, Workers workers)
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
            Gather(scene.Roles.Row(y), y, tile.AsSpan(y % down * across, across));
        }

        int[] positions = scene.Hole.Positions, origins = new int[positions.Length];
        workers.For(origins.Length, 4, (start, end) =>
        {
            for (int i = start; i < end; i++)
            {
                origins[i] = tile[(Packed.Y(positions[i]) % down * across) + (Packed.X(positions[i]) % across)];
            }
        });
        return origins.Contains(-1) ? null : origins;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(ReadOnlySpan<Role> roles, int y, Span<int> tileRow)
    {
        for (int x = 0, phase = 0; x < roles.Length; x++, phase = phase + 1 == tileRow.Length ? 0 : phase + 1)
        {
            tileRow[phase] = roles[x] == Role.Source ? Packed.Of(x, y) : tileRow[phase];
        }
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
                return 4 * pairs >= ((long)scene.Width * scene.Height) - scene.Hole.Count ? period : length;
            }

            partner = row + shift.Height;
        }

        return length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Agrees(Scene scene, int y, Size shift, ref long pairs)
    {
        Span<Bgra> here = scene.Image.Row(y), there = scene.Image.Row(y + shift.Height)[shift.Width..];
        Span<Role> roles = scene.Roles.Row(y), otherRoles = scene.Roles.Row(y + shift.Height)[shift.Width..];
        for (int x = 0; x < there.Length; x++)
        {
            if (roles[x].IsKnown() && otherRoles[x].IsKnown())
            {
                if (Scene.Visible(here[x]) != Scene.Visible(there[x]))
                {
                    return false;
                }

                pairs++;
            }
        }

        return true;
    }
}
