namespace PaintDotNet;

public sealed class NotInitializedException(string message) : InvalidOperationException(message);
