namespace Slotflow;

/// <summary>Finds elements by name. As in SWMM, the case of ASCII letters does not count.</summary>
internal sealed class NameIndex
{
    private readonly Dictionary<string, int> indices = [];

    public NameIndex(IEnumerable<string> names)
    {
        foreach ((int index, string name) in names.Index())
        {
            if (!indices.TryAdd(Fold(name), index))
            {
                Repeated.Add(name);
            }
        }
    }

    public List<string> Repeated { get; } = [];

    /// <returns>-1 if there is none.</returns>
    public int IndexOf(string name) => indices.GetValueOrDefault(Fold(name), -1);

    private static string Fold(string name) => string.Create(name.Length, name, static (folded, name) =>
    {
        for (int i = 0; i < folded.Length; i++)
        {
            folded[i] = char.IsAsciiLetterLower(name[i]) ? char.ToUpperInvariant(name[i]) : name[i];
        }
    });
}
