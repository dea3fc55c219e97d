namespace PdnSeam.Resizing;

/// <summary>A picture of how a resize is decided.</summary>
public enum DiagnosticView
{
    /// <summary>What a seam pays for each pixel, marks included, in a colour scale.</summary>
    Energy,

    /// <summary>The cost of the cheapest seam that reaches each pixel, for the axis that changes (else the width).</summary>
    Cost,

    /// <summary>The seams over the photo, coloured by their order. What is cropped, squeezed or stretched is darkened.</summary>
    Seams,

    /// <summary>The subjects that were found, outlined, with the rest dimmed. What is protected is tinted green.</summary>
    Subjects,
}
