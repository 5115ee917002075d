namespace Noma.Plugins.Frames;

/// <summary>
/// The first number of each value in a frame. A frame is all doubles, which MATLAB and NumPy read in one call and
/// without rounding; docs/protocol.md has the format.
/// </summary>
internal enum Tag
{
    Null,
    Number,
    Integer,
    Flag,
    Text,
    List,
    Map,
    RealArray,
    ComplexArray,
}
