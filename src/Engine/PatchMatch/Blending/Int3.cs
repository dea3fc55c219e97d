using System.Runtime.CompilerServices;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.PatchMatch.Blending;

/// <summary>A number for each of blue, green and red.</summary>
[method: MethodImpl(Step.Inline)]
internal readonly struct Int3(int blue, int green, int red)
{
    public readonly int Blue = blue, Green = green, Red = red;

    /// <summary>The largest size among the three.</summary>
    public int Largest
    {
        [MethodImpl(Step.Inline)]
        get => Step.Max(Step.Abs(Blue), Step.Max(Step.Abs(Green), Step.Abs(Red)));
    }

    [MethodImpl(Step.Inline)]
    public static Int3 operator +(Int3 a, Int3 b) => new(a.Blue + b.Blue, a.Green + b.Green, a.Red + b.Red);

    [MethodImpl(Step.Inline)]
    public static Int3 operator -(Int3 a, Int3 b) => new(a.Blue - b.Blue, a.Green - b.Green, a.Red - b.Red);

    [MethodImpl(Step.Inline)]
    public static Int3 operator *(Int3 a, int factor) => new(a.Blue * factor, a.Green * factor, a.Red * factor);

    /// <summary>Reads what <see cref="Pack"/> wrote.</summary>
    [MethodImpl(Step.Inline)]
    public static Int3 Unpack(int bits) => new((bits << 22) >> 22, (bits << 12) >> 22, (bits << 2) >> 22);

    /// <summary>Keeps ten bits of each, sign included.</summary>
    [MethodImpl(Step.Inline)]
    public int Pack() => (Blue & 1023) | ((Green & 1023) << 10) | ((Red & 1023) << 20);

    /// <summary>Multiplies by a fixed-point factor that has so many bits of fraction, and rounds.</summary>
    [MethodImpl(Step.Inline)]
    public Int3 Scale(long factor, int bits) => Scale(factor, bits, 1L << (bits - 1));

    /// <param name="rounding">What is added before the fraction is dropped.</param>
    [MethodImpl(Step.Inline)]
    public Int3 Scale(long factor, int bits, long rounding) => new(
        (int)(((Blue * factor) + rounding) >> bits),
        (int)(((Green * factor) + rounding) >> bits),
        (int)(((Red * factor) + rounding) >> bits));
}
