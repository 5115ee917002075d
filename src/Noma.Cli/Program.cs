using System.CommandLine;
using Noma.Cli.Commands;
using Noma.Hosting;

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
