using PaintDotNet.IndirectUI;
using PaintDotNet.PropertySystem;

namespace PdnSeam.EffectSupport.Dialogs;

/// <summary>Its <see cref="Setting.Hint"/> and nothing else. The host has no control without a property.</summary>
public sealed class Note(string name) : Setting(name, "")
{
    /// <summary>A reason for refusing a job that this note covers, so that no message need repeat it.</summary>
    public string? Explains { get; init; }

    internal override object StoredDefault => "";

    private protected override PropertyControlType ControlType => PropertyControlType.Label;

    internal override void Connect(PropertyCollection controls, OpenDialog dialog)
    {
        if (Explains is not null)
        {
            dialog.Told[Explains] = true;
        }
    }
}
