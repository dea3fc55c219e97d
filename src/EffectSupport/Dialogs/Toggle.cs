using PaintDotNet.Effects;
using PaintDotNet.IndirectUI;

namespace PdnSeam.EffectSupport.Dialogs;

/// <summary>A check box, with its title beside it.</summary>
public sealed class Toggle(string name, string title, bool initial) : Setting(name, title)
{
    public Condition IsOn => new(Name, true);

    internal override object StoredDefault => initial;

    private protected override PropertyControlType ControlType => PropertyControlType.CheckBox;

    public bool Read(PropertyBasedEffectConfigToken? token) => Stored(token) as bool? ?? initial;

    private protected override void Describe(PropertyControlInfo control)
    {
        Set(control, ControlInfoPropertyNames.DisplayName, "");
        Set(control, ControlInfoPropertyNames.Description, Title);
        Set(control, ControlInfoPropertyNames.Footnote, Hint);
    }
}
