using System.Net;
using System.Net.Sockets;

namespace Noma.Actors.Clustering;

/// <summary>Plain TCP connections. The peer's kernel accepts them, however slow the program behind it is.</summary>
internal static class Dialler
{
    private static readonly TimeSpan Timeout = TimeSpan.FromSeconds(4);

    /// <exception cref="SocketException">There is no such host, no listener or no answer.</exception>
    public static async Task<Socket> ConnectAsync(DnsEndPoint peer, CancellationToken stop)
    {
        IPAddress[] addresses = await Task.Run(() => HostName.Resolve(peer.Host)).WaitAsync(stop);
        if (addresses.Length == 0)
        {
            throw new SocketException((int)SocketError.HostNotFound, "the name does not resolve");
        }

        Socket socket = new(addresses[0].AddressFamily, SocketType.Stream, ProtocolType.Tcp);
        Task connecting = socket.ConnectAsync(addresses[0], peer.Port, stop).AsTask();
        try
        {
            await Task.WhenAny(connecting, Task.Delay(Timeout, stop));

            // If it is this process that was slow, its kernel has the connection by now.
            if (!connecting.IsCompleted && !socket.Poll(0, SelectMode.SelectWrite))
            {
                stop.ThrowIfCancellationRequested();
                throw new SocketException((int)SocketError.TimedOut, "no answer");
            }

            await connecting;
            return socket;
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    public static async Task<bool> AnswersAsync(DnsEndPoint peer)
    {
        try
        {
            using Socket socket = await ConnectAsync(peer, CancellationToken.None);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
