using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PdnSeam.Imaging;

/// <summary>Integer arithmetic on single pixels.</summary>
internal static class Colors
{
    /// <summary>The luma weights 0.114, 0.587 and 0.299, in 256ths.</summary>
    public const int BlueWeight = 29, GreenWeight = 150, RedWeight = 77;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Luma(Bgra pixel) => ((BlueWeight * pixel.B) + (GreenWeight * pixel.G) + (RedWeight * pixel.R) + 128) >> 8;

    /// <summary>Multiplies the colours by alpha, so that what a pixel hides counts for nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bgra Premultiply(Bgra pixel) => pixel.A == 255
        ? pixel
        : new(Times(pixel.B, pixel.A), Times(pixel.G, pixel.A), Times(pixel.R, pixel.A), pixel.A);

    /// <summary>The premultiplied pixel as one number, blue in the lowest byte, as seams and patches compare it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint PremultipliedBits(Bgra pixel) => Unsafe.BitCast<Bgra, uint>(pixel.A == 255 ? pixel : Premultiply(pixel));

    /// <summary>The luma of what a pixel shows over black.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Brightness(Bgra pixel) => Luma(Premultiply(pixel));

    /// <summary>The pixel as one number, without any colour that it hides.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint VisibleBits(Bgra pixel) => pixel.A == 0 ? 0 : Unsafe.BitCast<Bgra, uint>(pixel);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 ToVector(Bgra pixel) => new(pixel.B, pixel.G, pixel.R, pixel.A);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bgra FromVector(Vector4 channels)
    {
        channels = Vector4.Clamp(channels + new Vector4(0.5f), Vector4.Zero, new(255));
        return new((byte)channels.X, (byte)channels.Y, (byte)channels.Z, (byte)channels.W);
    }

    /// <summary>The greatest difference in any channel.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int LargestDifference(Bgra a, Bgra b)
    {
        var first = Vector128.CreateScalar(Unsafe.BitCast<Bgra, uint>(a)).AsByte();
        var second = Vector128.CreateScalar(Unsafe.BitCast<Bgra, uint>(b)).AsByte();
        var gaps = Vector128.Max(first, second) - Vector128.Min(first, second);
        gaps = Vector128.Max(gaps, (gaps.AsUInt32() >> 16).AsByte());
        return Vector128.Max(gaps, (gaps.AsUInt32() >> 8).AsByte()).ToScalar();
    }

    /// <summary>The mean of two pixels, with each colour weighted by its alpha.</summary>
    public static Bgra Average(Bgra a, Bgra b)
    {
        int alpha = a.A + b.A;
        byte Mix(byte first, byte second) => (byte)(((first * a.A) + (second * b.A) + (alpha / 2)) / alpha);
        return alpha == 0 ? default : new(Mix(a.B, b.B), Mix(a.G, b.G), Mix(a.R, b.R), (byte)((alpha + 1) / 2));
    }

    private static byte Times(uint color, uint alpha) => (byte)(((color * alpha) + 127) / 255);
}
