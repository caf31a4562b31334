using Slotflow;

ModelBuilder builder = new();
NodeId street = builder.AddJunction("Street", invert: 10.0, maxDepth: 2.5);
NodeId well = builder.AddTank("Well", invert: 7.0, maxDepth: 5.0, areas: [(0, 20)]);
NodeId works = builder.AddOutfall("Works", invert: 15.0);
builder.AddConduit("Sewer", street, well, length: 200, roughness: 0.013, Shape.Circular(0.4), new() { ToOffset = 2.2 });
LinkId pump = builder.AddPump("Pump", well, works, [(0, 0.15), (12, 0.05)], new() { StartDepth = 1.5, StopDepth = 0.5 });
builder.AddHydrograph(street, [(0, 0), (1800, 0.1), (7200, 0)]);

RunResult result = builder.Build(duration: 3 * 3600).Simulate();
Console.WriteLine($"Inflow: {result.Balance.Inflow:F0} m3; the pump started {result.Links[pump].PumpStarts} times");
