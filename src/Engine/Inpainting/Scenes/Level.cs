using System.Runtime.CompilerServices;
using PdnSeam.Imaging;
using PdnSeam.PatchMatch;

namespace PdnSeam.Inpainting.Scenes;

/// <summary>A scene at one scale, as the texels by which patches are compared. Those of holes start as empty guesses.</summary>
internal sealed class Level
{
    private const ulong EvenBytes = 0x00FF_00FF_00FF_00FF;

    private Level(Raster<Role> roles, ulong[] texels, Rectangle holeBounds, int scale, Workers workers)
    {
        (Roles, Texels, HoleBounds, Scale) = (roles, texels, holeBounds, scale);
        (Width, Height) = (roles.Width, roles.Height);
        TextureChannels.Measure(texels, roles.Size, inherit: scale > 1, workers);
        Sources = new(roles, workers);
    }

    public Raster<Role> Roles { get; }

    public ulong[] Texels { get; }

    public SourceMap Sources { get; }

    public Rectangle HoleBounds { get; }

    /// <summary>The side of one texel, in the scene's pixels.</summary>
    public int Scale { get; }

    public int Width { get; }

    public int Height { get; }

    public static Level Of(Scene scene, Workers workers)
    {
        ulong[] texels = Allocate(scene.Roles);
        workers.For(scene.Height, scene.Width, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (start, end) =>
        {
            for (int y = start; y < end; y++)
            {
                var pixels = scene.Image.Row(y);
                var roles = scene.Roles.Row(y);
                var row = texels.AsSpan(y * pixels.Length, pixels.Length);
                for (int x = 0; x < row.Length; x++)
                {
                    row[x] = roles[x].IsKnown() ? Colors.PremultipliedBits(pixels[x]) : Texel.Guessed;
                }
            }
        });
        return new(scene.Roles, texels, scene.Hole.Bounds, 1, workers);
    }

    /// <summary>The hole's bounds with a margin, as far as the level goes.</summary>
    public Rectangle NearHole(int margin) => Piece.Around(HoleBounds, margin, Roles.Size);

    /// <summary>The texel at a <see cref="Packed"/> position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref ulong At(int position) => ref Texels[(Packed.Y(position) * Width) + Packed.X(position)];

    /// <summary>The texel at any place. Beyond the edges nothing is known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Read(int x, int y) => (uint)x < (uint)Width && (uint)y < (uint)Height ? Texels[(y * Width) + x] : Texel.Guessed;

    /// <summary>Whether a guess lies this far to one side of a place within the level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsNearGuess(int x, int y, int distance) => !Texel.IsKnown(
        Read(Math.Max(x - distance, 0), y) | Read(Math.Min(x + distance, Width - 1), y)
        | Read(x, Math.Max(y - distance, 0)) | Read(x, Math.Min(y + distance, Height - 1)));

    /// <summary>
    /// Averages blocks of up to 16 texels a side. A block that is at least half known counts as known, though not as a
    /// source.
    /// </summary>
    public Level Reduce(int factor, Workers workers)
    {
        int Up(int length) => (length + factor - 1) / factor;
        var roles = new Raster<Role>(Up(Width), Up(Height));
        ulong[] texels = Allocate(roles);
        workers.For(roles.Height, Width * factor, (start, end) =>
        {
            for (int y = start; y < end; y++)
            {
                ReduceRow(factor, y, roles.Row(y), texels.AsSpan(y * roles.Width, roles.Width));
            }
        });
        var hole = HoleBounds;
        var bounds = Rectangle.FromLTRB(hole.Left / factor, hole.Top / factor, Up(hole.Right), Up(hole.Bottom));
        return new(roles, texels, bounds, Scale * factor, workers);
    }

    private static ulong[] Allocate(Raster<Role> roles) =>
        GC.AllocateUninitializedArray<ulong>(roles.Pixels.Length + Texel.Padding);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReduceRow(int factor, int y, Span<Role> reducedRoles, Span<ulong> reduced)
    {
        ReadOnlySpan<Role> roles = Roles.Pixels;
        int width = Width, rows = Math.Min(factor, Height - (y * factor));
        for (int x = 0; x < reduced.Length; x++)
        {
            // A block that the edge cuts short has too little to give to a whole one.
            int columns = Math.Min(factor, width - (x * factor)), count = rows * columns;
            int role = (int)(count == factor * factor ? Role.Source : Role.Context);
            ulong even = 0, odd = 0;
            int known = 0;
            for (int row = 0, first = (y * factor * width) + (x * factor); row < rows; row++, first += width)
            {
                for (int i = first; i < first + columns; i++)
                {
                    role = Math.Max(role, (int)roles[i]);
                    even += Texels[i] & EvenBytes;
                    odd += (Texels[i] >> 8) & EvenBytes;
                    known += Texel.IsKnown(Texels[i]) ? 1 : 0;
                }
            }

            reducedRoles[x] = (Role)role;
            reduced[x] = 2 * known >= count
                ? (Divide(even, known) | (Divide(odd, known) << 8)) & ~Texel.Guessed
                : Texel.Guessed;
        }
    }

    /// <summary>Divides each of four 16-bit sums, rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Divide(ulong sums, int count)
    {
        sums += (ulong)(count / 2) * 0x0001_0001_0001_0001;
        if (count == 4)
        {
            return (sums >> 2) & EvenBytes;
        }

        ulong means = 0;
        for (int shift = 0; shift < 64; shift += 16)
        {
            means |= (ulong)((ushort)(sums >> shift) / count) << shift;
        }

        return means;
    }
}
