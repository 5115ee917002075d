using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using Microsoft.Win32.SafeHandles;

namespace Noma.Plugins.Processes;

/// <summary>Windows ends the processes of a job when its last handle closes, however our process ends.</summary>
[SupportedOSPlatform("windows")]
internal static class WindowsJob
{
    private const int ExtendedLimitInformation = 9;
    private const int KillOnJobClose = 0x2000;

    // JOBOBJECT_EXTENDED_LIMIT_INFORMATION in a 64-bit process, as 32-bit words.
    private const int InformationWords = 36;
    private const int LimitFlagsWord = 4;

    public static SafeHandle Holding(Process process)
    {
        SafeFileHandle job = CreateJobObjectW(0, 0);
        int[] information = new int[InformationWords];
        information[LimitFlagsWord] = KillOnJobClose;

        // Where Windows refuses, the child still ends with its pipes, after the solve under way.
        _ = SetInformationJobObject(job, ExtendedLimitInformation, information, InformationWords * sizeof(int));
        _ = AssignProcessToJobObject(job, process.SafeHandle);
        return job;
    }

    [DllImport("kernel32")]
    private static extern SafeFileHandle CreateJobObjectW(nint attributes, nint name);

    [DllImport("kernel32")]
    private static extern int SetInformationJobObject(SafeHandle job, int kind, int[] information, int bytes);

    [DllImport("kernel32")]
    private static extern int AssignProcessToJobObject(SafeHandle job, SafeHandle process);
}
