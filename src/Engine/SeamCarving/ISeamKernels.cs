namespace PdnSeam.SeamCarving;

/// <summary>The hot loops of seam carving.</summary>
internal interface ISeamKernels
{
    /// <summary>
    /// Takes the cheapest seam out of the field, updates the cells' costs and repeats, <paramref name="count"/> times or
    /// until every path is blocked. Of equal seams, the one that ends leftmost wins; tracing back, straight up wins
    /// over left, and left over right.
    /// </summary>
    /// <param name="count">Less than the field's width.</param>
    /// <param name="found">Receives the seams in order. It must not be called before the field has been read whole.</param>
    void Carve(SeamField field, int count, Workers workers, Action<Seam> found);
}
