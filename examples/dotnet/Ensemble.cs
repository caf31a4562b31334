using Slotflow;

Model model = Model.Load("town.inp");
using CancellationTokenSource patience = new(TimeSpan.FromMinutes(1));
double[] levels = [13.5, 14.0, 14.5, 15.0], floods = new double[levels.Length], done = new double[levels.Length];
Parallel.For(0, levels.Length, i =>
{
    using Run run = model.Start();
    run.SetOutfallLevel(model.Node("River"), levels[i]);
    run.AdvanceTo(model.Duration, new Progress<double>(share => done[i] = share), patience.Token);
    floods[i] = run.Summarize().Balance.Flooding;
});

foreach ((double level, double flood) in levels.Zip(floods))
{
    Console.WriteLine($"River at {level:F1} m: {flood:F0} m3 flood");
}
