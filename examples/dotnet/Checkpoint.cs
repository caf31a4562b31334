using Slotflow;

Model model = Model.Load("town.inp");
using Run run = model.Start();
run.AdvanceTo(3000);
run.SaveCheckpoint("town.checkpoint");
run.AdvanceTo(model.Duration);

using Run resumed = model.Resume("town.checkpoint");
resumed.AdvanceTo(model.Duration);
Console.WriteLine($"The same heads: {resumed.Heads.SequenceEqual(run.Heads)}");
