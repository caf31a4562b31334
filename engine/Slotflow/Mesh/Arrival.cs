using System.Runtime.InteropServices;

namespace Slotflow.Mesh;

/// <summary>The water that the conduits brought to a point in the last step. It is as large as a vector of four.</summary>
/// <param name="Flow">Of those in line, m³/s.</param>
/// <param name="Momentum">The flux of momentum of that flow, m⁴/s².</param>
/// <param name="Speed">The greatest at which any brings water, m/s. Infinite on a grid's edge, while it is not known.</param>
[StructLayout(LayoutKind.Sequential, Size = 4 * sizeof(float))]
internal readonly record struct Arrival(float Flow, float Momentum, float Speed);
