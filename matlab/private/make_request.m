function request = make_request(command, given, options)
% Name-value pairs as a request to `noma serve`. The names in options are its own fields; all others are keys.
given = cellfun(@without_strings, given, 'UniformOutput', false);
request = struct('command', command, 'folder', pwd(), 'first_index', 1);
if mod(numel(given), 2) == 1 && ischar(given{1}) && any(given{1} == '.' | given{1} == filesep)
    given = [{'experiment'}, given];
end

settings = {};
[names, values] = pairs_of(given);
for k = 1:numel(names)
    if isempty(values{k}) && ~any(names{k} == '.')
        continue
    elseif any(strcmp(names{k}, [options, {'experiment'}]))
        request.(names{k}) = values{k};
    else
        settings = [settings, settings_of(names{k}, values{k})]; %#ok<AGROW>
    end
end

% Setting a key takes it out of the sweep, so the sweep comes last.
is_swept = strncmp(settings, 'sweep.', 6);
request.set = [settings(~is_swept), settings(is_swept)];
if isfield(request, 'realization')
    request.realizations = request.realization;
    request = rmfield(request, 'realization');
end
if isfield(request, 'plugins')
    request = with_plugins(request);
end
end

function value = without_strings(value)
% MATLAB's "strings" as characters.
if isa(value, 'string') && isscalar(value)
    value = char(value);
elseif isa(value, 'string')
    value = cellstr(value);
elseif iscell(value)
    value = cellfun(@without_strings, value, 'UniformOutput', false);
end
end

function [names, values] = pairs_of(list)
names = list(1:2:end);
values = list(2:2:end);
if ~iscellstr(names) || numel(names) ~= numel(values) %#ok<ISCLSTR>
    error('noma:badInput', 'give names and values in pairs, such as ''snr_db'', 20');
end
names = lower(names);
end

function request = with_plugins(request)
if ~iscell(request.plugins)
    request.plugins = {request.plugins};
end
if isfield(request, 'matlab') || ~isempty(getenv('NOMA_MATLAB'))
    return
end
if is_octave()
    own = [OCTAVE_EXEC_HOME() filesep 'bin' filesep 'octave-cli'];
else
    own = fullfile(matlabroot, 'bin', 'matlab');
end
if isfile(own) || isfile([own '.exe'])
    request.matlab = own;
end
end

function settings = settings_of(name, value)
% KEY=VALUE as for --set; several, for a table.
value = without_strings(value);
is_swept = strncmp(name, 'sweep.', 6) && ~strcmp(name, 'sweep.params');
if isstruct(value) && ~isscalar(value)
    error('noma:badInput', '%s must be one struct; in struct(), put a cell in double braces: {{''a'', ''b''}}', name);
elseif isstruct(value) && ~is_swept
    settings = table_settings(name, fieldnames(value), struct2cell(value));
elseif iscell(value) && any(strcmp(name, {'sweep', 'params', 'figure'}))
    [keys, values] = pairs_of(reshape(value.', 1, []));
    settings = table_settings(name, keys, values);
elseif is_swept && (ischar(value) || (isscalar(value) && ~iscell(value) && ~isstruct(value)))
    % MATLAB cannot tell a number from a list of one.
    settings = {[name '=' toml(name, {value})]};
else
    settings = {[name '=' toml(name, value)]};
end
end

function settings = table_settings(table, keys, values)
settings = {};
for k = 1:numel(keys)
    settings = [settings, settings_of([table '.' keys{k}], values{k})]; %#ok<AGROW>
end
end

function text = toml(name, value)
value = without_strings(value);
if ischar(value) && size(value, 1) <= 1
    text = quoted(value);
elseif iscell(value)
    items = cellfun(@(item) toml(name, item), value(:).', 'UniformOutput', false);
    text = ['[' joined(items) ']'];
elseif isstruct(value) && isscalar(value)
    entries = cellfun(@(key) [key ' = ' toml(name, value.(key))], fieldnames(value).', 'UniformOutput', false);
    text = ['{' joined(entries) '}'];
elseif ~(isnumeric(value) || islogical(value)) || ~isreal(value) || ~ismatrix(value)
    error('noma:badInput', '%s takes real numbers, text, true or false, or lists of them', name);
elseif isscalar(value)
    text = number(full(value));
elseif isvector(value)
    text = toml(name, num2cell(value));
else
    text = toml(name, num2cell(value, 2));
end
end

function text = joined(items)
parts = [items; repmat({', '}, size(items))];
text = ['' parts{1:end - 1}];
end

function text = number(value)
if islogical(value)
    words = {'false', 'true'};
    text = words{value + 1};
elseif isinteger(value)
    text = sprintf('%d', value);
else
    % As few digits as give the very same number, since they show in messages.
    for digits = 15:17
        text = lower(sprintf('%.*g', digits, double(value)));
        if str2double(text) == double(value)
            return
        end
    end
end
end

function text = quoted(value)
characters = num2cell(value);
codes = double(value);
for k = find(codes < 32 | codes == 127 | value == '"' | value == '\')
    characters{k} = sprintf('\\u%04X', codes(k));
end
text = ['"' characters{:} '"'];
end
