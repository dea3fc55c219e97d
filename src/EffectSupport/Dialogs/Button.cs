using PaintDotNet.IndirectUI;

namespace PdnSeam.EffectSupport.Dialogs;

/// <summary>To the host, a button is an integer that each click raises by one.</summary>
public abstract class Button(string name, string title) : Setting(name, title)
{
    private protected override PropertyControlType ControlType => PropertyControlType.IncrementButton;

    private protected override void Describe(PropertyControlInfo control)
    {
        Set(control, ControlInfoPropertyNames.DisplayName, "");
        Set(control, ControlInfoPropertyNames.ButtonText, Title);
        Set(control, ControlInfoPropertyNames.Description, Hint);
    }
}
