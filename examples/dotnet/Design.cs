using Slotflow;
using Slotflow.Formulas;

Friction concrete = Friction.Manning(0.013);
Sediment grit = new() { GrainSize = 0.0025 };
Console.WriteLine($"Capacity: {UniformFlow.Capacity(Shape.Circular(0.6), concrete, slope: 0.004):F3} m3/s");
Console.WriteLine($"Least slope: {grit.LeastSlope(diameter: 0.6):F4}");
Console.WriteLine($"Manhole loss: {CombiningManhole.Square.Coefficient(ratio: 0.5):F3} velocity heads");
