PRAGMA application_id = 1313819969;
PRAGMA user_version = 1;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE series (
    id INTEGER PRIMARY KEY,
    scheme TEXT NOT NULL,
    revision TEXT NOT NULL,
    settings TEXT NOT NULL UNIQUE);
INSERT INTO series VALUES(1,'head-steered','1.1',replace('scheme = "head-steered"\nrevision = "1.1"\nantennas = 64\narchitecture = "fully-connected"\ngain_db = 0\nhead_threshold = 0.3\nmax_distance_m = 100\nmin_distance_m = 10\nmin_rate = 0.1\nmodel = "los"\nnlos_offset_db = -15\npath_loss_exponent = 2\npaths = 4\nphase_bits = 0\nreference_distance_m = 30\nrf_chains = 2\nseed = 3\nsnr_db = 30\nusers = 6','\n',char(10)));
INSERT INTO series VALUES(2,'head-steered','1.1',replace('scheme = "head-steered"\nrevision = "1.1"\nantennas = 64\narchitecture = "fully-connected"\ngain_db = 0\nhead_threshold = 0.3\nmax_distance_m = 100\nmin_distance_m = 10\nmin_rate = 2\nmodel = "los"\nnlos_offset_db = -15\npath_loss_exponent = 2\npaths = 4\nphase_bits = 0\nreference_distance_m = 30\nrf_chains = 2\nseed = 3\nsnr_db = 30\nusers = 6','\n',char(10)));
CREATE TABLE outcomes (
    series INTEGER NOT NULL REFERENCES series,
    realization INTEGER NOT NULL,
    feasible INTEGER NOT NULL,
    sum_rate REAL NOT NULL,
    sic_valid INTEGER,
    seconds REAL NOT NULL,
    PRIMARY KEY (series, realization)) WITHOUT ROWID;
INSERT INTO outcomes VALUES(1,0,1,31.745546673927076853,1,0.18488589999999999191);
INSERT INTO outcomes VALUES(1,1,1,26.228644343341052547,1,0.18302779999999999049);
INSERT INTO outcomes VALUES(1,2,1,29.120178896040002313,1,0.015261000000000000259);
INSERT INTO outcomes VALUES(1,3,1,26.602375736405768692,0,0.012758000000000000243);
INSERT INTO outcomes VALUES(1,4,1,30.41021681540686572,1,0.0026091000000000000476);
INSERT INTO outcomes VALUES(1,5,1,27.819559428750039841,0,0.0086321000000000001894);
INSERT INTO outcomes VALUES(1,6,1,31.196098361830443934,0,0.001987599999999999957);
INSERT INTO outcomes VALUES(1,7,1,31.528986658028198774,0,0.0012106000000000000441);
INSERT INTO outcomes VALUES(1,8,1,32.675022026640554884,1,0.014026200000000000819);
INSERT INTO outcomes VALUES(1,9,1,27.803024373790591993,1,0.0035617999999999999487);
INSERT INTO outcomes VALUES(2,0,0,0.0,NULL,0.00937909999999999959);
INSERT INTO outcomes VALUES(2,1,0,0.0,NULL,0.0011046999999999999094);
INSERT INTO outcomes VALUES(2,2,0,0.0,NULL,0.00097340000000000002477);
INSERT INTO outcomes VALUES(2,3,0,0.0,NULL,0.00060470000000000000747);
INSERT INTO outcomes VALUES(2,4,0,0.0,NULL,0.00069839999999999995399);
INSERT INTO outcomes VALUES(2,5,0,0.0,NULL,0.00078950000000000005416);
INSERT INTO outcomes VALUES(2,6,0,0.0,NULL,0.0012523000000000000277);
INSERT INTO outcomes VALUES(2,7,0,0.0,NULL,0.001016600000000000099);
INSERT INTO outcomes VALUES(2,8,0,0.0,NULL,0.0010395999999999998991);
INSERT INTO outcomes VALUES(2,9,0,0.0,NULL,0.00091790000000000003099);
CREATE TABLE experiment (toml TEXT NOT NULL);
INSERT INTO experiment VALUES(replace('# The experiment behind these results, with every default filled in.\n\nname = "experiment"                  # The title, and the results folder''s name. Default: the file''s name\nseed = 3                             # Fixes every random draw\nrealizations = 10                    # Channel draws at each point\nschemes = ["head-steered"]           # bc-pso, bc-pso-ideal, bc-pso-graded, head-steered, fdma, tdma-zf, digital-zf, joint-gradient, upper-bound\ntarget_ci95 = 3                      # Go on until each point''s ASR is known this well (bit/s/Hz)\nmax_realizations = 100000            # Where target_ci95 gives up\n\n[system]\nantennas = 64                        # N\nrf_chains = 2                        # M, also the number of groups; at most users and antennas\nusers = 6                            # K\nsnr_db = 30                          # Total power over noise power\narchitecture = "fully-connected"     # sub-connected gives each chain N/M antennas of its own\nphase_bits = 0                       # Resolution of the phase shifters; 0 is continuous\n\n[channel]\nmodel = "los"                        # los or nlos; setting `file` implies file\npaths = 4                            # L, for each user\nnlos_offset_db = -15                 # los: each other path''s power beside the first\nnlos_path_power = 0.5                # nlos: each path''s power. Default: 1/sqrt(paths)\npath_loss_exponent = 2               # Path power falls with distance to this power\nreference_distance_m = 30            # Where the path loss is 0 dB\nmin_distance_m = 10                  # Users are uniform in distance from here\nmax_distance_m = 100                 # ... to here\n# file = "H.mat"                     # Your channels, relative to this file. It gives antennas, users and realizations: leave those out\n# variable = "H"                     # Which array of the file: H, H{2} for a cell, s.H for a field\n# axes = "realization,user,antenna"  # The array''s axes in order; also reim, or a number to pick one index\nconjugate = false                    # true where the file means y = h^T x\ngain_db = 0                          # Added to every channel\nnormalize = false                    # true scales the whole file to mean |entry|^2 = 1\n\n[swarm]\nparticles = 800                      # I, within 2 GiB of swarm\niterations = 200                     # T_max\ncognitive = 1.4                      # c_1, the pull of a particle''s own best\nsocial = 1.4                         # c_2, the pull of the swarm''s best\ninertia_max = 0.9                    # Inertia at the start\ninertia_min = 0.4                    # Inertia at the end\npower_sweeps = 6                     # F_max, the rounds of the power allocation\n\n[baselines]\nhead_threshold = 0.3                 # head-steered and fdma: heads correlate less than this\n\n[energy]\ntransmit_w = 1                       # For EE only; it stays fixed while snr_db varies\nrf_chain_w = 0.25                    # Each RF chain\nphase_shifter_w = 0.001              # Each phase shifter\n\n[sweep]\nmin_rate = [0.1, 2]\n','\n',char(10)));
CREATE TABLE cells (
    point INTEGER NOT NULL,
    scheme INTEGER NOT NULL,
    series INTEGER NOT NULL REFERENCES series,
    watts REAL NOT NULL,
    PRIMARY KEY (point, scheme)) WITHOUT ROWID;
INSERT INTO cells VALUES(0,0,1,1.6280000000000001136);
INSERT INTO cells VALUES(1,0,2,1.6280000000000001136);
COMMIT;
