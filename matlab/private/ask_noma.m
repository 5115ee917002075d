function [parts, result] = ask_noma(request, shows_log)
% Has `noma serve` answer one request, and raises its warnings and errors. docs/protocol.md describes both sides.
if nargin < 2
    shows_log = true;
end
[scratch, remove_scratch] = scratch_folder(); %#ok<ASGLU>
request_file = [scratch filesep 'request'];
reply_file = [scratch filesep 'replies'];
write_frame(request_file, request);
program = getenv('NOMA_PROGRAM');
if isempty(program)
    program = 'noma';
end
[status, output] = serve(program, request_file, reply_file, shows_log);

parts = {};
replies = read_frames(reply_file);
for k = 1:numel(replies)
    reply = replies{k};
    if isfield(reply, 'part')
        parts{end + 1} = reply.part; %#ok<AGROW>
    elseif isfield(reply, 'warning')
        warning('noma:warning', '%s', reply.warning);
    elseif isfield(reply, 'result')
        result = reply.result;
        return
    elseif isfield(reply, 'error') && reply.bad_input
        error('noma:badInput', '%s', reply.error);
    elseif isfield(reply, 'error')
        error('noma:failed', '%s', reply.error);
    end
end

% The codes with which sh and cmd say that they could not start a program.
if any(status == [126, 127, 9009])
    error('noma:noProgram', 'cannot start `%s`; put noma on the PATH, or setenv(''NOMA_PROGRAM'', its path)', program);
end
error('noma:failed', 'noma ended unexpectedly, with exit code %d\n%s', status, output);
end

function [status, output] = serve(program, request_file, reply_file, shows_log)
% The shell's command is fixed. Paths come by the environment, whose values a shell does not read as code.
setenv('NOMA_CALL_PROGRAM', program);
setenv('NOMA_CALL_REQUEST', request_file);
setenv('NOMA_CALL_REPLIES', reply_file);
joined = '';
if ~shows_log
    joined = '2>&1';
end
if ispc()
    % cmd would strip the quotes of a command that began with one.
    command = ['@"%NOMA_CALL_PROGRAM%" serve ' joined ' <"%NOMA_CALL_REQUEST%" >"%NOMA_CALL_REPLIES%"'];
else
    % MATLAB uses the login shell, which may be csh. .NET's diagnostics crash on a temporary folder named with %s.
    start = 'DOTNET_EnableDiagnostics=0 "$NOMA_CALL_PROGRAM" serve ';
    command = ['/bin/sh -c ''' start joined ' <"$NOMA_CALL_REQUEST" >"$NOMA_CALL_REPLIES"'''];
end
output = '';
if shows_log
    status = system(command);
else
    [status, output] = system(command);
end
end
