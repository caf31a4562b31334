using Slotflow.Network;
using Slotflow.Sections;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>The rows that describe one link, and its nodes. Where a node is not defined, the first stands in for it.</summary>
/// <param name="Main">Its row in [CONDUITS], [PUMPS], [ORIFICES], [WEIRS] or [OUTLETS].</param>
/// <param name="FromInvert">Of the first node, m.</param>
/// <param name="ToInvert">Of the second node, m.</param>
internal readonly record struct LinkRows(
    Row Main, Row? XSection, Row? Losses, string Name, int From, int To, double FromInvert, double ToInvert);

/// <summary>Reads [CONDUITS] and [LOSSES], and hands the other links to <see cref="StructureReader"/>.</summary>
internal sealed class LinkReader(ReadContext context, SectionReader sections, StructureReader structures)
{
    private static readonly CircularSection StandIn = new(1);

    private readonly Units units = context.Units;

    public LinkFacts[] Facts { get; } = new LinkFacts[context.Links.Count];

    public Link[] Read(Node[] nodes)
    {
        int[] xsections = RowsByLink(Section.XSections), losses = RowsByLink(Section.Losses);
        var links = new Link[context.Links.Count];
        for (int i = 0; i < links.Length; i++)
        {
            Row row = context.Links.RowOf(i);
            int from = Math.Max(context.Nodes.Find(row, 1), 0), to = Math.Max(context.Nodes.Find(row, 2), 0);
            LinkRows rows = new(
                row, RowAt(Section.XSections, xsections[i]), RowAt(Section.Losses, losses[i]),
                row.Text(0), from, to, nodes[from].Invert, nodes[to].Invert);
            Link? link = row.Section == Section.Conduits ? ReadConduit(rows) : structures.Read(rows);
            links[i] = link ?? new Conduit(rows.Name, from, to, 1, 1, StandIn);
            Facts[i] = FactsOf(links[i], rows);
        }

        return links;
    }

    /// <returns>For each link, the index of its last row in the section; -1 if it has none.</returns>
    private int[] RowsByLink(Section section)
    {
        int[] indices = new int[context.Links.Count];
        Array.Fill(indices, -1);
        ReadOnlySpan<Row> rows = context.Rows(section);
        for (int i = 0; i < rows.Length; i++)
        {
            if (context.Links.Find(rows[i], 0) is >= 0 and int link)
            {
                indices[link] = i;
            }
        }

        return indices;
    }

    private Row? RowAt(Section section, int index) => index < 0 ? null : context.Rows(section)[index];

    private Link? ReadConduit(in LinkRows rows)
    {
        Row row = rows.Main;
        CrossSection? section = rows.XSection is null ? null : sections.Read(rows.XSection.Value);
        int barrels = rows.XSection is Row shape ? SectionReader.Barrels(shape) : 1;
        double barrelLimit = row.Number(8, "maximum flow", 0) * units.Flow;
        Conduit conduit = new(
            rows.Name, rows.From, rows.To, row.Number(3, "length") * units.Length, row.Number(4, "roughness"), section ?? StandIn)
        {
            FromOffset = context.Offset(row, 5, rows.FromInvert),
            ToOffset = context.Offset(row, 6, rows.ToInvert),
            Barrels = barrels,
            InitialFlow = row.Number(7, "initial flow", 0) * units.Flow,
            FlowLimit = barrelLimit > 0 ? barrels * barrelLimit : double.PositiveInfinity,
        };
        row.ExpectAtMost(9);
        if (rows.XSection is null)
        {
            row.Error("the conduit has no shape. Give it a row in [XSECTIONS].");
        }

        if (rows.Losses is Row losses)
        {
            conduit = conduit with
            {
                EntryLoss = losses.NotNegative(1, "entry loss"),
                ExitLoss = losses.NotNegative(2, "exit loss"),
                AverageLoss = losses.NotNegative(3, "average loss"),
                HasFlapGate = losses.YesNo(4, "flap gate"),
            };
        }

        return section is null ? null : structures.Complete(conduit, rows);
    }

    private LinkFacts FactsOf(Link link, in LinkRows rows)
    {
        if (link is Conduit conduit)
        {
            return new(LinkKind.Conduit, conduit.FromOffset, conduit.ToOffset, conduit.Section.Height, conduit.Length)
            {
                IsChannel = rows.XSection?.StartsWith(1, "IRREGULAR") == true,
            };
        }

        if (rows.Main.Section == Section.Pumps)
        {
            CurveTable? curve = context.Curves.Names.IndexOf(rows.Main, 3) >= 0 ? context.Curves.Find(rows.Main, 3) : null;
            return new(LinkKind.Pump, 0, 0, 0, 0) { PumpCapacity = (curve?.Y.Max() ?? 0) * units.Flow };
        }

        (LinkKind kind, int field) = rows.Main.Section switch
        {
            Section.Conduits => (LinkKind.Conduit, 5),
            Section.Orifices => (LinkKind.Orifice, 4),
            Section.Weirs => (LinkKind.Weir, 4),
            _ => (LinkKind.Outlet, 3),
        };
        double offset = rows.Main.TryNumber(field, out double given)
            ? Math.Max(given * units.Length - (context.Options.OffsetsAreElevations ? rows.FromInvert : 0), 0) : 0;
        double height = kind is LinkKind.Orifice or LinkKind.Weir && rows.XSection is Row shape && shape.TryNumber(2, out given)
            ? given * units.Length : 0;
        return new(kind, offset, offset, height, 0);
    }
}
