using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace PdnSeam.Imaging;

/// <summary>
/// Pixels as four floats from 0 to 255, in which they can be mixed: blue, green and red times alpha, and alpha.
/// </summary>
internal static class ColorVectors
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector4 ToVector(this Bgra pixel)
    {
        var bytes = Vector128.CreateScalar(Unsafe.BitCast<Bgra, uint>(pixel)).AsByte();
        var channels = Vector128.ConvertToSingle(Vector128.WidenLower(Vector128.WidenLower(bytes)).AsInt32()).AsVector4();
        return pixel.A == 255 ? channels : (channels with { W = 255 }) * (pixel.A / 255f);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Bgra ToPixel(this Vector4 color)
    {
        static byte Rounded(float value) => (byte)Math.Clamp((int)(value + 0.5f), 0, 255);
        var straight = color * (255 / color.W);
        return color.W < 0.5f ? default : new(Rounded(straight.X), Rounded(straight.Y), Rounded(straight.Z), Rounded(color.W));
    }
}
