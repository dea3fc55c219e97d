using PaintDotNet.Imaging;

namespace PaintDotNet.Clipboard;

public static class ClipboardExtensions
{
    public static void SetImage(this IClipboard clipboard, IBitmapSource source, IColorContext? colorContext) =>
        clipboard.Put(source, colorContext);
}
