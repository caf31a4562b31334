using Slotflow.Swmm.Text;

namespace Slotflow.Swmm.Input;

/// <summary>Names what a model uses and Slotflow leaves out. What has no effect in SWMM either is let be.</summary>
internal static class UnmodelledProcesses
{
    public static void Check(ReadContext context)
    {
        foreach (Row heading in context.Rows(Section.Unknown))
        {
            heading.Warn("not a section of SWMM 5.2, so it is skipped. Check its spelling.");
        }

        foreach (Row row in context.Options.IgnoreQuality ? [] : context.Rows(Section.Pollutants))
        {
            row.Warn("Slotflow does not model pollutants, and leaves them out of the results.");
        }

        foreach (Row row in context.Options.IgnoreGroundwater ? [] : context.Rows(Section.Groundwater))
        {
            context.Unsupported(row, "groundwater");
        }

        foreach (Row row in context.Rows(Section.LidUsage))
        {
            if (!row.TryNumber(2, out double unitCount) || unitCount > 0)
            {
                context.Unsupported(row, "LID controls");
            }
        }

        foreach (Row row in context.Rows(Section.InletUsage))
        {
            context.Unsupported(row, "street inlets");
        }

        foreach (Row row in CanHaveSnow(context) ? context.Rows(Section.Subcatchments) : [])
        {
            if (row.Has(8))
            {
                context.Unsupported(row, "snow");
            }
        }
    }

    // With no air temperatures it never snows, so only snow that lies at the start counts.
    private static bool CanHaveSnow(ReadContext context)
    {
        bool can = false;
        foreach (Row row in context.Rows(Section.Temperature))
        {
            can |= row.Match(0, "TIMESERIES", "FILE") >= 0;
        }

        foreach (Row row in context.Rows(Section.Snowpacks))
        {
            can |= !row.StartsWith(1, "REMOVAL") && row.TryNumber(6, out double initialDepth) && initialDepth > 0;
        }

        return can && !context.Options.IgnoreSnowmelt && !context.Rows(Section.Snowpacks).IsEmpty;
    }
}
