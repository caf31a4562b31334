namespace Slotflow.Hydrology;

/// <summary>The rain and the land that drain to a network.</summary>
internal sealed record Watershed
{
    public static Watershed None { get; } = new();
}
