using System.Collections.Concurrent;
using PdnSeam.EffectSupport.Dialogs;
using PdnSeam.EffectSupport.Host;

namespace PdnSeam.EffectSupport.Rendering;

/// <summary>Words what the user must know. A render repeats itself, so what comes from one is said once in each run.</summary>
internal sealed class Reporter(string effectName, HostUI ui)
{
    private readonly ConcurrentDictionary<string, bool> toldWithoutDialog = [];

    public void LayerUnchanged(Exception failure)
    {
        if (IsNew(Reason(failure)))
        {
            Show($"{effectName} left the layer as it was.", failure);
        }
    }

    public void Notice(string text)
    {
        if (IsNew(text))
        {
            ui.ShowMessage($"{effectName}: {text}", text);
        }
    }

    /// <summary>Said every time, as it answers a click.</summary>
    public void NotCopied(Exception failure) => Show("The result was not copied.", failure);

    private static string Reason(Exception failure) => failure switch
    {
        ImpossibleJobException => failure.Message,
        OutOfMemoryException => "There is not enough memory. Close other images or programs, or use a smaller image.",
        _ => $"Something unexpected went wrong: {failure.Message}",
    };

    private bool IsNew(string text) => (OpenDialog.Current?.Told ?? toldWithoutDialog).TryAdd(text, true);

    private void Show(string outcome, Exception failure) =>
        ui.ShowMessage($"{outcome} {Reason(failure)}", failure is ImpossibleJobException ? failure.Message : failure.ToString());
}
