using Mono.Cecil;
using Mono.Cecil.Cil;

namespace PdnSeam.BindingCheck;

/// <summary>Finds what would keep some DLLs from binding in Paint.NET 5.1.</summary>
internal sealed class Check
{
    private static readonly Version HostVersion = new(5, 100, 0, 0), FrameworkVersion = new(9, 0, 0, 0);

    private readonly Surface surface;

    /// <param name="files">Plugins, and the reference assemblies that they were compiled against: only those show enums.</param>
    public Check(Surface surface, IEnumerable<string> files)
    {
        this.surface = surface;
        foreach (string file in files)
        {
            using var module = ModuleDefinition.ReadModule(file);
            var faults = IsHost(module.Assembly.Name)
                ? module.GetTypes().Where(type => type is { IsEnum: true, IsPublic: true }).SelectMany(EnumFaults)
                : [
                    .. module.AssemblyReferences.SelectMany(VersionFaults),
                    .. module.GetTypeReferences().Where(type => IsHost(type.Scope)).SelectMany(TypeFaults),
                    .. module.GetMemberReferences().Where(IsHostMember).SelectMany(MemberFaults),
                    .. module.GetTypes().SelectMany(OverrideFaults),
                ];
            Faults.UnionWith(faults.Select(fault => $"{Path.GetFileName(file)}: {fault}"));
        }

        if (Effects == 0)
        {
            Faults.Add("No effect class was found.");
        }

        if (Enums == 0)
        {
            Faults.Add("No reference assembly was given, so the values of enums are unchecked.");
        }
    }

    public SortedSet<string> Faults { get; } = [];

    public int Effects { get; private set; }

    public int References { get; private set; }

    public int Enums { get; private set; }

    private static bool IsHost(IMetadataScope? scope) => scope?.Name.StartsWith("PaintDotNet.", StringComparison.Ordinal) == true;

    private static bool IsHostMember(MemberReference member) =>
        member.DeclaringType is not ArrayType && IsHost(member.DeclaringType.GetElementType().Scope);

    private static bool IsOverride(MethodDefinition method) => method is { IsVirtual: true, IsNewSlot: false };

    private static IEnumerable<string> VersionFaults(AssemblyNameReference assembly)
    {
        if (IsHost(assembly) && (assembly.Version > HostVersion || assembly.PublicKeyToken.Length > 0))
        {
            yield return $"{assembly.FullName} must be unsigned, and at most {HostVersion}";
        }

        if (assembly.Name.StartsWith("System.", StringComparison.Ordinal) && assembly.Version > FrameworkVersion)
        {
            yield return $"{assembly.Name} {assembly.Version} is newer than the host's .NET";
        }
    }

    /// <summary>The type and its bases, nearest first, as far as they are in its own module.</summary>
    private static IEnumerable<TypeDefinition> OwnLineage(TypeDefinition? type)
    {
        for (; type is not null; type = type.BaseType?.GetElementType() as TypeDefinition)
        {
            yield return type;
        }
    }

    private IEnumerable<string> EnumFaults(TypeDefinition type)
    {
        Enums++;
        foreach (var field in type.Fields)
        {
            string member = $"{Signatures.Of(field.FieldType)} {field.Name}";
            string value = field.HasConstant ? $"={field.Constant}" : "";
            if (!surface.Members(type.FullName).Any(row => row.Member == member && row.Declared == value))
            {
                yield return $"the host's {type.Name} has no '{member}{value}'";
            }
        }
    }

    private IEnumerable<string> TypeFaults(TypeReference type)
    {
        References++;
        if (surface.Type(type.FullName) is not { } row)
        {
            yield return $"{type.FullName} is not in the surface";
        }
        else if (row.Assembly != type.Scope.Name)
        {
            yield return $"{type.FullName} lives in {row.Assembly}, not {type.Scope.Name}";
        }
    }

    private IEnumerable<string> MemberFaults(MemberReference member)
    {
        References++;
        var method = member as MethodReference;
        string owner = member.DeclaringType.GetElementType().FullName;
        string signature = method is null ? member.Name : Signatures.Of(method);
        if (!surface.Members(owner).Any(row => row.Member == signature && row.Note != "5.0 only"))
        {
            yield return $"{owner} does not declare '{signature}'";
        }

        foreach (var used in method is null ? [] : Signatures.TypesIn(method))
        {
            if (surface.Type(used.FullName) is { } row && row.IsValueType != used.IsValueType)
            {
                yield return $"{used.FullName} is a class in one and a value type in the other";
            }
        }
    }

    private IEnumerable<string> OverrideFaults(TypeDefinition type)
    {
        var own = OwnLineage(type).ToList();
        var hosts = surface.Lineage(own[^1].BaseType?.GetElementType().FullName).ToList();
        if (hosts.Count == 0)
        {
            yield break;
        }

        Effects += hosts.Contains("PaintDotNet.Effects.EffectBase") && !type.IsAbstract ? 1 : 0;
        var inherited = hosts.SelectMany(surface.Members).Where(row => row.IsVirtual).ToList();
        var slots = inherited.DistinctBy(row => Signatures.Slot(row.Member)).ToDictionary(row => Signatures.Slot(row.Member));
        foreach (var method in type.Methods.Where(IsOverride).Where(method => method.Name is ['O', 'n', ..]))
        {
            bool overridesOurs = own.Skip(1).SelectMany(above => above.Methods)
                .Any(original => original.IsNewSlot && original.Name == method.Name);
            if (!overridesOurs && slots.GetValueOrDefault(Signatures.Slot(Signatures.Of(method))) is null or { IsSealed: true })
            {
                yield return $"{type.Name}.{method.Name} overrides nothing that the host leaves open";
            }
        }

        var implemented = own.SelectMany(above => above.Methods).Where(IsOverride).Select(Signatures.Of).Select(Signatures.Slot);
        foreach (string slot in slots.Keys.Except(implemented).Where(slot => slots[slot].IsAbstract && !type.IsAbstract))
        {
            yield return $"{type.Name} does not implement '{slots[slot].Member}'";
        }

        // base.X() is a direct call: aimed too high among the bases, it skips the host's own override.
        var code = type.Methods.Where(method => method.HasBody).SelectMany(method => method.Body.Instructions);
        foreach (var call in code.Where(step => step.OpCode == OpCodes.Call).Select(step => (MethodReference)step.Operand))
        {
            string target = call.DeclaringType.GetElementType().FullName;
            var nearest = inherited.Find(row => row.Member == Signatures.Of(call));
            if (hosts.Contains(target) && nearest is not null && nearest.Type != target)
            {
                yield return $"{type.Name}'s base.{call.Name} skips the override in {nearest.Type}";
            }
        }
    }
}
