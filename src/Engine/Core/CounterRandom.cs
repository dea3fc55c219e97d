namespace PdnSeam;

/// <summary>Counter-based random numbers: each depends on its seed and its counter alone, never on the order of asking.</summary>
internal static class CounterRandom
{
    public static uint Bits(uint seed, int counter)
    {
        uint bits = (seed * 0x9E3779B1) + ((uint)counter * 0x85EBCA77) + 0x165667B1;
        bits = (bits ^ (bits >> 16)) * 0x7FEB352D;
        bits = (bits ^ (bits >> 15)) * 0x846CA68B;
        return bits ^ (bits >> 16);
    }

    /// <summary>
    /// Turns the low 16 random bits into a number from -<paramref name="radius"/> to <paramref name="radius"/>.
    /// </summary>
    public static int Within(uint bits, int radius) => (int)(((bits & 0xFFFF) * (long)((2 * radius) + 1)) >> 16) - radius;
}
