PRAGMA application_id = 1313819969;
PRAGMA user_version = 3;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE series (
    id INTEGER PRIMARY KEY,
    scheme TEXT NOT NULL,
    revision TEXT NOT NULL,
    settings TEXT NOT NULL UNIQUE);
INSERT INTO series VALUES(1,'head-steered','1.1',replace('scheme = "head-steered"\nrevision = "1.1"\nantennas = 2\narchitecture = "fully-connected"\ncsi_error = 0.01\ngain_db = 0\nhead_threshold = 0.3\nmax_distance_m = 100\nmin_distance_m = 10\nmin_rate = 0\nmodel = "los"\nnlos_offset_db = -15\npath_loss_exponent = 2\npaths = 4\nphase_bits = 1\nreference_distance_m = 30\nrf_chains = 2\nseed = 1\nsic_residual = 0.001\nsnr_db = 30\nusers = 3','\n',char(10)));
INSERT INTO series VALUES(2,'tdma-zf','1.1',replace('scheme = "tdma-zf"\nrevision = "1.1"\nantennas = 2\narchitecture = "fully-connected"\ncsi_error = 0.01\ngain_db = 0\nmax_distance_m = 100\nmin_distance_m = 10\nmin_rate = 0\nmodel = "los"\nnlos_offset_db = -15\npath_loss_exponent = 2\npaths = 4\nphase_bits = 1\nreference_distance_m = 30\nrf_chains = 2\nseed = 1\nsnr_db = 30\nusers = 3','\n',char(10)));
INSERT INTO series VALUES(3,'upper-bound','1.1',replace('scheme = "upper-bound"\nrevision = "1.1"\nantennas = 2\ngain_db = 0\nmax_distance_m = 100\nmin_distance_m = 10\nmodel = "los"\nnlos_offset_db = -15\npath_loss_exponent = 2\npaths = 4\nreference_distance_m = 30\nrf_chains = 2\nseed = 1\nsnr_db = 30\nusers = 3','\n',char(10)));
CREATE TABLE outcomes (
    series INTEGER NOT NULL REFERENCES series,
    realization INTEGER NOT NULL,
    feasible INTEGER NOT NULL,
    sum_rate REAL NOT NULL,
    sic_valid INTEGER,
    seconds REAL NOT NULL, rates BLOB, power_share REAL,
    PRIMARY KEY (series, realization)) WITHOUT ROWID;
INSERT INTO outcomes VALUES(1,0,1,9.650655006303303196,1,0.48872710000000002539,X'f64e3807711b9c3d3e0c2aa7224d23400000000000000000',0.99999999999999988897);
INSERT INTO outcomes VALUES(1,1,1,11.367553761218076146,1,0.00123489999999999993,X'ec32a287d392144023d75814b64e133eae4eaa7b8ce51840',1.0);
INSERT INTO outcomes VALUES(1,2,1,14.456572171040292573,1,0.0007403999999999999991,X'875612d0a0a1a33dc6d3ae35fd3d21401fb85d3c8d571740',1.0);
INSERT INTO outcomes VALUES(2,0,1,0.0,NULL,0.042555400000000000171,X'000000000000000000000000000000000000000000000000',0.0);
INSERT INTO outcomes VALUES(2,1,1,7.0863208071751984107,NULL,0.016097899999999998321,X'eed1fdf8d6d40b407267da65d785f83f783bb34a06990040',0.66666666666666662965);
INSERT INTO outcomes VALUES(2,2,1,7.5182826833355083095,NULL,0.00081179999999999999989,X'3871e463e54b04406ede8f92663407400ec3c36d25a50040',0.66666666666666662965);
INSERT INTO outcomes VALUES(3,0,1,15.243987368410522265,NULL,0.014762600000000000721,NULL,NULL);
INSERT INTO outcomes VALUES(3,1,1,13.268214062762385907,NULL,0.00016770000000000001051,NULL,NULL);
INSERT INTO outcomes VALUES(3,2,1,17.467099272842531831,NULL,6.5199999999999999167e-05,NULL,NULL);
CREATE TABLE experiment (toml TEXT NOT NULL, version INTEGER NOT NULL DEFAULT 1);
INSERT INTO experiment VALUES(replace('# The experiment behind these results, with every default filled in.\n\nname = "version-3"                   # The title, and the results folder''s name. Default: the file''s name\nrealizations = 3                     # Channel draws at each point\nschemes = ["head-steered", "tdma-zf", "upper-bound"] # bc-pso, bc-pso-ideal, bc-pso-graded, head-steered, fdma, tdma-zf, digital-zf, joint-gradient, upper-bound\n# target_ci95 = 0.1                  # Go on until each point''s ASR, or other objective, is known this well\nmax_realizations = 100000            # Where target_ci95 gives up\nseed = 1                             # Fixes every random draw\n\n[system]\nantennas = 2                         # N\nrf_chains = 2                        # M, also the number of groups; at most users and antennas\nusers = 3                            # K\nsnr_db = 30                          # Total power over noise power\nmin_rate = 0                         # bit/s/Hz, for all users or as a list\narchitecture = "fully-connected"     # sub-connected gives each chain N/M antennas of its own\nphase_bits = 1                       # Resolution of the phase shifters; 0 is continuous\ndecoding = "assumed"                 # checked holds a NOMA user''s rate to what all who cancel it can decode\ncsi_error = 0.01                     # ε, the share of a channel estimate''s power that is error\ncsi_error_exponent = 0               # α: the error is ε·P^(−α), which must stay below 1\nsic_residual = 0.001                 # The share of a cancelled stream''s power that remains\nrate_margin = 0                      # bit/s/Hz that schemes add to each positive minimum rate; they are judged without it\n\n[channel]\nmodel = "los"                        # los or nlos; setting `file` implies file\npaths = 4                            # L, for each user\nnlos_offset_db = -15                 # los: each other path''s power beside the first\npath_loss_exponent = 2               # Path power falls with distance to this power\nreference_distance_m = 30            # Where the path loss is 0 dB\nmin_distance_m = 10                  # Users are uniform in distance from here\nmax_distance_m = 100                 # ... to here\nnlos_path_power = 0.5                # nlos: each path''s power. Default: 1/sqrt(paths)\ngain_db = 0                          # Added to every channel\n# file = "H.mat"                     # Your channels, relative to this file. It gives antennas, users and realizations: leave those out\n# variable = "H"                     # Which array of the file: H, H{2}, s.H; H{:} stacks cells, A,B joins real and imaginary parts\n# axes = "realization,user,antenna"  # The array''s axes in order; also reim, or a number to pick one index\nconjugate = false                    # true where the file means y = h^T x\nnormalize = false                    # true scales the whole file to mean |entry|^2 = 1\nskip_zero_users = false              # true leaves out the file''s users whose channel is zero\n\n[swarm]\nparticles = 800                      # I, within 2 GiB of swarm\niterations = 200                     # T_max\ncognitive = 1.4                      # c_1, the pull of a particle''s own best\nsocial = 1.4                         # c_2, the pull of the swarm''s best\ninertia_max = 0.9                    # Inertia at the start\ninertia_min = 0.4                    # Inertia at the end\npower_sweeps = 6                     # F_max, the rounds of the power allocation\n\n[baselines]\nhead_threshold = 0.3                 # head-steered and fdma: heads correlate less than this\n\n[energy]\ntransmit_w = 1                       # For energy efficiency only: what the whole budget consumes, whatever snr_db is\nrf_chain_w = 0.25                    # Each RF chain\nphase_shifter_w = 0.001              # Each phase shifter\n\n[sweep]\nobjective = ["max-min", "energy-efficiency"]\n','\n',char(10)),3);
CREATE TABLE cells (
    point INTEGER NOT NULL,
    scheme INTEGER NOT NULL,
    series INTEGER NOT NULL REFERENCES series,
    watts REAL NOT NULL, always_feasible INTEGER, ceiling REAL, circuit_watts REAL, role INTEGER,
    PRIMARY KEY (point, scheme)) WITHOUT ROWID;
INSERT INTO cells VALUES(0,0,1,1.5040000000000000035,1,23.059978044131732132,0.50400000000000000355,1);
INSERT INTO cells VALUES(0,1,2,1.5040000000000000035,1,23.059978044131732132,0.50400000000000000355,1);
INSERT INTO cells VALUES(0,2,3,1.5040000000000000035,1,23.059978044131732132,0.50400000000000000355,2);
INSERT INTO cells VALUES(1,0,1,1.5040000000000000035,1,23.059978044131732132,0.50400000000000000355,1);
INSERT INTO cells VALUES(1,1,2,1.5040000000000000035,1,23.059978044131732132,0.50400000000000000355,1);
INSERT INTO cells VALUES(1,2,3,1.5040000000000000035,1,23.059978044131732132,0.50400000000000000355,2);
CREATE TABLE notes (line TEXT NOT NULL);
COMMIT;
