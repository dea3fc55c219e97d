using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace PdnSeam.PatchMatch;

/// <summary><see cref="Texel.Distance"/> for a vector of texels at a time.</summary>
internal static class TexelVectors
{
    /// <summary>Lanes whose sum is the distance between two vectors of texels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Distances(Vector<ulong> first, Vector<ulong> second)
    {
        Vector<byte> a = Vector.AsVectorByte(first), b = Vector.AsVectorByte(second);
        var gaps = Vector.Min(Vector.Max(a, b) - Vector.Min(a, b), new Vector<byte>(Texel.MaxDifference));
        if (Avx2.IsSupported && Vector<byte>.Count == Vector256<byte>.Count)
        {
            var squares = Avx2.MultiplyAddAdjacent(gaps.AsVector256(), gaps.AsVector256().AsSByte());
            return Avx2.MultiplyAddAdjacent(squares, Vector256<short>.One).AsVector();
        }

        Vector<ushort> even = Vector.AsVectorUInt16(gaps) & new Vector<ushort>(0xFF), odd = Vector.AsVectorUInt16(gaps) >> 8;
        var pairs = Vector.AsVectorInt32((even * even) + (odd * odd));
        return (pairs & new Vector<int>(0xFFFF)) + (pairs >>> 16);
    }
}
