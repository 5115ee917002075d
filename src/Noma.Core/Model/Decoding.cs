namespace Noma.Core;

/// <summary>What limits a user's rate in a <see cref="NomaDesign"/>. Other transmissions are always checked.</summary>
public enum Decoding
{
    /// <summary>The user's own SINR. The paper assumes that all who cancel the signal can decode it.</summary>
    Assumed,

    /// <summary>The lowest SINR among the user and all who cancel the signal.</summary>
    Checked,
}
