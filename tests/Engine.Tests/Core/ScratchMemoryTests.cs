namespace PdnSeam.Tests.Core;

public class ScratchMemoryTests
{
#if DEBUG
    [Theory]
    [InlineData(-1)]
    [InlineData(100)]
    public unsafe void The_checking_build_notices_a_write_just_outside(int index)
    {
        var memory = new ScratchMemory(100);
        memory.Start[index] = 0;
        Assert.Throws<System.Diagnostics.UnreachableException>(memory.Dispose);
    }
#endif

    [Theory]
    [InlineData(100)]
    [InlineData(40 << 20)]
    public unsafe void A_block_is_aligned_and_may_be_written_whole(int bytes)
    {
        using var memory = new ScratchMemory(bytes);
        new Span<byte>(memory.Start, bytes).Clear();
        Assert.Equal(0, (nint)memory.Start % Lanes.CacheLine);
    }
}
