using Slotflow;

Model model = Model.Load("town.inp");
foreach (string warning in model.Warnings)
{
    Console.Error.WriteLine(warning);
}

RunResult result = model.Simulate();
foreach (NodeResult node in result.Nodes.Where(node => node.FloodVolume > 0))
{
    Console.WriteLine($"{node.Node.Name} floods: {node.FloodVolume:F1} m3 in {node.FloodDuration / 60:F0} min");
}

Console.WriteLine($"Volume error: {Math.Abs(result.Balance.ErrorPercent):F2}%");
