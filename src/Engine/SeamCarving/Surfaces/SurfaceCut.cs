using System.Runtime.CompilerServices;

namespace PdnSeam.SeamCarving.Surfaces;

/// <summary>
/// The cheapest surface within a band, as a minimum cut (Rubinstein, Shamir and Avidan 2008). A pixel is on the source's
/// side if the surface passes through it or to its right. Infinite arcs back along each line leave one position in it,
/// infinite diagonal arcs keep neighbouring lines within a pixel, and the arcs between lines carry the surcharges.
/// </summary>
internal sealed class SurfaceCut
{
    // The first of the network's directions along a line, between rows and between frames. The last two have three pairs.
    private const int Along = 0, BetweenRows = 2, BetweenFrames = 8;

    private readonly FlowNetwork network = new();
    private int[] starts = [];
    private int band;

    /// <summary>Searches all of a volume.</summary>
    /// <param name="pinned">The positions that the surface must have in the first frame, if any.</param>
    public int[] Find(CostVolume volume, int[]? pinned, CancellationToken cancellation) =>
        Find(volume, new int[volume.Lines], volume.Width, pinned, cancellation);

    /// <summary>Searches the positions within <paramref name="reach"/> of another surface, which agrees with any pins.</summary>
    public int[] Find(CostVolume volume, int[] near, int reach, int[]? pinned, CancellationToken cancellation)
    {
        band = Math.Min((2 * reach) + 1, volume.Width);
        starts = Array.ConvertAll(near, x => Math.Clamp(x - reach, 0, volume.Width - band));
        network.Reset(volume.Lines * (band - 1));
        var costs = new VoxelCost[band];
        for (int line = 0; line < volume.Lines; line++)
        {
            cancellation.ThrowIfCancellationRequested();
            volume.Read(line, starts[line], costs);
            AddLine(line, costs, volume.Height);
            if (line < pinned?.Length)
            {
                network.Add(FlowNetwork.Source, Node(line, pinned[line]), Along, FlowNetwork.Infinite);
                network.Add(Node(line, pinned[line] + 1), FlowNetwork.Sink, Along, FlowNetwork.Infinite);
            }
        }

        network.Cut(cancellation);
        int[] surface = [.. starts];
        for (int line = 0; line < surface.Length; line++)
        {
            while (Node(line, surface[line] + 1) is >= 0 and var next && network.IsWithSource(next))
            {
                surface[line]++;
            }
        }

        return surface;
    }

    /// <summary>The band's first pixel and all before it are the source, and all beyond the band is the sink.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Node(int line, int x)
    {
        int offset = x - starts[line];
        return offset <= 0 ? FlowNetwork.Source : offset >= band ? FlowNetwork.Sink : (line * (band - 1)) + offset - 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLine(int line, VoxelCost[] costs, int height)
    {
        for (int i = 0, x = starts[line]; i < band; i++, x++)
        {
            // The paper has a pixel's own cost on the arc to the next. As differences on the terminals' arcs the cuts cost
            // the same but for a constant, and the flow has less far to go.
            if (i > 0)
            {
                network.Charge(Node(line, x), (long)costs[i].Own - (long)costs[i - 1].Own);
                network.Add(Node(line, x), Node(line, x - 1), Along, FlowNetwork.Infinite);
            }

            var surcharges = costs[i].Surcharges;
            if (line % height > 0)
            {
                Link(line, line - 1, x, BetweenRows, surcharges.X, surcharges.Y);
            }

            if (line >= height)
            {
                Link(line, line - height, x, BetweenFrames, surcharges.Z, surcharges.W);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Link(int line, int before, int x, int direction, float fromLeft, float fromRight)
    {
        network.Add(Node(line, x), Node(before, x), direction, (long)fromLeft);
        network.Add(Node(before, x + 1), Node(line, x + 1), direction + 1, (long)fromRight);
        network.Add(Node(line, x), Node(before, x - 1), direction + 2, FlowNetwork.Infinite);
        network.Add(Node(before, x + 1), Node(line, x), direction + 4, FlowNetwork.Infinite);
    }
}
