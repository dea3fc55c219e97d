using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdnSeam.PatchMatch.Steps;

/// <summary>Buffers in this process's own memory, with patches compared by vectors.</summary>
internal readonly unsafe struct CpuMemory : IMemory
{
    [MethodImpl(Step.Inline)]
    public static T* AddressOf<T>(Buffer2D<T> buffer, int x, int y)
        where T : unmanaged
    {
        Checking.Require(buffer.Contains(x, y), "A step reached outside its buffer.");
        return (T*)buffer.Origin + buffer.IndexOf(x, y);
    }

    [MethodImpl(Step.Inline)]
    public T Read<T>(Buffer2D<T> buffer, int x, int y)
        where T : unmanaged => *AddressOf(buffer, x, y);

    [MethodImpl(Step.Inline)]
    public void Write<T>(Buffer2D<T> buffer, int x, int y, T value)
        where T : unmanaged => *AddressOf(buffer, x, y) = value;

    [MethodImpl(Step.Inline)]
    public int Distance(Buffer2D<ulong> texels, int left, int top, int sourceLeft, int sourceTop, int side, long limit)
    {
        Checking.Require(
            texels.Contains(left + side - 1, top + side - 1) && texels.Contains(sourceLeft + side - 1, sourceTop + side - 1),
            "A patch reached outside its buffer.");
        return Distance(AddressOf(texels, left, top), AddressOf(texels, sourceLeft, sourceTop), texels.Stride, side, limit);
    }

    /// <summary>Goes by columns of one vector's width. The last may overhang the patch, and so the buffer's padding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Distance(ulong* target, ulong* source, nint stride, int side, long limit)
    {
        int sum = 0;
        for (int x = 0; x < side && sum <= limit; x += Vector<ulong>.Count)
        {
            Vector<int> all = default, known = default;
            for (nint at = x, end = x + (side * stride); at < end; at += stride)
            {
                var row = Vector.Load(target + at);
                var distances = TexelVectors.Distances(row, Vector.Load(source + at));
                all += distances;
                known += distances & Vector.AsVectorInt32(Vector.Equals(row & new Vector<ulong>(Texel.Guessed), default));
            }

            var within = Vector.LessThan(Vector<int>.Indices, new Vector<int>(2 * (side - x)));
            sum += Vector.Sum((all + (known * (Texel.KnownWeight - 1))) & within);
        }

        return sum;
    }
}
