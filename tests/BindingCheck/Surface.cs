namespace PdnSeam.BindingCheck;

/// <summary>A line of surface.tsv: a type, or one of its members.</summary>
/// <param name="Member">As <see cref="Signatures"/> writes it. Empty for the type itself.</param>
/// <param name="Declared">A type's kind and bases, a member's modifiers, or an enum member's value.</param>
/// <param name="Note">"5.0 only" must not be used. "5.1 only" rests on the documentation alone.</param>
internal sealed record Row(string Assembly, string Type, string Member, string Declared, string Note)
{
    public bool IsValueType => Declared.Split(' ')[0] is "struct" or "enum";

    public bool IsAbstract => Declared.Contains("abstract");

    public bool IsVirtual => IsAbstract || Declared.Contains("virtual") || Declared.Contains("override");

    public bool IsSealed => Declared.Contains("sealed");

    public string? BaseType => Declared.Split(" : ") is [_, var bases] ? bases.Split(',', '<')[0] : null;
}

/// <summary>What a plugin may use of Paint.NET 5.1.</summary>
internal sealed class Surface(IReadOnlyList<Row> rows)
{
    private readonly Dictionary<string, Row> types = rows.Where(row => row.Member == "").ToDictionary(row => row.Type);
    private readonly ILookup<string, Row> members = rows.Where(row => row.Member != "").ToLookup(row => row.Type);

    public static List<Row> Rows()
    {
        using var file = new StreamReader(typeof(Surface).Assembly.GetManifestResourceStream("surface.tsv")!);
        var lines = file.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Skip(1);
        var table = lines.Select(line => line.Split('\t'));
        return [.. table.Select(cells => new Row(cells[0], cells[1], cells[2], cells[3], cells[4]))];
    }

    public Row? Type(string name) => types.GetValueOrDefault(name);

    public IEnumerable<Row> Members(string type) => members[type];

    /// <summary>The type and its bases, nearest first, as far as they are the host's.</summary>
    public IEnumerable<string> Lineage(string? name)
    {
        for (; name is not null && Type(name) is { } row; name = row.BaseType)
        {
            yield return name;
        }
    }
}
