using PaintDotNet.Effects;
using PaintDotNet.PropertySystem;

namespace PdnSeam.EffectSupport.Dialogs;

/// <summary>A button that counts its clicks.</summary>
public sealed class Counter(string name, string title, int initial) : Button(name, title)
{
    private const int WrapsAfter = 255;

    internal override object StoredDefault => initial;

    public int Read(PropertyBasedEffectConfigToken? token) => Stored(token) as int? ?? initial;

    internal override Property CreateControlProperty() => new Int32Property(Name, initial, initial, initial + WrapsAfter);
}
