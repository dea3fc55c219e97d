using PaintDotNet.Effects;
using PdnSeam.HeadlessHost.Documents;
using PdnSeam.HeadlessHost.Services;

namespace PdnSeam.HeadlessHost;

/// <summary>What Paint.NET does on OK is not known, so an effect must be right in each case.</summary>
public enum OnOk
{
    RenderOnNewInstance,
    RenderAgain,
    KeepPreview,
}

/// <summary>An effect's open dialog. Disposing it without <see cref="Ok"/> is Cancel.</summary>
public sealed class EffectDialog : IDisposable
{
    private readonly Plugin plugin;
    private readonly Document document;
    private readonly HostOptions options;
    private readonly Desktop desktop;
    private readonly RunningEffect owner, previewer;
    private Picture? preview;

    internal EffectDialog(Plugin plugin, Document document, HostOptions options)
    {
        (this.plugin, this.document, this.options) = (plugin, document, options);
        desktop = new(plugin.Clipboard, options);
        RunningEffect Start() => new(plugin.CreateEffect(), document, desktop, options);

        owner = Start();
        Controls = new(owner.Effect, plugin.LastToken);
        previewer = options.PreviewsOnOwnInstance ? Start() : owner;
    }

    public DialogControls Controls { get; }

    /// <summary>A copy of what the effect is given, which need not be what the controls show.</summary>
    public PropertyBasedEffectConfigToken Token => new(Controls.Token.Properties);

    /// <summary>The message boxes shown since the dialog opened.</summary>
    public IReadOnlyList<string> Messages => desktop.Messages;

    /// <summary>How often a whole layer, or the whole document, has been rendered for the previews' instance.</summary>
    public int WholeRenders => previewer.WholeRenders;

    /// <summary>How long the last preview took, with the host's own copying of pixels.</summary>
    public TimeSpan PreviewTime => previewer.Elapsed;

    /// <summary>Changes controls in order, as a user could. Each setting is NAME=VALUE.</summary>
    public EffectDialog Set(params IEnumerable<string> settings)
    {
        preview = null;
        foreach (string setting in settings)
        {
            Controls.Set(setting);
        }

        return this;
    }

    /// <summary>Clicks a button. As after any change, Paint.NET would then render a preview.</summary>
    public EffectDialog Press(string button) => Set($"{button}={(int)Controls[button].Value! + 1}");

    /// <summary>What the active layer would become.</summary>
    public Picture Preview() => Preview(CancellationToken.None)!;

    /// <summary>Null if cancelled, as by another change of a control.</summary>
    public Picture? Preview(CancellationToken cancellation)
    {
        preview = null;
        return preview = previewer.Render(Controls.Token, cancellation);
    }

    /// <summary>Changes the active layer, and returns the messages shown since the dialog opened.</summary>
    public IReadOnlyList<string> Ok(OnOk behaviour = OnOk.RenderOnNewInstance)
    {
        plugin.LastToken = Token;
        if (behaviour == OnOk.RenderOnNewInstance)
        {
            return [.. Messages, .. plugin.Repeat(document, options)];
        }

        document.Active = behaviour == OnOk.KeepPreview && preview is not null ? preview : Preview();
        return Messages;
    }

    public void Dispose()
    {
        if (previewer != owner)
        {
            previewer.Dispose();
        }

        owner.Dispose();
    }
}
