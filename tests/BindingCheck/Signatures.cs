using Mono.Cecil;

namespace PdnSeam.BindingCheck;

/// <summary>Writes metadata as surface.tsv does, with !0 for a type's parameter and !!0 for a method's.</summary>
internal static class Signatures
{
    public static string Of(MethodReference method)
    {
        string arity = method.HasGenericParameters ? $"<{method.GenericParameters.Count}>" : "";
        string parameters = string.Join(", ", method.Parameters.Select(parameter => Of(parameter.ParameterType)));
        return $"{(method.HasThis ? "instance" : "static")} {Of(method.ReturnType)} {method.Name}{arity}({parameters})";
    }

    public static string Of(TypeReference type) => type switch
    {
        GenericParameter parameter => (parameter.Type == GenericParameterType.Method ? "!!" : "!") + parameter.Position,
        RequiredModifierType required => $"{Of(required.ElementType)} modreq({required.ModifierType.FullName})",
        OptionalModifierType optional => $"{Of(optional.ElementType)} modopt({optional.ModifierType.FullName})",
        ByReferenceType reference => Of(reference.ElementType) + "&",
        PointerType pointer => Of(pointer.ElementType) + "*",
        ArrayType array => Of(array.ElementType) + "[]",
        GenericInstanceType generic => $"{Of(generic.ElementType)}<{string.Join(",", generic.GenericArguments.Select(Of))}>",
        _ => type.FullName,
    };

    /// <summary>Makes an override that names the token's type equal to the generic method that it overrides.</summary>
    public static string Slot(string signature) => signature.Replace("PaintDotNet.Effects.PropertyBasedEffectConfigToken", "!0");

    /// <summary>Every named type in a method's signature.</summary>
    public static IEnumerable<TypeReference> TypesIn(MethodReference method) =>
        method.Parameters.Select(parameter => parameter.ParameterType).Append(method.ReturnType).SelectMany(TypesIn);

    private static IEnumerable<TypeReference> TypesIn(TypeReference type) => type switch
    {
        GenericParameter => [],
        GenericInstanceType generic => generic.GenericArguments.SelectMany(TypesIn).Append(generic.ElementType),
        TypeSpecification composed => TypesIn(composed.ElementType),
        _ => [type],
    };
}
