using System.Numerics;
using System.Runtime.CompilerServices;
using PdnSeam.Imaging;

namespace PdnSeam.Inpainting.Structure;

/// <summary>
/// A warp and its powers. Where a warp's source lies in the hole too, it is applied again until the source is known, which is how
/// a short repeat reaches across a wide hole.
/// </summary>
internal readonly ref struct Orbit
{
    public const int MostHops = 24;

    private readonly Span<Homography> powers;
    private readonly BitRows sources;

    /// <param name="room">For <see cref="MostHops"/> warps.</param>
    /// <param name="sources">Where a hop may end.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Orbit(in Homography warp, BitRows sources, Span<Homography> room)
    {
        // A mirror image of a mirror image is the hole again.
        powers = room[..(warp.IsMirror ? 1 : MostHops)];
        (this.sources, powers[0]) = (sources, warp);
        for (int n = 1; n < powers.Length; n++)
        {
            powers[n] = powers[n - 1].After(warp);
        }
    }

    public ref readonly Homography this[int hops] => ref powers[hops - 1];

    /// <summary>The fewest hops, from a least number on, that take a point to a source; or 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HopsFrom(Vector2 point, int least = 1)
    {
        for (int hops = least; hops <= powers.Length; hops++)
        {
            var p = this[hops].Apply(point);
            if (Holds(sources, p))
            {
                return hops;
            }

            if (!(p.X >= 0 && p.Y >= 0 && p.X < sources.Width && p.Y < sources.Height))
            {
                break;
            }
        }

        return 0;
    }

    /// <summary>The same for a whole square round a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HopsFromSquare(Vector2 center, int side)
    {
        int hops = HopsFrom(center);
        for (; hops > 0; hops = HopsFrom(center, hops + 1))
        {
            var (source, (across, down)) = (this[hops].Apply(center), this[hops].Slopes(center));
            Vector2 diagonal = (across + down) * (side / 2f), other = (across - down) * (side / 2f);
            if (Holds(sources, source + diagonal) && Holds(sources, source - diagonal)
                && Holds(sources, source + other) && Holds(sources, source - other))
            {
                break;
            }
        }

        return hops;
    }

    /// <summary>Whether the texel nearest to a point is marked. Written so that an infinite or undefined point is not.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Holds(BitRows mask, Vector2 p) =>
        p.X >= 0 && p.Y >= 0 && p.X < mask.Width && p.Y < mask.Height && mask[(int)(p.X + 0.5f), (int)(p.Y + 0.5f)];
}
