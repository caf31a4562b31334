namespace Slotflow.Controls;

/// <summary>What rules read and set in a run, in SI units. Nodes, links and gauges are given by their indices.</summary>
internal interface IControlledNetwork
{
    double NodeDepth(int node);

    double NodeHead(int node);

    double NodeVolume(int node);

    /// <summary>What enters from outside the pipes; flow from links does not count.</summary>
    double NodeInflow(int node);

    double LinkFlow(int link);

    double LinkDepth(int link);

    double LinkVelocity(int link);

    /// <summary>Where the link stands now: 0 is shut or off, 1 is open or on. A slow gate lags its target.</summary>
    double LinkSetting(int link);

    double LinkTarget(int link);

    /// <summary>When the setting last left or reached zero, in seconds from the start; 0 if it has not.</summary>
    double LinkSwitchedAt(int link);

    /// <summary>m/s.</summary>
    double RainIntensity(int gauge, double time);

    /// <summary>The depth that fell between two times, m. The first may lie before the start.</summary>
    double RainDepth(int gauge, double from, double to);

    /// <summary>Called only with a setting that differs from the present target.</summary>
    void SetTarget(int link, double setting, Rule cause);
}
