using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdnSeam.Inpainting.Structure;

/// <summary>Distances from a block that count for less along its edges, the more so the better those agree in direction.</summary>
internal readonly struct EdgeMetric
{
    // In squared levels for each texel: gradients this faint have no direction to speak of.
    private const float Noise = 4;

    // The terms of a quadratic form.
    private readonly float across, both, down;

    public EdgeMetric(RimBlock block)
    {
        // The structure tensor's eigenvalues lie this far apart. The lesser belongs to the direction along the edges.
        var (xx, xy, yy) = block.Tensor;
        float gap = MathF.Sqrt(((xx - yy) * (xx - yy)) + (4 * xy * xy)), lesser = (xx + yy - gap) / 2;
        float coherence = gap / (xx + yy + (Noise * block.Count));
        float reach = 1 + ((FillTuning.Warps.EdgeReach - 1) * coherence);
        float discount = gap > 0 ? (1 - (1 / (reach * reach))) / gap : 0;
        (across, both, down) = (1 - (discount * (yy - lesser)), 2 * discount * xy, 1 - (discount * (xx - lesser)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Length(Vector2 way) => MathF.Sqrt((across * way.X * way.X) + (both * way.X * way.Y) + (down * way.Y * way.Y));
}
