namespace PdnSeam.PatchMatch.Exemplars;

/// <summary>Finds the source patches of the exemplar fill.</summary>
internal interface IExemplarSearch : IDisposable
{
    /// <summary>The index of the candidate of least <see cref="ExemplarQuery.Cost"/>, and the first among equals.</summary>
    /// <param name="candidates">At least one <see cref="Packed"/> top left corner of a patch that lies within the texels.</param>
    int Best(ExemplarQuery query, ulong[] patch, ulong[] mask, ReadOnlyMemory<int> candidates);
}
