function [H, drops] = noma_channels(varargin)
%NOMA_CHANNELS The channels that a run uses, as realization x user x antenna.
%   H = NOMA_CHANNELS('realizations', 100, 'model', 'nlos') takes experiment keys as name-value pairs.
%   H = NOMA_CHANNELS('study.toml', ...) starts from an experiment file. With a sweep, the channels are those of
%   its first point.
%
%   H(i, :, :) is realization i - 1, since noma counts realizations from 0. With h = squeeze(H(i, k, :)), user k
%   receives h' * w.
%
%   [H, DROPS] = NOMA_CHANNELS('model', 'umi', 'rows', 8) also gives a struct with the array's rows, columns, spacing
%   and element, with snr_db, and with what the model knows of each user, such as position (realization x user x 3)
%   and los. reshape(h, DROPS.rows, DROPS.columns) lays a channel out as the panel.
%
%   See also NOMA_SOLVE, NOMA_RUN.

request = make_request('drops', varargin, {});
[blocks, drops] = ask_noma(request);
blocks = [blocks{:}];
H = cat(1, blocks.H);
names = setdiff(fieldnames(blocks), {'H'});
for k = 1:numel(names)
    drops.(names{k}) = cat(1, blocks.(names{k}));
end
if isfield(drops, 'los')
    drops.los = logical(drops.los);
end
end
