using System.CommandLine;
using Noma.Cli.Serving;
using Noma.Hosting;
using Noma.Studies;

namespace Noma.Cli.Commands;

internal static class ServeCommand
{
    public static Command Create()
    {
        Command command = new("serve", "Answer Python, MATLAB or another program on standard input and output");
        command.SetAction(_ => Serve());
        return command;
    }

    private static int Serve()
    {
        if (!Console.IsInputRedirected)
        {
            throw new InputException(
                "serve reads binary requests from a program, not a terminal; see docs/protocol.md"
            );
        }

        using Stream input = StandardStreams.TakeInput();
        using Stream output = StandardStreams.TakeOutput();
        Replies replies = new(output);
        Console.SetError(new WarningRelay(Console.Error, replies));
        Console.SetOut(Console.Error);
        using Server server = new(input, replies);
        server.Run();
        return Signals.ExitCode ?? 0;
    }
}
