using Slotflow.Structures;
using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>Reads [PUMPS].</summary>
internal sealed class PumpReader(ReadContext context, SectionReader sections)
{
    private readonly Units units = context.Units;
    private double[]? rims;

    /// <returns>Null only after recording an error.</returns>
    public Pump? Read(in LinkRows rows)
    {
        Row row = rows.Main;
        Pump? pump = row.Has(3) ? WithCurve(rows) : new(rows.Name, rows.From, rows.To, PumpKind.Ideal, null);
        return pump is null ? null : pump with
        {
            InitialSetting = row.Has(4) && row.Keyword(4, "status", "OFF", "ON") == 0 ? 0 : 1,
            StartDepth = row.NotNegative(5, "start depth", 0) * units.Length,
            StopDepth = row.NotNegative(6, "stop depth", 0) * units.Length,
        };
    }

    private Pump? WithCurve(in LinkRows rows)
    {
        if (context.Curves.Find(rows.Main, 3) is not CurveTable curve)
        {
            return null;
        }

        bool inTank = context.Nodes.RowOf(rows.From).Section == Section.Storage;
        (PumpKind kind, double unit) = curve.Kind switch
        {
            CurveKind.Pump1 when inTank => (PumpKind.StepsByVolume, units.Volume),
            CurveKind.Pump1 => (PumpKind.StepsByDepth, DepthPerVolume(rows.From)),
            CurveKind.Pump2 => (PumpKind.StepsByDepth, units.Length),
            CurveKind.Pump3 => (PumpKind.ByHead, units.Length),
            CurveKind.Pump4 => (PumpKind.ByDepth, units.Length),
            CurveKind.Pump5 => (PumpKind.VariableSpeed, units.Length),
            _ => (PumpKind.Ideal, 0),
        };
        if (kind == PumpKind.Ideal)
        {
            rows.Main.Reject(
                3, "curve", "is not a pump curve. Give it a type from PUMP1 to PUMP5, or write * for an ideal pump.");
            return null;
        }

        return new(rows.Name, rows.From, rows.To, kind, curve.ToCurve(unit, units.Flow));
    }

    /// <summary>
    /// To a pump that steps by volume, SWMM makes a junction seem to fill evenly, and to hold at its rim the largest
    /// volume on the curves of its pumps.
    /// </summary>
    private double DepthPerVolume(int node)
    {
        double volume = 0;
        foreach (Row row in context.Rows(Section.Pumps))
        {
            if (context.Nodes.IndexOf(row, 1) == node && row.Has(3)
                && context.Curves.Find(row, 3) is { Kind: CurveKind.Pump1 } curve)
            {
                volume = Math.Max(volume, curve.X[^1]);
            }
        }

        double rim = (rims ??= Rims())[node];
        return volume > 0 && rim > 0 ? rim / volume : units.Length;
    }

    // The nodes are raised to their conduits' crowns only after all links are read, and the pumps cannot wait for that.
    private double[] Rims()
    {
        double[] heights = new double[context.Nodes.Count];
        foreach (Row junction in context.Rows(Section.Junctions))
        {
            Raise(context.Nodes.IndexOf(junction, 0), junction.Number(2, "maximum depth", 0) * units.Length);
        }

        foreach (Row shape in context.Rows(Section.XSections))
        {
            if (context.Links.IndexOf(shape, 0) is >= 0 and int link
                && context.Links.RowOf(link) is { Section: Section.Conduits } row
                && !shape.StartsWith(1, "DUMMY") && sections.Read(shape) is { Height: double height })
            {
                RaiseToCrown(row, 1, height);
                RaiseToCrown(row, 2, height);
            }
        }

        return heights;

        void RaiseToCrown(Row conduit, int end, double height)
        {
            if (context.Nodes.IndexOf(conduit, end) is >= 0 and int node)
            {
                double invert = context.Nodes.RowOf(node).Number(1, "invert") * units.Length;
                Raise(node, context.Offset(conduit, end + 4, invert) + height);
            }
        }

        void Raise(int node, double height) => heights[node] = Math.Max(heights[node], height);
    }
}
