using System.Numerics;
using System.Runtime.CompilerServices;

namespace PdnSeam.Inpainting.Structure;

/// <summary>The map (x, y) to (A x + B y + C, D x + E y + F) / (G x + H y + 1): how a plane looks from somewhere else.</summary>
internal readonly record struct Homography(float A, float B, float C, float D, float E, float F, float G, float H)
{
    public bool IsMirror => (A * E) - (B * D) < 0;

    public static Homography Shift(Vector2 by) => new(1, 0, by.X, 0, 1, by.Y, 0, 0);

    /// <summary>Mirrors left and right, and takes one point to another.</summary>
    public static Homography Mirror(Vector2 from, Vector2 to) => new(-1, 0, from.X + to.X, 0, 1, to.Y - from.Y, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 Apply(Vector2 p) =>
        new Vector2((A * p.X) + (B * p.Y) + C, (D * p.X) + (E * p.Y) + F) / ((G * p.X) + (H * p.Y) + 1);

    /// <summary>How far the image of a point moves for a step across, and for a step down.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector2 Across, Vector2 Down) Slopes(Vector2 p)
    {
        var (image, scale) = (Apply(p), (G * p.X) + (H * p.Y) + 1);
        return ((new Vector2(A, D) - (image * G)) / scale, (new Vector2(B, E) - (image * H)) / scale);
    }

    /// <summary>The factor, from 1 up, by which it most stretches or shrinks any direction at a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float DistortionAt(Vector2 p)
    {
        // The singular values are the sum and the difference of these two.
        var (u, v) = Slopes(p);
        float turn = Length(u.X + v.Y, u.Y - v.X) / 2, flip = Length(u.X - v.Y, u.Y + v.X) / 2;
        return Math.Max(turn + flip, 1 / Math.Abs(turn - flip));
    }

    /// <summary>The map that applies another first, and then this.</summary>
    public Homography After(Homography o) => Normalized(
        (A * o.A) + (B * o.D) + (C * o.G), (A * o.B) + (B * o.E) + (C * o.H), (A * o.C) + (B * o.F) + C,
        (D * o.A) + (E * o.D) + (F * o.G), (D * o.B) + (E * o.E) + (F * o.H), (D * o.C) + (E * o.F) + F,
        (G * o.A) + (H * o.D) + o.G, (G * o.B) + (H * o.E) + o.H, (G * o.C) + (H * o.F) + 1);

    public Homography Inverse() => Normalized(
        E - (F * H), (C * H) - B, (B * F) - (C * E), (F * G) - D, A - (C * G), (C * D) - (A * F),
        (D * H) - (E * G), (B * G) - (A * H), (A * E) - (B * D));

    // Vector2.Length may fuse its steps on some processors.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Distance(Vector2 p, Vector2 q) => Length(p.X - q.X, p.Y - q.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Length(float x, float y) => MathF.Sqrt((x * x) + (y * y));

    private static Homography Normalized(float a, float b, float c, float d, float e, float f, float g, float h, float i) =>
        new(a / i, b / i, c / i, d / i, e / i, f / i, g / i, h / i);
}
