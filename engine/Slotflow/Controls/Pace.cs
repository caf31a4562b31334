namespace Slotflow.Controls;

/// <summary>The longest step that a curve or a PID can bear, judged by how its setting has moved.</summary>
/// <param name="StableStep">
/// Feedback that acts once a step rings when the step is too long. This keeps it just short of that.
/// </param>
/// <param name="Turns">How many moves running have each undone the one before.</param>
internal readonly record struct Pace(double Step, double StableStep, double LastMove, int Turns)
{
    public static Pace Free { get; } = new(double.PositiveInfinity, double.PositiveInfinity, 0, 0);

    public Pace After(double move, double step, ControlTiming timing)
    {
        double size = Math.Abs(move);
        int turns = move * LastMove < 0 && size > Math.Abs(LastMove) / 2 ? Turns + 1 : 0;
        bool moves = size > ControlTiming.SettingNoise;
        double stable = moves && turns >= 2 ? Math.Max(step / 2, timing.LeastPace) : 1.1 * StableStep;
        return new(moves ? Math.Min(stable, step * timing.SettingStep / size) : stable, stable, move, turns);
    }
}
