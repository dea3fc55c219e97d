using System.Collections.Concurrent;
using System.Windows.Forms;
using PaintDotNet.AppModel;
using PaintDotNet.Clipboard;
using PaintDotNet.Imaging;
using PdnSeam.HeadlessHost.Documents;

namespace PdnSeam.HeadlessHost.Services;

/// <summary>
/// The host's services: the UI thread, and the message box and clipboard that only it may use. What is posted runs as
/// late as it can, when a test asks for the messages or after the effect has been disposed.
/// </summary>
internal sealed class Desktop(List<CopiedPicture> clipboard, HostOptions options)
    : IServiceProvider, IUISynchronizationContext, IExceptionDialogService, IClipboardService
{
    private readonly ConcurrentQueue<Action> posted = [];
    private readonly List<string> messages = [];
    private readonly Ledger ledger = new();
    private Thread? uiThread;
    private bool boxIsOpen;

    public IReadOnlyList<string> Messages
    {
        get
        {
            RunPosted();
            return [.. messages];
        }
    }

    public object? GetService(Type serviceType) => serviceType.IsInstanceOfType(this) ? this : null;

    public void Post(SendOrPostCallback d, object? state) => posted.Enqueue(() => d(state));

    /// <summary>The calling thread is the UI thread for a while. An exception from here would end Paint.NET.</summary>
    public void RunPosted()
    {
        var outer = uiThread;
        uiThread = Thread.CurrentThread;
        while (posted.TryDequeue(out var callback))
        {
            callback();
        }

        uiThread = outer;
        ledger.Check();
    }

    public void ShowErrorDialog(IWin32Window? owner, string? message, string detailsText)
    {
        RequireUIThread("showed a message");
        ledger.Require(!boxIsOpen, "The effect showed one message on top of another.");
        messages.Add(message is not null && message.Contains(detailsText) ? message : $"{message}\n{detailsText}");
        boxIsOpen = true;
        try
        {
            // A modal box keeps the UI thread's queue running.
            options.WhileShowingMessage?.Invoke();
            RunPosted();
        }
        finally
        {
            boxIsOpen = false;
        }
    }

    void IClipboard.Put(IBitmapSource source, IColorContext? colorContext)
    {
        RequireUIThread("used the clipboard");
        options.BeforeCopy?.Invoke();
        clipboard.Add(new(((ImagingFactory.Bitmap<ColorBgra32>)source).Picture, ((ColorContext?)colorContext)?.Profile));
    }

    private void RequireUIThread(string deed)
    {
        ledger.Require(Thread.CurrentThread == uiThread, $"The effect {deed} without posting to the UI thread.");
        ledger.Check();
    }
}
