namespace PdnSeam.PatchMatch.Exemplars;

/// <summary>
/// A partly known patch for which a source is sought. Its texels and its mask come beside it, in rows of
/// <see cref="Pitch"/>. The mask has all bits set where a texel is known; elsewhere both are 0.
/// </summary>
internal struct ExemplarQuery
{
    public int Left, Top, Width, Height;

    /// <summary>Added to every distance, so that nearness counts among perfect matches too.</summary>
    public int Floor;

    /// <summary>A source this many pixels away costs twice as much as one at hand.</summary>
    public int Doubling;

    /// <summary>The width, rounded up to whole vectors.</summary>
    public readonly int Pitch => (Width + Texel.Padding - 1) & -Texel.Padding;

    /// <summary>What a candidate costs, given the sum of <see cref="Texel.Distance"/> over the known texels.</summary>
    public readonly long Cost(int candidate, int distance)
    {
        int across = Math.Abs(Packed.X(candidate) - Left), down = Math.Abs(Packed.Y(candidate) - Top);
        return ((long)distance + Floor) * (Doubling + Math.Max(across, down) + (Math.Min(across, down) >> 1));
    }
}
