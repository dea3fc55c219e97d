namespace PdnSeam.HeadlessHost;

/// <summary>Ways in which Paint.NET may behave, and hooks for watching or disturbing an effect.</summary>
public sealed record HostOptions
{
    /// <summary>Renders in tiles of this side, whatever schedule the effect asks for.</summary>
    public int? TileSize { get; init; }

    /// <summary>Gives the selection's mask the size of the selection rather than of the canvas.</summary>
    public bool CropsSelectionMask { get; init; }

    /// <summary>Renders a dialog's previews on another instance of the effect than the one that built the dialog.</summary>
    public bool PreviewsOnOwnInstance { get; init; }

    /// <summary>Called before an effect locks an area of an input: a layer by name, "(flattened)" or "(selection)".</summary>
    public Action<string, Rectangle>? BeforeLock { get; init; }

    /// <summary>Called while a message box is on screen; the box closes when it returns.</summary>
    public Action? WhileShowingMessage { get; init; }

    /// <summary>Called before the clipboard takes a picture. It may throw, as when another program holds the clipboard.</summary>
    public Action? BeforeCopy { get; init; }
}
