using Slotflow;

Model model = Model.Load("town.inp");
NodeId market = model.Node("Market");
double rim = model.Nodes[market].Invert + model.Nodes[market].MaxDepth;

// A one-cell surface model: the square keeps what floods, and drains once the manhole has room.
const double Interval = 10;
double onSquare = 0, peak = 0;
using Run run = model.Start();
while (!run.IsFinished)
{
    double drain = run.Heads[market] < rim - 0.1 ? Math.Min(0.05, onSquare / Interval) : 0;
    run.SetInflow(market, drain);
    run.AdvanceTo(run.Time + Interval);
    onSquare += (run.Overflows[market] - drain) * Interval;
    peak = Math.Max(peak, onSquare);
}

Console.WriteLine($"The square held up to {peak:F0} m3, and {Math.Abs(onSquare):F0} m3 are left");
