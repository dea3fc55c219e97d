namespace PaintDotNet.PropertySystem;

public abstract class PropertyCollectionRule
{
    internal abstract string Target { get; }

    internal abstract void Bind(Func<object, Property> find);
}

public sealed class ReadOnlyBoundToNameValuesRule(
    object targetPropertyName, bool inverse, params (object PropertyName, object? Value)[] sourcePropertyNameValuePairs)
    : PropertyCollectionRule
{
    internal override string Target => targetPropertyName.ToString()!;

    internal override void Bind(Func<object, Property> find)
    {
        var target = find(Target);
        var sources = sourcePropertyNameValuePairs.Select(pair => (Property: find(pair.PropertyName), pair.Value)).ToList();
        void Sync() => target.ReadOnly = inverse ^ sources.Any(pair => Equals(pair.Value, pair.Property.Value));

        Sync();
        foreach (var source in sources.Select(pair => pair.Property).Distinct())
        {
            if (source == target)
            {
                throw new ArgumentException($"{Target} is bound to itself.");
            }

            source.ValueChanged += (_, _) => Sync();
        }
    }
}
