function table = read_table(path)
% One of our CSV files as a struct of columns. Octave has no readtable, and its textscan rounds.
[file, reason] = fopen(path, 'r');
if file < 0
    error('noma:failed', 'cannot read %s: %s', path, reason);
end
text = text_of(fread(file, Inf, '*uint8'));
fclose(file);

is_quoted = mod(cumsum(text == '"'), 2) == 1;
ends = find((text == ',' | text == newline) & ~is_quoted);
width = find(text(ends) == newline, 1);
lengths = diff([0, ends]) - 1;
text(ends) = [];
cells = reshape(mat2cell(text, 1, lengths), width, []).';

table = struct();
for k = 1:width
    table.(field_name(cells{1, k})) = column_of(cells(2:end, k), strcmp(cells{1, k}, 'scheme'));
end
end

function name = field_name(heading)
user = regexp(heading, '^rate_(\d+)$', 'tokens', 'once');
if isempty(user)
    name = regexprep(heading, '\W', '_');
else
    name = sprintf('rate_%d', str2double(user{1}) + 1);
end
end

function column = column_of(cells, is_text)
column = str2double(cells);
are_numbers = isreal(column) && all(~isnan(column) | cellfun('isempty', cells));
if are_numbers && ~is_text
    return
end
[words, ~, places] = unique(cells);
words = cellfun(@unquoted, words, 'UniformOutput', false);
column = reshape(words(places), [], 1);
if ~is_text && all(strcmp(words, 'true') | strcmp(words, 'false'))
    column = strcmp(column, 'true');
end
end

function text = unquoted(text)
if strncmp(text, '"', 1)
    text = regexprep(text(2:end - 1), '""', '"');
end

% The file guards a spreadsheet against text that looks like a formula.
text = regexprep(text, '^''(?= *[=+\-@\t\r])', '');
end
