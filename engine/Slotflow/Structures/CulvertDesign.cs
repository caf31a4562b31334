namespace Slotflow.Structures;

/// <summary>The constants of one inlet in FHWA's Hydraulic Design of Highway Culverts (HDS-5).</summary>
/// <param name="Form">Which of the two equations holds while the inlet is not submerged.</param>
/// <param name="Mitred">Cut to the slope of the embankment.</param>
internal readonly record struct CulvertDesign(int Form, double K, double M, double C, double Y, bool Mitred = false)
{
    public const int LastCode = 57;

    /// <param name="code">From 1 to <see cref="LastCode"/>.</param>
    public static CulvertDesign Of(int code) => code switch
    {
        // Round concrete: square edge, groove end in a headwall, groove end projecting.
        1 => new(1, 0.0098, 2, 0.0398, 0.67),
        2 => new(1, 0.0018, 2, 0.0292, 0.74),
        3 => new(1, 0.0045, 2, 0.0317, 0.69),

        // Round corrugated metal: headwall, mitred, projecting.
        4 => new(1, 0.0078, 2, 0.0379, 0.69),
        5 => new(1, 0.021, 1.33, 0.0463, 0.75, Mitred: true),
        6 => new(1, 0.034, 1.5, 0.0553, 0.54),

        // Round with a bevelled ring: 45°, 33.7°.
        7 => new(1, 0.0018, 2.5, 0.03, 0.74),
        8 => new(1, 0.0018, 2.5, 0.0243, 0.83),

        // Box with wingwalls flared 30° to 75°, 90° or 15°, 0°.
        9 => new(1, 0.026, 1, 0.0347, 0.81),
        10 => new(1, 0.061, 0.75, 0.04, 0.8),
        11 => new(1, 0.061, 0.75, 0.0423, 0.82),

        // Box with a bevelled top and wingwalls flared 45°, 18° to 33.7°.
        12 => new(2, 0.51, 0.667, 0.0309, 0.8),
        13 => new(2, 0.486, 0.667, 0.0249, 0.83),

        // Box in a square headwall: chamfers, 45° bevels, 33.7° bevels.
        14 => new(2, 0.515, 0.667, 0.0375, 0.79),
        15 => new(2, 0.495, 0.667, 0.0314, 0.82),
        16 => new(2, 0.486, 0.667, 0.0252, 0.865),

        // Box in a headwall skewed 45°, 30°, 15° with chamfers; skewed with bevels.
        17 => new(2, 0.545, 0.667, 0.04505, 0.73),
        18 => new(2, 0.533, 0.667, 0.0425, 0.705),
        19 => new(2, 0.522, 0.667, 0.0402, 0.68),
        20 => new(2, 0.498, 0.667, 0.0327, 0.75),

        // Box with a chamfered top and flush wingwalls at 45°, 18.4°, 18.4° skewed.
        21 => new(2, 0.497, 0.667, 0.0339, 0.803),
        22 => new(2, 0.493, 0.667, 0.0361, 0.806),
        23 => new(2, 0.495, 0.667, 0.0386, 0.71),

        // Box with a bevelled top and offset wingwalls at 45°, 33.7°, 18.4°.
        24 => new(2, 0.497, 0.667, 0.0302, 0.835),
        25 => new(2, 0.495, 0.667, 0.0252, 0.881),
        26 => new(2, 0.493, 0.667, 0.0227, 0.887),

        // Corrugated metal box: headwall, thick wall projecting, thin wall projecting.
        27 => new(1, 0.0083, 2, 0.0379, 0.69),
        28 => new(1, 0.0145, 1.75, 0.0419, 0.64),
        29 => new(1, 0.034, 1.5, 0.0496, 0.57),

        // Horizontal concrete ellipse: square edge, groove end in a headwall, groove end projecting.
        30 => new(1, 0.01, 2, 0.0398, 0.67),
        31 => new(1, 0.0018, 2.5, 0.0292, 0.74),
        32 => new(1, 0.0045, 2, 0.0317, 0.69),

        // Vertical concrete ellipse: the same three.
        33 => new(1, 0.01, 2, 0.0398, 0.67),
        34 => new(1, 0.0018, 2.5, 0.0292, 0.74),
        35 => new(1, 0.0095, 2, 0.0317, 0.69),

        // Corrugated pipe arch, 18 in corners: headwall, mitred, projecting.
        36 => new(1, 0.0083, 2, 0.0379, 0.69),
        37 => new(1, 0.03, 1, 0.0463, 0.75, Mitred: true),
        38 => new(1, 0.034, 1.5, 0.0496, 0.57),

        // Plate pipe arch, 18 in corners: projecting, no bevels, 33.7° bevels.
        39 => new(1, 0.03, 1.5, 0.0496, 0.57),
        40 => new(1, 0.0088, 2, 0.0368, 0.68),
        41 => new(1, 0.003, 2, 0.0269, 0.77),

        // Plate pipe arch, 31 in corners: the same three.
        42 => new(1, 0.03, 1.5, 0.0496, 0.57),
        43 => new(1, 0.0088, 2, 0.0368, 0.68),
        44 => new(1, 0.003, 2, 0.0269, 0.77),

        // Corrugated arch: headwall, mitred, thin wall projecting.
        45 => new(1, 0.0083, 2, 0.0379, 0.69),
        46 => new(1, 0.03, 1, 0.0473, 0.75, Mitred: true),
        47 => new(1, 0.034, 1.5, 0.0496, 0.57),

        // Round tapered throat: smooth, rough.
        48 => new(2, 0.534, 0.555, 0.0196, 0.9),
        49 => new(2, 0.519, 0.64, 0.021, 0.9),

        // Elliptical tapered face: bevelled, square, thin edge projecting.
        50 => new(2, 0.536, 0.622, 0.0368, 0.83),
        51 => new(2, 0.5035, 0.719, 0.0478, 0.8),
        52 => new(2, 0.547, 0.8, 0.0598, 0.75),

        // Rectangular tapered throat.
        53 => new(2, 0.475, 0.667, 0.0179, 0.97),

        // Side-tapered concrete box: worse edges, better edges.
        54 => new(2, 0.56, 0.667, 0.0446, 0.85),
        55 => new(2, 0.56, 0.667, 0.0378, 0.87),

        // Slope-tapered concrete box: the same two.
        56 => new(2, 0.5, 0.667, 0.0446, 0.65),
        57 => new(2, 0.5, 0.667, 0.0378, 0.71),

        _ => throw new ArgumentOutOfRangeException(nameof(code), code, $"Culvert codes run from 1 to {LastCode}."),
    };
}
