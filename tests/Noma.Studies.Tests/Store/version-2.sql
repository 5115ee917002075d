PRAGMA application_id = 1313819969;
PRAGMA user_version = 2;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE series (
    id INTEGER PRIMARY KEY,
    scheme TEXT NOT NULL,
    revision TEXT NOT NULL,
    settings TEXT NOT NULL UNIQUE);
INSERT INTO series VALUES(1,'head-steered','1.1','scheme = "head-steered"
revision = "1.1"
antennas = 64
architecture = "fully-connected"
gain_db = 0
head_threshold = 0.3
max_distance_m = 100
min_distance_m = 10
min_rate = 0.5
model = "los"
nlos_offset_db = -15
path_loss_exponent = 2
paths = 4
phase_bits = 0
reference_distance_m = 30
rf_chains = 2
seed = 1
snr_db = 30
users = 6');
INSERT INTO series VALUES(2,'digital-zf','1.1','scheme = "digital-zf"
revision = "1.1"
antennas = 64
gain_db = 0
max_distance_m = 100
min_distance_m = 10
min_rate = 0.5
model = "los"
nlos_offset_db = -15
path_loss_exponent = 2
paths = 4
reference_distance_m = 30
seed = 1
snr_db = 30
users = 6');
INSERT INTO series VALUES(3,'upper-bound','1.1','scheme = "upper-bound"
revision = "1.1"
antennas = 64
gain_db = 0
max_distance_m = 100
min_distance_m = 10
model = "los"
nlos_offset_db = -15
path_loss_exponent = 2
paths = 4
reference_distance_m = 30
rf_chains = 2
seed = 1
snr_db = 30
users = 6');
INSERT INTO series VALUES(4,'head-steered','1.1','scheme = "head-steered"
revision = "1.1"
antennas = 64
architecture = "fully-connected"
gain_db = 0
head_threshold = 0.3
max_distance_m = 100
min_distance_m = 10
min_rate = 2
model = "los"
nlos_offset_db = -15
path_loss_exponent = 2
paths = 4
phase_bits = 0
reference_distance_m = 30
rf_chains = 2
seed = 1
snr_db = 30
users = 6');
INSERT INTO series VALUES(5,'digital-zf','1.1','scheme = "digital-zf"
revision = "1.1"
antennas = 64
gain_db = 0
max_distance_m = 100
min_distance_m = 10
min_rate = 2
model = "los"
nlos_offset_db = -15
path_loss_exponent = 2
paths = 4
reference_distance_m = 30
seed = 1
snr_db = 30
users = 6');
CREATE TABLE outcomes (
    series INTEGER NOT NULL REFERENCES series,
    realization INTEGER NOT NULL,
    feasible INTEGER NOT NULL,
    sum_rate REAL NOT NULL,
    sic_valid INTEGER,
    seconds REAL NOT NULL, rates BLOB,
    PRIMARY KEY (series, realization)) WITHOUT ROWID;
INSERT INTO outcomes VALUES(1,0,1,29.133594799161599553,1,1.0277449999999999086,X'e82a00000000e03f380000000000e03f010000000000e03f749203000000e03ff2d239f86f3b2c405d926091f6082a40');
INSERT INTO outcomes VALUES(1,1,0,0.0,NULL,0.79330199999999995164,X'000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000');
INSERT INTO outcomes VALUES(1,2,0,0.0,NULL,0.0013555999999999999907,X'000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000');
INSERT INTO outcomes VALUES(2,0,1,67.795138776232874988,NULL,0.13959230000000000249,X'8640c3a4928b2440a6ca9e2139aa2640b9ec37c06e4119401139234f7d6c2840e34edbe0e05a2c40c1dd82173bf92a40');
INSERT INTO outcomes VALUES(2,1,1,58.598959472973426443,NULL,0.049176400000000002055,X'b0be19bd5ead2140053fed0796261f40271d5ded0f6d2640aaedee4d08422640768b44e2cd692540432547f21ad92140');
INSERT INTO outcomes VALUES(2,2,1,63.705989280762409521,NULL,0.001758000000000000014,X'143bf8f9effa1c4012efa8dcc3f02c406b5094ba3fbd234029609288795b214080d78f1e050d2a4049d2f4317dd52440');
INSERT INTO outcomes VALUES(3,0,1,30.854667708963447124,NULL,0.0099956999999999997241,NULL);
INSERT INTO outcomes VALUES(3,1,1,25.545312972369295322,NULL,0.0052483000000000000137,NULL);
INSERT INTO outcomes VALUES(3,2,1,30.726689124796834561,NULL,0.007210600000000000169,NULL);
INSERT INTO outcomes VALUES(4,0,0,0.0,NULL,0.0014290999999999999883,X'000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000');
INSERT INTO outcomes VALUES(4,1,0,0.0,NULL,0.0018828000000000000117,X'000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000');
INSERT INTO outcomes VALUES(4,2,0,0.0,NULL,0.0028763000000000000372,X'000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000000');
INSERT INTO outcomes VALUES(5,0,1,67.795138776232874988,NULL,0.0015756999999999999739,X'8640c3a4928b2440a6ca9e2139aa2640b9ec37c06e4119401139234f7d6c2840e34edbe0e05a2c40c1dd82173bf92a40');
INSERT INTO outcomes VALUES(5,1,1,58.598959472973426443,NULL,0.0014450000000000001038,X'b0be19bd5ead2140053fed0796261f40271d5ded0f6d2640aaedee4d08422640768b44e2cd692540432547f21ad92140');
INSERT INTO outcomes VALUES(5,2,1,63.705989280762409521,NULL,0.0015591999999999999523,X'143bf8f9effa1c4012efa8dcc3f02c406b5094ba3fbd234029609288795b214080d78f1e050d2a4049d2f4317dd52440');
CREATE TABLE experiment (toml TEXT NOT NULL, version INTEGER NOT NULL DEFAULT 1);
INSERT INTO experiment VALUES('# The experiment behind these results, with every default filled in.

name = "version-2"                   # The title, and the results folder''s name. Default: the file''s name
realizations = 3                     # Channel draws at each point
schemes = ["head-steered", "digital-zf", "upper-bound"] # bc-pso, bc-pso-ideal, bc-pso-graded, head-steered, fdma, tdma-zf, digital-zf, joint-gradient, upper-bound
# target_ci95 = 0.1                  # Go on until each point''s ASR is known this well (bit/s/Hz)
max_realizations = 100000            # Where target_ci95 gives up
seed = 1                             # Fixes every random draw

[system]
antennas = 64                        # N
rf_chains = 2                        # M, also the number of groups; at most users and antennas
users = 6                            # K
snr_db = 30                          # Total power over noise power
architecture = "fully-connected"     # sub-connected gives each chain N/M antennas of its own
phase_bits = 0                       # Resolution of the phase shifters; 0 is continuous
decoding = "assumed"                 # checked holds a NOMA user''s rate to what all who cancel it can decode

[channel]
model = "los"                        # los or nlos; setting `file` implies file
paths = 4                            # L, for each user
nlos_offset_db = -15                 # los: each other path''s power beside the first
path_loss_exponent = 2               # Path power falls with distance to this power
reference_distance_m = 30            # Where the path loss is 0 dB
min_distance_m = 10                  # Users are uniform in distance from here
max_distance_m = 100                 # ... to here
nlos_path_power = 0.5                # nlos: each path''s power. Default: 1/sqrt(paths)
gain_db = 0                          # Added to every channel
# file = "H.mat"                     # Your channels, relative to this file. It gives antennas, users and realizations: leave those out
# variable = "H"                     # Which array of the file: H, H{2} for a cell, s.H for a field
# axes = "realization,user,antenna"  # The array''s axes in order; also reim, or a number to pick one index
conjugate = false                    # true where the file means y = h^T x
normalize = false                    # true scales the whole file to mean |entry|^2 = 1

[swarm]
particles = 800                      # I, within 2 GiB of swarm
iterations = 200                     # T_max
cognitive = 1.4                      # c_1, the pull of a particle''s own best
social = 1.4                         # c_2, the pull of the swarm''s best
inertia_max = 0.9                    # Inertia at the start
inertia_min = 0.4                    # Inertia at the end
power_sweeps = 6                     # F_max, the rounds of the power allocation

[baselines]
head_threshold = 0.3                 # head-steered and fdma: heads correlate less than this

[energy]
transmit_w = 1                       # For EE only; it stays fixed while snr_db varies
rf_chain_w = 0.25                    # Each RF chain
phase_shifter_w = 0.001              # Each phase shifter

[sweep]
min_rate = [0.5, 2]
',2);
CREATE TABLE cells (
    point INTEGER NOT NULL,
    scheme INTEGER NOT NULL,
    series INTEGER NOT NULL REFERENCES series,
    watts REAL NOT NULL, always_feasible INTEGER, ceiling REAL,
    PRIMARY KEY (point, scheme)) WITHOUT ROWID;
INSERT INTO cells VALUES(0,0,1,1.6280000000000001136,0,35.059017394857846738);
INSERT INTO cells VALUES(0,1,2,17.0,0,95.667368685401868331);
INSERT INTO cells VALUES(0,2,3,1.6280000000000001136,1,35.059017394857846738);
INSERT INTO cells VALUES(1,0,4,1.6280000000000001136,0,35.059017394857846738);
INSERT INTO cells VALUES(1,1,5,17.0,0,95.667368685401868331);
INSERT INTO cells VALUES(1,2,3,1.6280000000000001136,1,35.059017394857846738);
CREATE TABLE notes (line TEXT NOT NULL);
COMMIT;
