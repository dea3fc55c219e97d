using System.Diagnostics;

namespace PdnSeam;

/// <summary>Guards round unchecked memory access. The Debug configuration, which the tests use, has them.</summary>
internal static class Checking
{
#if DEBUG
    public const bool IsOn = true;
#else
    public const bool IsOn = false;
#endif

    [Conditional("DEBUG")]
    public static void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            throw new UnreachableException(otherwise);
        }
    }
}
