using System.Runtime.CompilerServices;
using ILGPU;
using PdnSeam.PatchMatch;
using PdnSeam.PatchMatch.Steps;

namespace PdnSeam.Compute.Gpu.Fill;

internal static class StepKernel
{
    /// <summary>The kernel of each step that the engine has.</summary>
    public static IEnumerable<Type> All => typeof(IStep).Assembly.GetTypes()
        .Where(type => type.IsValueType && type.IsAssignableTo(typeof(IStep)))
        .Select(step => typeof(StepKernel<>).MakeGenericType(step));
}

/// <summary>A lane runs a step for one place within a domain's bounds, if the domain holds it.</summary>
internal readonly struct StepKernel<TStep>(TStep step, Domain domain, GpuMemory memory) : IKernel
    where TStep : struct, IStep
{
    [MethodImpl(Step.Inline)]
    public void Run(int group, int lane)
    {
        int place = (group * Kernel.Lanes) + lane, width = domain.Right - domain.Left;
        int x = domain.Left + (place % width), y = domain.Top + (place / width);
        if (y < domain.Bottom && ((domain.Word(memory, x >> 6, y) >> (x & 63)) & 1) != 0)
        {
            var copy = step;
            copy.Run(memory, x, y);
        }
    }
}

/// <summary>Buffers within one block of a GPU's memory.</summary>
internal readonly struct GpuMemory(ArrayView<byte> block) : IMemory
{
    [MethodImpl(Step.Inline)]
    public T Read<T>(Buffer2D<T> buffer, int x, int y)
        where T : unmanaged => At(buffer, x, y);

    [MethodImpl(Step.Inline)]
    public void Write<T>(Buffer2D<T> buffer, int x, int y, T value)
        where T : unmanaged => At(buffer, x, y) = value;

    [MethodImpl(Step.Inline)]
    public int Distance(Buffer2D<ulong> texels, int left, int top, int sourceLeft, int sourceTop, int side, long limit)
    {
        int sum = 0;
        for (int y = 0; y < side && sum <= limit; y++)
        {
            for (int x = 0; x < side; x++)
            {
                sum += Texel.WeightedDistance(Read(texels, left + x, top + y), Read(texels, sourceLeft + x, sourceTop + y));
            }
        }

        return sum;
    }

    [MethodImpl(Step.Inline)]
    private ref T At<T>(Buffer2D<T> buffer, int x, int y)
        where T : unmanaged =>
        ref Unsafe.As<byte, T>(ref block[buffer.Origin + (buffer.IndexOf(x, y) * Interop.SizeOf<T>())]);
}
