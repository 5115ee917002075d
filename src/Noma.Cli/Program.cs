using System.CommandLine;
using Noma.Cli.Commands;
using Noma.Hosting;

// Reading the command line takes long enough to be worth the other core.
if (args is ["run", ..])
{
    RunCommand.StartWarmUp();
}

return await ProgramShell.RunAsync(
    new RootCommand("Simulates millimetre-wave NOMA with hybrid beamforming.")
    {
        RunCommand.Create(),
        SolveCommand.Create(),
        ChannelsCommand.Create(),
        PaperCommand.Create(),
        InitCommand.Create(),
        StatusCommand.Create(),
        ReportCommand.Create(),
        ExportCommand.Create(),
        ServeCommand.Create(),
    },
    args
);
