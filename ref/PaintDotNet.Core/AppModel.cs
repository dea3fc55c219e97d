using System.Windows.Forms;
using PaintDotNet.Clipboard;

namespace PaintDotNet.AppModel;

public abstract record PluginOptions;

public interface IClipboardService : IClipboard;

public interface IUISynchronizationContext
{
    void Post(SendOrPostCallback d, object? state);
}

public interface IExceptionDialogService
{
    void ShowErrorDialog(IWin32Window? owner, string? message, string detailsText);
}
