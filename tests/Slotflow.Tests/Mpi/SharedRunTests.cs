using System.Text;
using Slotflow.Results;
using Slotflow.Swmm.Generator;
using Slotflow.Tests.Swmm;

namespace Slotflow.Tests.Mpi;

/// <summary>The whole protocol of --mpi, with threads for processes.</summary>
internal sealed class SharedRunTests
{
    /// <summary>
    /// Runoff, manhole losses, a pump that works by its levels, and one that a rule works from a node far away.
    /// </summary>
    private const string Works = """
        [OPTIONS]
        END_TIME 1:00
        [RAINGAGES]
        G INTENSITY 0:20 1 TIMESERIES R
        [TIMESERIES]
        R 0 20 0:20 60
        [SUBAREAS]
        S 0.01 0.1 1 1 0 OUTLET
        [INFILTRATION]
        S 50 5 4 7 0
        [SUBCATCHMENTS]
        S G Well 1 50 100 1 0
        [STORAGE]
        Well 5 6 0 FUNCTIONAL 0 0 10 0 1
        [PUMPS]
        Duty Well J1_30 Steady OFF 1 0.3
        Ruled Well J1_30 Steady OFF
        [CURVES]
        Steady PUMP2 6 0.04
        [CONTROLS]
        RULE Relief
        IF NODE J1_140 DEPTH > 0.02
        AND LINK C1_70 FLOW > 0.001
        THEN PUMP Ruled STATUS = ON
        ELSE PUMP Ruled STATUS = OFF
        [SLOTFLOW]
        VERSION 1
        [SLOTFLOW_LOSSES]
        * COMBINING

        """;

    /// <summary>From rain, an inflow and a dose, with decay, a treatment, and evaporation from the well.</summary>
    private const string Pollutants = """

        [EVAPORATION]
        CONSTANT 10
        [POLLUTANTS]
        TSS MG/L 20 0 0 0
        BOD MG/L 0 0 0 2
        [INFLOWS]
        J1_140 BOD R CONCEN
        J1_3 BOD R MASS
        J1_2 TSS "" CONCEN 1 1 100
        [TREATMENT]
        J1_30 TSS R = 0.5

        """;

    private Scratch scratch = null!;

    public static string Model(int conduits) =>
        Encoding.ASCII.GetString([.. new City(conduits).ToInput().SelectMany(piece => piece)]) + Works + SampleModel.ReportAll;

    [SetUp]
    public void MakeFolder() => scratch = new();

    [TearDown]
    public void RemoveFiles() => scratch.Dispose();

    [TestCase(200, 2, 4, 1)]
    [TestCase(200, 3, 5, 2)]
    [TestCase(200, 3, 1, 1, Description = "Ranks with no segment")]
    [TestCase(1000, 2, null, 1, Description = "Segments along the flow")]
    [TestCase(500, 3, null, 1)]
    public void RanksGiveTheVeryBitsThatOneProcessGives(int conduits, int ranks, int? segments, int overlap)
    {
        SwmmJob job = new(scratch.Write("a.inp", Model(conduits)), scratch["a.rpt"])
        {
            Options = new() { RunOptions = new() { Segments = segments, Overlap = overlap } },
        };
        RunResult?[] results = new RunResult?[ranks];

        RunSummary alone = (job with { ResultsPath = scratch["alone.out"] }).Run().Summary;
        Exception?[] failures = ThreadCluster.Run(
            ranks, rank => results[rank.Rank] = (job with { ResultsPath = scratch["shared.out"] }).RunOn(rank));
        RunSummary? shared = results[0]?.Summary;

        Assert.That(results[1..], Is.All.Null);
        Assert.That(failures, Is.All.Null);
        Assert.That(alone.Links.Count(link => link.Pumping?.Starts > 0), Is.AtLeast(2));
        Assert.That(alone.Balance.Volumes.WetWeatherInflow, Is.Positive);
        Assert.That(shared!.Balance, Is.EqualTo(alone.Balance));
        Assert.That(shared.Nodes, Is.EqualTo(alone.Nodes));
        Assert.That(shared.Links, Is.EqualTo(alone.Links));
        Assert.That(File.ReadAllBytes(scratch["shared.out"]), Is.EqualTo(File.ReadAllBytes(scratch["alone.out"])));
    }

    [TestCase(200, 2, 4)]
    [TestCase(500, 3, null)]
    public void RanksCarryPollutantsToTheVeryBitsThatOneProcessDoes(int conduits, int ranks, int? segments)
    {
        SwmmJob job = new(scratch.Write("a.inp", Model(conduits) + Pollutants), scratch["a.rpt"])
        {
            Options = new() { RunOptions = new() { Segments = segments } },
        };
        RunResult?[] results = new RunResult?[ranks];

        QualitySummary alone = (job with { ResultsPath = scratch["alone.out"] }).Run().Summary.Quality;
        Exception?[] failures = ThreadCluster.Run(
            ranks, rank => results[rank.Rank] = (job with { ResultsPath = scratch["shared.out"] }).RunOn(rank));

        Assert.That(failures, Is.All.Null);
        Assert.That(alone.Balances.Select(balance => Math.Min(balance.Outflow, balance.Reacted)), Is.All.Positive);
        Assert.That(results[0]!.Summary.Quality.Balances, Is.EqualTo(alone.Balances));
        Assert.That(File.ReadAllBytes(scratch["shared.out"]), Is.EqualTo(File.ReadAllBytes(scratch["alone.out"])));
    }

    [TestCase("missing.inp", "rank 1 failed: .*missing.inp: error: the file cannot be read")]
    [TestCase("other.inp", "the ranks differ in their copies of the model")]
    public void ARankWithoutTheSameModelStopsAll(string second, string message)
    {
        scratch.Write("a.inp", SampleModel.Text);
        scratch.Write("other.inp", SampleModel.Text + SampleModel.SteadyInflow);

        Exception?[] failures =
            ThreadCluster.Run(2, rank => new SwmmJob(scratch[rank.Rank == 0 ? "a.inp" : second], scratch["a.rpt"]).RunOn(rank));

        Assert.That(failures[0], Is.TypeOf<ClusterException>().And.Message.Match(message));
        Assert.That(failures[1], Is.Null);
    }

    [TestCase("no folder/a.rpt", false, typeof(OutputException))]
    [TestCase("a.rpt", true, typeof(OperationCanceledException))]
    public void WhenTheFirstRankStopsSoDoTheOthers(string report, bool cancelled, Type failure)
    {
        SwmmJob job = new(scratch.Write("a.inp", Model(200)), scratch[report]);

        Exception?[] failures = ThreadCluster.Run(2, rank => job.RunOn(rank, new(cancelled)));

        Assert.That(failures[0], Is.TypeOf(failure));
        Assert.That(failures[1], Is.Null);
        Assert.That(scratch.Names, Has.Length.EqualTo(1));
    }
}
