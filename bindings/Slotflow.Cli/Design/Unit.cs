using Slotflow.Swmm;

namespace Slotflow.Cli.Design;

/// <summary>A quantity's unit in both systems.</summary>
/// <param name="USSize">Of the US unit, in SI.</param>
internal sealed record Unit(string SIName, string USName, double USSize)
{
    public static Unit None { get; } = new("", "", 1);

    public static Unit Length { get; } = new("m", "ft", Units.Foot);

    public static Unit Velocity { get; } = new("m/s", "ft/s", Units.Foot);

    public static Unit Flow { get; } = new("m3/s", "cfs", Units.CubicFoot);

    public static Unit Viscosity { get; } = new("m2/s", "ft2/s", Units.Foot * Units.Foot);

    public static Unit Slope { get; } = new("m/m", "ft/ft", 1);

    public static Unit Stress { get; } = new("Pa", "lb/ft2", 47.88025898);

    public double Size(bool isUS) => isUS ? USSize : 1;

    public string Name(bool isUS) => isUS ? USName : SIName;
}
