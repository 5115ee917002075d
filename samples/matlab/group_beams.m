function design = group_beams(problem)
% NOMA in which each analog beam points at its whole group.
%
%   noma run --plugin samples/matlab/group_beams.m --set schemes=group_beams,bc-pso

H = problem.channels;  % K x N; user k receives conj(H(k, :)) * w
M = problem.rf_chains;
strength = sqrt(sum(abs(H) .^ 2, 2));
directions = H ./ strength;

% The strongest users lead the groups, and each other user joins the head whose channel is most like theirs.
[~, order] = sort(strength, 'descend');
heads = order(1:M);
[~, group] = max(abs(conj(directions) * directions(heads, :).'), [], 2);
group(heads) = 1:M;

% A larger head_weight trades the other members' gain for the head's.
weight = ones(problem.users, 1);
if isfield(problem.params, 'head_weight')
    weight(heads) = problem.params.head_weight;
end
wanted = directions.' * (weight .* (group == 1:M));
design.analog = exp(1i * angle(wanted)) / sqrt(problem.antennas);
design.digital = pinv(conj(H(heads, :)) * design.analog);  % zero forcing between the heads
design.digital = design.digital ./ sqrt(sum(abs(design.analog * design.digital) .^ 2, 1));

% Whoever hears their beam most clearly, with equal powers on all beams, cancels the others.
gain = abs(conj(H) * design.analog * design.digital) .^ 2;
clarity = gain ./ (1 + problem.total_power * mean(gain, 2));
for m = 1:M
    users = find(group == m);
    [~, order] = sort(clarity(users, m), 'descend');
    design.groups{m} = users(order);  % without design.power, noma allocates it
end
end
