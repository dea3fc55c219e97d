using System.Diagnostics;
using PaintDotNet.AppModel;

namespace PdnSeam.EffectSupport.Host;

/// <summary>The host's UI thread. Nothing here waits for it, as it may itself be waiting for a render to end.</summary>
internal sealed class HostUI(IServiceProvider services)
{
    // Fetched now, as what is posted may run after the effect has lost its services.
    private readonly IUISynchronizationContext? thread = services.Find<IUISynchronizationContext>();
    private readonly IExceptionDialogService? boxes = services.Find<IExceptionDialogService>();

    // Touched on the UI thread only. The first is the one on screen.
    private readonly Queue<(string Message, string Details)> messages = [];

    public void Post(Action action) =>
        Guard(() => (thread ?? throw new NotSupportedException("The host has no UI thread.")).Post(_ => Guard(action), null));

    /// <summary>Shows a modal box. Posted work goes on running behind it, so later messages wait their turn.</summary>
    public void ShowMessage(string message, string details) => Post(() =>
    {
        messages.Enqueue((message, details));
        if (messages.Count > 1)
        {
            return;
        }

        while (messages.TryPeek(out var next))
        {
            Guard(() => boxes?.ShowErrorDialog(null, next.Message, next.Details));
            messages.Dequeue();
        }
    });

    /// <summary>An exception that reached the UI thread's message loop would end Paint.NET.</summary>
    private static void Guard(Action action)
    {
        try
        {
            action();
        }
        catch (Exception failure)
        {
            Trace.WriteLine(failure);
        }
    }
}
