using System.Drawing;
using PaintDotNet.ComponentModel;
using PaintDotNet.IndirectUI;
using PaintDotNet.PropertySystem;

namespace PaintDotNet.Effects;

// The internal members are the headless host's way in.
public abstract class EffectBase : RefTrackedObject
{
    internal IServiceProvider? HostServices { get; set; }

    internal CancellationToken HostCancellation { get; set; }

    protected IServiceProvider Services => HostServices ?? throw TooEarly(nameof(Services));

    protected CancellationToken CancellationToken => HostCancellation;

    protected sealed override void Dispose(bool disposing)
    {
        OnDispose(disposing);
        base.Dispose(disposing);
    }

    protected virtual void OnDispose(bool disposing)
    {
    }

    private protected static NotInitializedException TooEarly(string member) => new($"{member} is not available yet.");
}

public abstract class BitmapEffect : EffectBase
{
    protected BitmapEffect(string name, Image image, string? submenuName, BitmapEffectOptions options) =>
        MenuItem = (name, image, submenuName, options);

    internal (string Name, Image? Icon, string? Submenu, BitmapEffectOptions Options) MenuItem { get; }

    internal IBitmapEffectEnvironment? HostEnvironment { get; set; }

    internal bool ReachedBaseDispose { get; private set; }

    protected IBitmapEffectEnvironment Environment => HostEnvironment ?? throw TooEarly(nameof(Environment));

    internal void InitializeRenderInfo(IBitmapEffectRenderInfo renderInfo) => OnInitializeRenderInfo(renderInfo);

    internal void Render(IBitmapEffectOutput output) => OnRender(output);

    protected virtual void OnInitializeRenderInfo(IBitmapEffectRenderInfo renderInfo)
    {
    }

    protected abstract void OnRender(IBitmapEffectOutput output);

    protected override void OnDispose(bool disposing) =>
        (ReachedBaseDispose, HostEnvironment, HostServices) = (true, null, null);
}

public abstract class BitmapEffect<TToken> : BitmapEffect
    where TToken : EffectConfigToken
{
    protected BitmapEffect(string name, Image image, string? submenuName, BitmapEffectOptions options)
        : base(name, image, submenuName, options)
    {
    }

    internal void SetToken(TToken token) => OnSetToken(token);

    protected virtual void OnSetToken(TToken? newToken)
    {
    }
}

public abstract class PropertyBasedBitmapEffect : BitmapEffect<PropertyBasedEffectConfigToken>
{
    protected PropertyBasedBitmapEffect(string name, Image image, string? submenuName, BitmapEffectOptions options)
        : base(name, image, submenuName, options)
    {
    }

    public PropertyCollection CreatePropertyCollection() => OnCreatePropertyCollection();

    public ControlInfo CreateConfigUI(PropertyCollection props) => OnCreateConfigUI(props);

    internal void CustomizeWindow(PropertyCollection props) => OnCustomizeConfigUIWindowProperties(props);

    protected abstract PropertyCollection OnCreatePropertyCollection();

    protected virtual ControlInfo OnCreateConfigUI(PropertyCollection props) =>
        throw new NotSupportedException("The headless host has no default layout.");

    protected virtual void OnCustomizeConfigUIWindowProperties(PropertyCollection props)
    {
    }
}
