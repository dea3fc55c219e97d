using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.Inpainting.Scenes;

namespace PdnSeam.Inpainting.MultiScale;

/// <summary>
/// A tight selection leaves the object's soft edge on the rim. Those pixels stay as they are, but the fill must neither
/// copy them nor take its colour from them.
/// </summary>
internal static class Fringe
{
    public const int Width = 3;

    // There is a fringe if the rim differs from what lies beyond by this factor, and these levels, more than is usual there.
    private const float LeastFactor = 1.5f, LeastLevels = 2f;

    /// <summary>Makes the fringe unknown, if there is one and there are sources enough without it.</summary>
    public static void Hide(Scene scene, Workers workers)
    {
        if (!Exists(scene, workers))
        {
            return;
        }

        var roles = scene.Roles;
        var hidden = roles.View.Clone();
        foreach (int position in scene.Hole.Positions.Where(position => IsOnRim(scene.Hole, position)))
        {
            workers.Cancellation.ThrowIfCancellationRequested();
            var near = Piece.Around(new(Packed.X(position), Packed.Y(position), 1, 1), Width, roles.Size);
            for (int y = near.Top; y < near.Bottom; y++)
            {
                foreach (ref var role in hidden.Row(y)[near.Left..near.Right])
                {
                    role = role.IsKnown() ? Role.Unknown : role;
                }
            }
        }

        if (2 * hidden.Pixels.AsBytes().Count((byte)Role.Source) > roles.Pixels.AsBytes().Count((byte)Role.Source))
        {
            hidden.View.CopyTo(roles);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsOnRim(PixelSet hole, int position)
    {
        int x = Packed.X(position), y = Packed.Y(position);
        return (hole.IndexOf(x - 1, y) | hole.IndexOf(x + 1, y) | hole.IndexOf(x, y - 1) | hole.IndexOf(x, y + 1)) < 0;
    }

    private static bool Exists(Scene scene, Workers workers)
    {
        long atRim = 0, beyond = 0, count = 0;
        workers.For(scene.Hole.Count, 2, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            var known = new KnownPixels(scene);
            long near = 0, far = 0, probes = 0;
            foreach (int position in scene.Hole.Positions.AsSpan(start..end))
            {
                foreach (var (dx, dy) in IsOnRim(scene.Hole, position) ? Neighbors.Four : [])
                {
                    int x = Packed.X(position) + dx, y = Packed.Y(position) + dy, step = Width + 1;
                    var (first, second) = (known[x, y], known[x + (step * dx), y + (step * dy)]);
                    var third = known[x + (2 * step * dx), y + (2 * step * dy)];
                    if (first.A != 0 && second.A != 0 && third.A != 0)
                    {
                        near += (int)Channels.Largest(Channels.ToVector(first) - Channels.ToVector(second));
                        far += (int)Channels.Largest(Channels.ToVector(second) - Channels.ToVector(third));
                        probes++;
                    }
                }
            }

            Interlocked.Add(ref atRim, near);
            Interlocked.Add(ref beyond, far);
            Interlocked.Add(ref count, probes);
        });
        return atRim > (LeastFactor * beyond) + (LeastLevels * count);
    }
}
