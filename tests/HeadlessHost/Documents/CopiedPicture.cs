namespace PdnSeam.HeadlessHost.Documents;

/// <summary>What an effect put on the clipboard.</summary>
/// <param name="Profile">The <see cref="Document.Profile"/> that came with it, if any.</param>
public sealed record CopiedPicture(Picture Picture, string? Profile);
