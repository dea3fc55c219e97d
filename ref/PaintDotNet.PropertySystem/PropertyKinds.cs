namespace PaintDotNet.PropertySystem;

public abstract class ScalarProperty<T> : Property<T>
    where T : struct, IComparable<T>
{
    private protected ScalarProperty(object name, T defaultValue, T minValue, T maxValue)
        : base(name, defaultValue)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(defaultValue, minValue);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(defaultValue, maxValue);
        (MinValue, MaxValue) = (minValue, maxValue);
    }

    public T MinValue { get; }

    public T MaxValue { get; }

    private protected override T ClampT(T newValue) =>
        newValue.CompareTo(MinValue) < 0 ? MinValue : newValue.CompareTo(MaxValue) > 0 ? MaxValue : newValue;
}

public sealed class BooleanProperty(object name, bool defaultValue) : ScalarProperty<bool>(name, defaultValue, false, true);

public sealed class Int32Property(object name, int defaultValue, int minValue, int maxValue)
    : ScalarProperty<int>(name, defaultValue, minValue, maxValue);

public sealed class DoubleProperty(object name, double defaultValue, double minValue, double maxValue)
    : ScalarProperty<double>(name, defaultValue, minValue, maxValue);

public sealed class StringProperty(object name, string defaultValue) : Property<string>(name, defaultValue)
{
    public StringProperty(object name)
        : this(name, "")
    {
    }
}

public sealed class StaticListChoiceProperty(object name, object[] valueChoices, int defaultChoiceIndex)
    : Property<object>(name, valueChoices[defaultChoiceIndex])
{
    public object[] ValueChoices { get; } = valueChoices.Distinct().Count() == valueChoices.Length
        ? valueChoices
        : throw new ArgumentException($"{name} offers a choice twice.", nameof(valueChoices));

    private protected override object ClampT(object newValue) => ValueChoices.Contains(newValue) ? newValue : DefaultValue!;
}
