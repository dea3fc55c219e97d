namespace PaintDotNet.PropertySystem;

public abstract class Property
{
    private object? value;

    private protected Property(object name, object? defaultValue) =>
        (Name, DefaultValue, value) = (name.ToString()!, defaultValue, defaultValue);

    public event ValueEventHandler<object?>? ValueChanged;

    public string Name { get; }

    public object? DefaultValue { get; }

    public bool ReadOnly { get; set; }

    public object? Value
    {
        get => value;
        set
        {
            object? clamped = ReadOnly ? throw new InvalidOperationException($"{Name} is read-only.") : Clamp(value);
            if (!Equals(clamped, this.value))
            {
                this.value = clamped;
                ValueChanged?.Invoke(this, new());
            }
        }
    }

    public Property Clone()
    {
        var clone = (Property)MemberwiseClone();
        clone.ValueChanged = null;
        return clone;
    }

    private protected abstract object? Clamp(object? newValue);
}

public abstract class Property<T> : Property
{
    private protected Property(object name, T defaultValue)
        : base(name, defaultValue)
    {
    }

    public new T Value
    {
        get => (T)base.Value!;
        set => base.Value = value;
    }

    private protected sealed override object? Clamp(object? newValue) =>
        newValue is T typed ? ClampT(typed) : throw new ArgumentException($"{Name} takes a {typeof(T).Name}, not '{newValue}'.");

    private protected virtual T ClampT(T newValue) => newValue;
}
