using System.Runtime.CompilerServices;
using Noma.Core.Numerics.Simd;

namespace Noma.Core.Solvers.Gradient;

/// <summary>New places for one user or two.</summary>
internal sealed class Move(Placement[] placements)
{
    public Placement[] Placements => placements;

    /// <summary>Who goes where. It is equal for the same move in another round.</summary>
    public (int, int, int, int) Key =>
        (placements[0].User, placements[0].Beam, placements[^1].User, placements[^1].Beam);

    /// <summary>Fresh lists of each beam's users after the move; null if a beam would have none.</summary>
    [MethodImpl(Jit.Kernel)]
    public int[][]? Apply(int[][] groups)
    {
        int[][] moved = new int[groups.Length][];
        for (int m = 0; m < groups.Length; m++)
        {
            int[] users = new int[groups[m].Length + placements.Length];
            int count = 0;
            foreach (int k in groups[m])
            {
                if (k != placements[0].User && k != placements[^1].User)
                {
                    users[count] = k;
                    count++;
                }
            }

            foreach (Placement placement in placements)
            {
                if (placement.Beam == m)
                {
                    users[count] = placement.User;
                    count++;
                }
            }

            if (count == 0)
            {
                return null;
            }

            moved[m] = users[..count];
        }

        return moved;
    }
}
