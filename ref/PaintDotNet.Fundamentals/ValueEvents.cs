namespace PaintDotNet;

public delegate void ValueEventHandler<T>(object? sender, ValueEventArgs<T> e);

public sealed class ValueEventArgs<T> : EventArgs
{
    internal ValueEventArgs()
    {
    }
}
