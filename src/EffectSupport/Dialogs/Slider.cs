using PaintDotNet.Effects;
using PaintDotNet.IndirectUI;
using PaintDotNet.PropertySystem;

namespace PdnSeam.EffectSupport.Dialogs;

public sealed class Slider(string name, string title, int initial, int min, int max) : Setting(name, title)
{
    internal override object StoredDefault => initial;

    private protected override PropertyControlType ControlType => PropertyControlType.Slider;

    /// <summary>The value, within this dialog's range: the token may come from a larger document.</summary>
    public int Read(PropertyBasedEffectConfigToken? token) => Stored(token) is int value ? Math.Clamp(value, min, max) : initial;

    // A track must have two ends, even on a canvas one pixel wide.
    internal override Property CreateControlProperty() => new Int32Property(Name, initial, min, Math.Max(max, min + 1));
}
