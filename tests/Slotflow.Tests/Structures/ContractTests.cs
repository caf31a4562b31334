using CsCheck;
using Slotflow.Network;
using Slotflow.Sections;
using Slotflow.Structures;

namespace Slotflow.Tests.Structures;

/// <summary>What Newton's method needs of every law, on random structures.</summary>
internal sealed class ContractTests
{
    private const double Offset = 0.3, FromInvert = 10, WellArea = 5;

    private static readonly Curve Steps = new([0.5, 1, 1.002, 2], [0, 0.2, 0.25, 0.6]);
    private static readonly Curve Falling = new([0.5, 1, 1, 3], [0.6, 0.5, 0.3, 0]);
    private static readonly Curve Rising = new([0, 0.5, 0.5, 2], [0.1, 0.2, 0.4, 0.5]);

    // Each takes a height, a width and a number from 0 to 1.
    private static readonly Dictionary<string, Func<double, double, double, Structure>> Makers = new()
    {
        ["round side orifice"] = (h, _, x) => new SideOrifice("S", 0, 1, Offset, new CircularSection(h), 0.1 + x),
        ["square side orifice"] = (h, w, x) => new SideOrifice("S", 0, 1, Offset, Box(h, w), 0.1 + x),
        ["round bottom orifice"] = (h, _, x) => new BottomOrifice("S", 0, 1, Offset, new CircularSection(h), 0.1 + x),
        ["square bottom orifice"] = (h, w, x) => new BottomOrifice("S", 0, 1, Offset, Box(h, w), 0.1 + x),
        ["transverse weir"] = (h, w, x) => new TransverseWeir("S", 0, 1, Offset, Box(h, w), 1 + x) { EndContractions = 2 },
        ["capped weir"] = (h, w, x) => new TransverseWeir("S", 0, 1, Offset, Box(h, w), 1 + x) { CanSurcharge = false },
        ["side weir"] = (h, w, x) => new SideWeir("S", 0, 1, Offset, Box(h, w), 1 + x) { EndContractions = 2 },
        ["V-notch"] = (h, w, x) => new NotchWeir("S", 0, 1, Offset, new TrapezoidalSection(h, 0, w, w), 1 + x),
        ["trapezoid"] = (h, w, x) =>
            new NotchWeir("S", 0, 1, Offset, new TrapezoidalSection(h, w, 1, 2), 1.8) { EndCoefficient = x },
        ["plain road"] = (h, w, x) => new RoadwayWeir("S", 0, 1, Offset, Box(h, w), 1 + x),
        ["paved road"] = (h, w, x) => Road(h, w, x, RoadSurface.Paved),
        ["gravel road"] = (h, w, x) => Road(h, w, x, RoadSurface.Gravel),
        ["outlet by depth"] = (_, w, x) => new PowerLawOutlet("S", 0, 1, Offset, w, 2 * x),
        ["outlet by head"] = (_, w, x) => new PowerLawOutlet("S", 0, 1, Offset, w, 2 * x) { ByHead = true },
        ["tabular outlet"] = (_, _, x) => new TabularOutlet("S", 0, 1, Offset, Rising) { ByHead = x > 0.5 },
        ["pump in steps of volume"] = (_, _, _) => new Pump("S", 0, 1, PumpKind.StepsByVolume, Steps),
        ["pump in steps of depth"] = (_, _, _) => new Pump("S", 0, 1, PumpKind.StepsByDepth, Steps),
        ["pump by head"] = (_, _, _) => new Pump("S", 0, 1, PumpKind.ByHead, Falling),
        ["pump by depth"] = (_, _, _) => new Pump("S", 0, 1, PumpKind.ByDepth, Rising),
        ["variable pump"] = (_, _, _) => new Pump("S", 0, 1, PumpKind.VariableSpeed, new([0.5, 3], [0.6, 0])),
        ["ideal pump"] = (_, _, _) => new Pump("S", 0, 1, PumpKind.Ideal, null),
        ["dummy"] = (_, w, _) => new DummyConduit("S", 0, 1) { FlowLimit = w },
    };

    private static IEnumerable<string> Names => Makers.Keys;

    [Test]
    public void FlowIsContinuousAndMonotoneInBothLevels([ValueSource(nameof(Names))] string name) =>
        Samples(name).Sample(
            (structure, setting, toInvert, other) =>
                Climbs(level => structure.Flow(State(level, other, toInvert, setting)), FromInvert - 0.1, FromInvert + 4)
                && Climbs(level => -structure.Flow(State(other, level, toInvert, setting)), FromInvert - 0.1, FromInvert + 4),
            iter: 100,
            threads: 1);

    [Test]
    public void NothingLeavesADryNodeOrPassesWhenShut([ValueSource(nameof(Names))] string name) =>
        Samples(name).Sample(
            (structure, setting, toInvert, other) =>
                structure.Flow(State(FromInvert, other, toInvert, setting)) <= 0
                && structure.Flow(State(other, toInvert, toInvert, setting)) >= 0
                && structure.Flow(State(other, FromInvert + 1, toInvert, 0)) == 0,
            threads: 1);

    [Test]
    public void FlowAllocatesNothing([ValueSource(nameof(Names))] string name)
    {
        Structure structure = Makers[name](1, 2, 0.5) with { HasFlapGate = true };
        StructureState state = State(FromInvert + 1.2, FromInvert + 1, FromInvert, 0.95);
        double first = structure.Flow(state);
        long before = GC.GetAllocatedBytesForCurrentThread();
        double second = structure.Flow(state);
        Assert.That((GC.GetAllocatedBytesForCurrentThread() - before, second), Is.EqualTo((0L, first)));
    }

    [Test]
    public void EveryCulvertInletIsContinuousAndMonotoneFromZero([Values(-0.05, 0, 0.02, 0.9)] double slope)
    {
        CrossSection[] barrels =
            [new CircularSection(1), Box(1, 2), PublishedShapes.Arch(1, 1.5), new TrapezoidalSection(1, 0, 1, 1)];
        IEnumerable<int> failed = Enumerable.Range(1, CulvertDesign.LastCode).Where(code => !barrels.All(barrel =>
        {
            CulvertInlet inlet = new(CulvertDesign.Of(code), barrel);
            Conduit conduit = new("C", 0, 1, 10, 0.013, barrel);
            return inlet.Flow(0, conduit, slope) == 0 && Climbs(depth => inlet.Flow(depth, conduit, slope), -0.1, 2.5);
        }));
        Assert.That(failed, Is.Empty);
    }

    [Test]
    public void TheCheckFindsJumpsRootsAndDips()
    {
        Func<double, double>[] faulty =
        [
            x => x * x + (x > 0.3 ? 0.001 : 0),
            x => x * x - (x > 0.3 ? 0.001 : 0),
            x => Math.Sqrt(Math.Max(x - 0.3, 0)),
            x => Math.Abs(x - 0.3),
        ];
        Assert.That(faulty.Select(law => Climbs(law, 0, 1)), Is.All.False);
    }

    private static Gen<(Structure, double, double, double)> Samples(string name) => Gen.Select(
        Gen.Select(Uniform(0.05, 2), Uniform(0.1, 5), Uniform(0, 1), Gen.Bool)
            .Select((h, w, x, gate) => Makers[name](h, w, x) with { HasFlapGate = gate }),
        Gen.OneOf(Gen.Const(1.0), Uniform(0.01, 1)),
        Uniform(FromInvert - 1, FromInvert + 0.5),
        Uniform(FromInvert, FromInvert + 2.5));

    private static Gen<double> Uniform(double low, double high) =>
        Gen.Int[0, 100000].Select(i => double.Lerp(low, high, i / 1e5));

    /// <summary>
    /// Whether a law never falls and has bounded slopes. Each of many intervals is halved again and again towards where the
    /// law is least straight: a jump, or a root's infinite slope, keeps too much of its rise.
    /// </summary>
    private static bool Climbs(Func<double, double> law, double from, double to)
    {
        const int Intervals = 150, Halvings = 28;
        double scale = Math.Max(Math.Abs(law(from)), Math.Abs(law(to))), noise = 1e-11 * scale;
        for (int i = 0; i < Intervals; i++)
        {
            double width = (to - from) / Intervals, start = from + i * width;
            (double low, double middle, double high) = (law(start), law(start + width / 2), law(from + (i + 1) * width));
            for (int halving = 0; halving < Halvings; halving++, width /= 2)
            {
                if (!(Math.Min(middle - low, high - middle) >= -noise && high - low <= 1e4 * scale * width + noise))
                {
                    return false;
                }

                double left = law(start + width / 4), right = law(start + 3 * width / 4);
                double leftBend = Math.Abs(low - 2 * left + middle), rightBend = Math.Abs(middle - 2 * right + high);
                if (leftBend + rightBend <= 1e-4 * (high - low) + noise)
                {
                    break;
                }

                (start, low, middle, high) =
                    leftBend > rightBend ? (start, low, left, middle) : (start + width / 2, middle, right, high);
            }
        }

        return true;
    }

    private static StructureState State(double fromHead, double toHead, double toInvert, double setting) =>
        new(fromHead, toHead, FromInvert, toInvert, WellArea * (fromHead - FromInvert), setting);

    private static RectangularSection Box(double height, double width) => new(height, width, Closed: true);

    private static RoadwayWeir Road(double height, double length, double share, RoadSurface surface) =>
        new("S", 0, 1, Offset, Box(height, length), 1.6) { Surface = surface, RoadWidth = 2 + 15 * share };
}
