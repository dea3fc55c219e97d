namespace PdnSeam.Resizing;

/// <summary>What makes a pixel worth keeping. The chosen energies add up.</summary>
[Flags]
public enum Energies
{
    /// <summary>The edges that removing the pixel would create. It leaves the fewest visible breaks.</summary>
    Forward = 1,

    /// <summary>The differences to the right and lower neighbours.</summary>
    E1 = 2,

    /// <summary>The L1 norm of the central-difference gradient.</summary>
    L1 = 4,

    /// <summary>The L2 norm of the central-difference gradient.</summary>
    L2 = 8,

    /// <summary>E1 over the strongest gradient direction nearby, so that seams run along edges rather than across.</summary>
    Hog = 16,

    /// <summary>What draws the eye. On its own, it is added to <see cref="Forward"/>.</summary>
    Saliency = 32,
}
