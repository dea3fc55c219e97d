using PdnSeam.Imaging;

namespace PdnSeam.Resizing.Mapping;

/// <summary>The two pixels of a line that are repeated to lengthen it.</summary>
internal readonly record struct Slices(int First, int Last);

/// <summary>Lengthens each line by equal amounts at its two slices, so that what lies between them stays in the middle.</summary>
internal sealed class Slicing(Axis axis, int from, int to, Slices[] lines) : LineMap(axis, to)
{
    public override void Map(int line, ReadOnlySpan<Bgra> source, Span<Bgra> destination)
    {
        for (int x = 0; x < Length; x++)
        {
            destination[x] = source[Origin(lines[line], x)];
        }
    }

    public override void Trace(int line, Span<int> origins)
    {
        for (int x = 0; x < Length; x++)
        {
            origins[x] = Origin(lines[line], x);
        }
    }

    private int Origin(Slices slices, int x)
    {
        int gain = Length - from, half = gain / 2;
        return x - Math.Clamp(x - slices.First, 0, half) - Math.Clamp(x - half - slices.Last, 0, gain - half);
    }
}
