namespace PdnSeam.PatchMatch;

/// <summary>The hot loops of both fills.</summary>
internal interface IFillKernels
{
    /// <summary>Takes over a field's arrays until the solver is disposed.</summary>
    IPatchSolver Open(PatchField field, Workers workers);

    /// <summary>Prepares to search texels that will not change, in rows of <paramref name="width"/>.</summary>
    IExemplarSearch Open(ulong[] texels, int width, Workers workers);
}

/// <summary>
/// Improves one <see cref="PatchField"/>. Its arrays are out of date from the first step until <see cref="Read"/>.
/// </summary>
internal interface IPatchSolver : IDisposable
{
    /// <summary>Gives each of the field's cells the match of <see cref="PatchSteps.Search"/>, all from the old matches.</summary>
    void Search(SearchPass pass);

    /// <summary>Gives each of the field's pixels the texel of <see cref="PatchSteps.Vote"/>.</summary>
    void Vote();

    /// <summary>Brings the field's texels and matches up to date.</summary>
    void Read();
}

/// <summary>Finds the source patches of the exemplar fill.</summary>
internal interface IExemplarSearch : IDisposable
{
    /// <summary>The index of the candidate of least <see cref="ExemplarQuery.Cost"/>, and the first among equals.</summary>
    /// <param name="candidates">At least one <see cref="Packed"/> top left corner of a patch that lies within the texels.</param>
    int Best(ExemplarQuery query, ulong[] patch, ulong[] mask, ReadOnlyMemory<int> candidates);
}
