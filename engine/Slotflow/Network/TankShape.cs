namespace Slotflow.Network;

/// <summary>Plan area (m²) against depth (m), and its exact integral.</summary>
internal abstract class TankShape
{
    public abstract double Area(double depth);

    public abstract double Volume(double depth);
}

/// <summary>Area = constant + coefficient × depth^exponent.</summary>
internal sealed class PowerLawTank(double constant, double coefficient, double exponent) : TankShape
{
    public override double Area(double depth) => constant + coefficient * Power(depth);

    public override double Volume(double depth) => depth * (constant + coefficient * Power(depth) / (exponent + 1));

    private double Power(double depth) => exponent == 0 ? 1 : depth > 0 ? Math.Pow(depth, exponent) : 0;
}

/// <summary>Area = constant + linear × depth + quadratic × depth²: cylinders, cones, paraboloids and pyramids.</summary>
internal sealed class QuadraticTank(double constant, double linear, double quadratic) : TankShape
{
    public override double Area(double depth) => constant + depth * (linear + depth * quadratic);

    public override double Volume(double depth) => depth * (constant + depth * (linear / 2 + depth * quadratic / 3));
}

/// <summary>Area by straight lines between points, and constant beyond them.</summary>
internal sealed class TabularTank(Curve areaByDepth) : TankShape
{
    public override double Area(double depth) => areaByDepth.At(depth);

    public override double Volume(double depth) => areaByDepth.Integral(0, depth);
}
