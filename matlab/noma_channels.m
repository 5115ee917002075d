function H = noma_channels(varargin)
%NOMA_CHANNELS The channels that a run uses, as realization x user x antenna.
%   H = NOMA_CHANNELS('realizations', 100, 'model', 'nlos') takes experiment keys as name-value pairs.
%   H = NOMA_CHANNELS('study.toml', ...) starts from an experiment file. With a sweep, the channels are those of
%   its first point.
%
%   H(i, :, :) is realization i - 1, since noma counts realizations from 0. With h = squeeze(H(i, k, :)), user k
%   receives h' * w.
%
%   See also NOMA_SOLVE, NOMA_RUN.

request = make_request('channels', varargin, {});
blocks = ask_noma(request);
H = cat(1, blocks{:});
end
