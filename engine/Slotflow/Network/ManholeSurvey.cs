using System.Runtime.InteropServices;

namespace Slotflow.Network;

/// <summary>How the conduits of a manhole lie.</summary>
/// <param name="Outlet">Its index among the links.</param>
/// <param name="Inflows">All the other conduits.</param>
/// <param name="Straight">The index in <paramref name="Inflows"/> of the one that runs straight through; -1 if none does.</param>
/// <param name="IsGuessed">An angle was neither given nor on the map.</param>
internal sealed record ManholeLayout(int Outlet, PipeAngle[] Inflows, int Straight, bool IsGuessed);

/// <summary>Finds which junctions qualify for a loss, and which of their conduits plays which part.</summary>
internal sealed class ManholeSurvey
{
    /// <summary>A pipe that turns by no more than 45° is nearer to a straight run than to a lateral.</summary>
    private const double LeastStraightAngle = 135;

    private readonly NetworkModel network;
    private readonly Dictionary<int, List<int>> linksAt = [];

    /// <param name="links">Enough to hold all those of the nodes that will be asked about; null for every link.</param>
    public ManholeSurvey(NetworkModel network, IEnumerable<int>? links = null)
    {
        this.network = network;
        foreach (int link in links?.Order() ?? Enumerable.Range(0, network.Links.Length))
        {
            LinksAt(network.Links[link].From).Add(link);
            LinksAt(network.Links[link].To).Add(link);
        }
    }

    /// <summary>Why the node cannot have the loss, and how to mend that; null if it qualifies.</summary>
    public string? Fault(int node, ManholeLoss loss) => loss switch
    {
        _ when network.Nodes[node] is not Junction => "it is not a junction. Give its conduits entry and exit losses instead.",
        _ when !LinksAt(node).Exists(IsConduit) => "no conduit meets it.",
        EnergyJunction { Entrance: not (>= 0 and <= EnergyJunction.MaxEntrance) } => "its entrance loss must be from 0 to 10.",
        EnergyJunction { Exit: not (>= 0 and <= 1) } => "its exit loss must be from 0 to 1.",
        OutletLoss combined => Fault(node, combined),
        _ => null,
    };

    /// <summary>The node must qualify. Of pipes whose angles are not known, the largest is taken to run straight.</summary>
    public ManholeLayout Layout(int node, OutletLoss loss)
    {
        int outlet = OutletOf(node, loss);
        List<PipeAngle> inflows = [.. loss.Angles];
        List<int> unknown = [];
        foreach (int link in LinksAt(node))
        {
            if (link != outlet && IsConduit(link) && !inflows.Exists(pipe => pipe.Link == link))
            {
                double turn = Math.Abs(Math.IEEERemainder(Bearing(node, link) - Bearing(node, outlet), 360));
                if (double.IsNaN(turn))
                {
                    unknown.Add(link);
                }
                else
                {
                    inflows.Add(new(link, turn));
                }
            }
        }

        foreach (int link in unknown.OrderByDescending(link => ((Conduit)network.Links[link]).Section.FullArea))
        {
            inflows.Add(new(link, Straightest(inflows) < 0 ? PipeAngle.Straight : PipeAngle.Lateral));
        }

        return new(outlet, [.. inflows], Straightest(inflows), unknown.Count > 0);
    }

    private static int Straightest(List<PipeAngle> pipes)
    {
        int best = -1;
        for (int i = 0; i < pipes.Count; i++)
        {
            best = pipes[i].Angle >= LeastStraightAngle && (best < 0 || pipes[i].Angle > pipes[best].Angle) ? i : best;
        }

        return best;
    }

    private string? Fault(int node, OutletLoss loss)
    {
        int outlet = OutletOf(node, loss);
        bool Meets(int link) => LinksAt(node).Contains(link) && IsConduit(link);
        if (loss.Outlet is null && outlet < 0)
        {
            return "it needs exactly one link that starts at it. Name its outlet.";
        }

        return !Meets(outlet) || !((Conduit)network.Links[outlet]).Section.IsClosed
                ? "its outlet must be a closed conduit that meets it."
            : loss.Angles.Any(pipe => pipe.Link == outlet || !Meets(pipe.Link))
                ? "each pipe with an angle must be a conduit that meets it, and not its outlet."
            : loss.Angles.Any(pipe => pipe.Angle is not (>= 0 and <= PipeAngle.Straight)) ? "its angles must be from 0 to 180."
            : loss.Angles.Length > 1 && loss.Angles.DistinctBy(pipe => pipe.Link).Count() < loss.Angles.Length
                ? "a pipe is named twice."
            : loss is CombiningManhole && !LinksAt(node).Exists(link => link != outlet && IsConduit(link))
                ? "no conduit enters it, so nothing combines."
            : null;
    }

    private int OutletOf(int node, OutletLoss loss) =>
        loss.Outlet ?? (LinksAt(node).FindAll(link => network.Links[link].From == node) is [int only] ? only : -1);

    private List<int> LinksAt(int node) => CollectionsMarshal.GetValueRefOrAddDefault(linksAt, node, out _) ??= [];

    private bool IsConduit(int link) => network.Links[link] is Conduit;

    /// <summary>From the node towards the link's other end, in degrees; NaN where the map does not tell.</summary>
    private double Bearing(int node, int link)
    {
        int other = network.Links[link].From == node ? network.Links[link].To : network.Links[link].From;
        return (network.Nodes[node].Position, network.Nodes[other].Position) is (MapPoint here, MapPoint there) && here != there
            ? double.RadiansToDegrees(Math.Atan2(there.Y - here.Y, there.X - here.X))
            : double.NaN;
    }
}
