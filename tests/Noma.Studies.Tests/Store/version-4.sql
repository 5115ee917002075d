PRAGMA application_id = 1313819969;
PRAGMA user_version = 4;
PRAGMA foreign_keys=OFF;
BEGIN TRANSACTION;
CREATE TABLE series (
    id INTEGER PRIMARY KEY,
    scheme TEXT NOT NULL,
    revision TEXT NOT NULL,
    settings TEXT NOT NULL UNIQUE);
INSERT INTO series VALUES(1,'bc-pso','1.1',replace('scheme = "bc-pso"\nrevision = "1.1"\nantennas = 8\narchitecture = "fully-connected"\ncognitive = 1.4\ngain_db = 0\ninertia_max = 0.9\ninertia_min = 0.4\niterations = 200\nmax_distance_m = 100\nmin_distance_m = 10\nmin_rate = 0.5\nmodel = "los"\nnlos_offset_db = -15\nparticles = 800\npath_loss_exponent = 2\npaths = 4\nphase_bits = 0\npower_sweeps = 6\nreference_distance_m = 30\nrf_chains = 1\nseed = 1\nsnr_db = 30\nsocial = 1.4\nusers = 2','\n',char(10)));
CREATE TABLE outcomes (
    series INTEGER NOT NULL REFERENCES series,
    realization INTEGER NOT NULL,
    feasible INTEGER NOT NULL,
    sum_rate REAL NOT NULL,
    sic_valid INTEGER,
    seconds REAL NOT NULL, rates BLOB, power_share REAL,
    PRIMARY KEY (series, realization)) WITHOUT ROWID;
INSERT INTO outcomes VALUES(1,0,1,10.953900398954392158,1,0.042549799999999998734,X'030000000000e03f0a4d12a265e82440',1.0);
INSERT INTO outcomes VALUES(1,1,1,8.1807336100548280199,1,0.044516699999999999326,X'dee4413b12b91e40010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,2,1,13.886875197163954353,1,0.0064656000000000001665,X'010000000000e03fcde77e8114c62a40',1.0);
INSERT INTO outcomes VALUES(1,3,1,12.385061107187587126,1,0.0037298000000000001291,X'1baabcba26c52740010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,4,1,13.642584845326190645,1,0.0037501999999999999745,X'94297fe100492a40010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,5,1,10.212895033273742484,1,0.0022650000000000000861,X'7ac8ea93006d2340010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,6,1,13.487430313037275908,1,0.0021927999999999999575,X'030000000000e03ff6254b7790f92940',1.0);
INSERT INTO outcomes VALUES(1,7,1,11.143983491580199185,1,0.0021465999999999998103,X'6f004734b8492540030000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,8,1,15.604718556728913725,1,0.0021415000000000001742,X'b9deb0ab9d352e40010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,9,1,10.516897522934936404,1,0.0028292000000000000307,X'010000000000e03f26c7c8caa6082440',1.0);
INSERT INTO outcomes VALUES(1,10,1,10.205850793019532573,1,0.0065021999999999996466,X'c6bf6f4665692340010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,11,1,12.077090961209329122,1,0.002378100000000000179,X'010000000000e03f2c6c6a7778272740',1.0);
INSERT INTO outcomes VALUES(1,12,1,9.0786701600858918936,1,0.0067409999999999995964,X'e07a897447282140010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,13,1,10.848044017058724008,1,0.0066774000000000000021,X'dfab4dd332b22440010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,14,1,13.574541030928854113,1,0.0023181000000000000216,X'5f19f43d2a262a40010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,15,1,15.318527222400312836,1,0.0097879999999999998255,X'010000000000e03fac30060016a32d40',1.0);
INSERT INTO outcomes VALUES(1,16,1,13.370137427058569557,1,0.0022688000000000000701,X'fa7b20a782bd2940010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,17,1,10.313660182685842059,1,0.0022520999999999999352,X'010000000000e03fdb62451198a02340',1.0);
INSERT INTO outcomes VALUES(1,18,1,9.4845607419807773652,1,0.0022766000000000001513,X'010000000000e03f4377775818f82140',1.0);
INSERT INTO outcomes VALUES(1,19,1,13.479911191076634935,1,0.0023010000000000000938,X'010000000000e03f2e516debb6f52940',1.0);
INSERT INTO outcomes VALUES(1,20,1,12.337972541195435738,1,0.0023911000000000001697,X'c5c2a6bc0aad2740010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,21,1,11.489450856197787942,1,0.0022880999999999999429,X'c6bc784d99fa2540feffffffffffdf3f',1.0);
INSERT INTO outcomes VALUES(1,22,1,8.1090808994869369996,1,0.0022005000000000001988,X'9ba83fe7b26f1e40010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,23,1,12.276730937897760043,1,0.0022449000000000001939,X'010000000000e03fe41f70adaf8d2740',1.0);
INSERT INTO outcomes VALUES(1,24,1,9.199929173687209527,1,0.0023771000000000000462,X'7801dd1d5d662140010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,25,1,14.536606789123069916,1,0.002320800000000000033,X'b8300420be122c40010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,26,1,16.867272385502054988,1,0.0032325000000000001301,X'010000000000e03f8a742490055e3040',1.0);
INSERT INTO outcomes VALUES(1,27,1,12.434535494335898775,1,0.0023915999999999998024,X'010000000000e03f6d3fb26f7bde2740',1.0);
INSERT INTO outcomes VALUES(1,28,1,12.215702484650201142,1,0.0026973000000000001315,X'247a5a8e706e2740010000000000e03f',1.0);
INSERT INTO outcomes VALUES(1,29,1,11.706032977794492922,1,0.0032526999999999998622,X'010000000000e03fb80c8b277d692640',1.0);
CREATE TABLE experiment (toml TEXT NOT NULL, version INTEGER NOT NULL DEFAULT 1);
INSERT INTO experiment VALUES(replace('# The experiment behind these results, with every default filled in.\n\nname = "version-4"                   # The title, and the results folder''s name. Default: the file''s name\nrealizations = 30                    # Channel draws at each point\nschemes = ["bc-pso"]                 # bc-pso, bc-pso-ideal, bc-pso-graded, head-steered, fdma, tdma-zf, digital-zf, joint-gradient, sdma, rsma, digital-linear, upper-bound, digital-dpc\n# target_ci95 = 0.1                  # Go on until each point''s ASR, or other objective, is known this well\nmax_realizations = 100000            # Where target_ci95 gives up\ncontrol_variates = true              # Sharpen the means with a cheap predictor on many more draws\nseed = 1                             # Fixes every random draw\n\n[system]\nantennas = 8                         # N\nrf_chains = 1                        # M, also the number of groups; at most users and antennas\nusers = 2                            # K\nsnr_db = 30                          # Total power over noise power. Unless it is set, umi and uma take transmit_dbm\nmin_rate = 0.5                       # bit/s/Hz, for all users or as a list\narchitecture = "fully-connected"     # sub-connected gives each chain N/M antennas of its own\nphase_bits = 0                       # Resolution of the phase shifters; 0 is continuous\ndecoding = "assumed"                 # checked holds a NOMA user''s rate to what all who cancel it can decode\ncsi_error = 0                        # ε, the share of a channel estimate''s power that is error\ncsi_error_exponent = 0               # α: the error is ε·P^(−α), which must stay below 1\nsic_residual = 0                     # The share of a cancelled stream''s power that remains\nrate_margin = 0                      # bit/s/Hz that schemes add to each positive minimum rate; they are judged without it\nobjective = "sum-rate"               # What designs maximise, and what tables, figures and target_ci95 follow\n\n[channel]\nmodel = "los"                        # los, nlos, rayleigh, rician, clustered, cdl-a, cdl-b, cdl-c, cdl-d, cdl-e, umi, uma; setting `file` implies file\npaths = 4                            # los, nlos: L, for each user\nnlos_offset_db = -15                 # los: each other path''s power beside the first\npath_loss_exponent = 2               # Path power falls with distance to this power; not for umi and uma\nreference_distance_m = 30            # Where that path loss is 0 dB\nmin_distance_m = 10                  # Users are uniform in distance, or for umi and uma over the area, from here\nmax_distance_m = 100                 # ... to here\nnlos_path_power = 0.5                # nlos: each path''s power. Default: 1/sqrt(paths)\nrician_k_db = 10                     # rician: the direct path''s power over the scattered power\nsector_deg = 120                     # rician, clustered, cdl, umi, uma: the range of the users'' or clusters'' azimuths\nelevation_sector_deg = 0             # rician, clustered: the range of their elevations, about the horizon\nclusters = 8                         # clustered: for each user\nrays = 10                            # clustered: in each cluster\nangle_spread_deg = 7.5               # clustered: the standard deviation of a cluster''s rays, in azimuth and in zenith\ncarrier_ghz = 28                     # umi, uma: the carrier frequency\ncondition = "mixed"                  # umi, uma: mixed draws each user''s line of sight with the standard''s probability\n# bs_height_m = 10                   # umi, uma: the array''s height. Default: 10 for umi, 25 for uma\nuser_height_m = 1.5                  # umi, uma: every user''s height\ngain_db = 0                          # Added to every channel\n# transmit_dbm = 30                  # umi, uma, file: the total power, in place of snr_db\n# bandwidth_mhz = 100                # umi, uma, file: it sets the noise power only\n# noise_figure_db = 7                # umi, uma, file: of each user''s receiver\n# file = "H.mat"                     # Your channels, relative to this file. It gives antennas, users and realizations: leave those out\n# variable = "H"                     # Which array of the file: H, H{2}, s.H; H{:} stacks cells, A,B joins real and imaginary parts\n# axes = "realization,user,antenna"  # The array''s axes in order; also reim, or a number to pick one index\nconjugate = false                    # true where the file means y = h^T x\nnormalize = false                    # true scales the whole file to mean |entry|^2 = 1\nskip_zero_users = false              # true leaves out the file''s users whose channel is zero\n\n[array]\nrows = 1                             # Divides antennas; 1 is a horizontal line\nspacing = 0.5                        # Between neighbouring antennas, in wavelengths\nelement = "isotropic"                # Each antenna''s pattern; 3gpp has 8 dBi and is 65° wide\n\n[swarm]\nparticles = 800                      # I, within 2 GiB of swarm\niterations = 200                     # T_max\ncognitive = 1.4                      # c_1, the pull of a particle''s own best\nsocial = 1.4                         # c_2, the pull of the swarm''s best\ninertia_max = 0.9                    # Inertia at the start\ninertia_min = 0.4                    # Inertia at the end\npower_sweeps = 6                     # F_max, the rounds of the power allocation\n\n[baselines]\nhead_threshold = 0.3                 # head-steered and fdma: heads correlate less than this\n\n[energy]\ntransmit_w = 1                       # For EE only: what the whole budget consumes. Unless set, it follows transmit_dbm, but never snr_db\nrf_chain_w = 0.25                    # Each RF chain\nphase_shifter_w = 0.001              # Each phase shifter\n\n[sweep]\n','\n',char(10)),4);
CREATE TABLE cells (
    point INTEGER NOT NULL,
    scheme INTEGER NOT NULL,
    series INTEGER NOT NULL REFERENCES series,
    watts REAL NOT NULL, always_feasible INTEGER, ceiling REAL, circuit_watts REAL, role INTEGER,
    PRIMARY KEY (point, scheme)) WITHOUT ROWID;
INSERT INTO cells VALUES(0,0,1,1.2580000000000000071,0,13.944630074438434163,0.2580000000000000071,0);
CREATE TABLE notes (line TEXT NOT NULL);
CREATE TABLE predictors (id INTEGER PRIMARY KEY, settings TEXT NOT NULL UNIQUE);
INSERT INTO predictors VALUES(1,replace('scheme = "predictor, for control variates"\nrevision = "1.1"\nantennas = 8\ngain_db = 0\nmax_distance_m = 100\nmin_distance_m = 10\nmodel = "los"\nnlos_offset_db = -15\npath_loss_exponent = 2\npaths = 4\nreference_distance_m = 30\nrf_chains = 1\nseed = 1\nsnr_db = 30\nusers = 2\nblock_size = 1','\n',char(10)));
INSERT INTO predictors VALUES(2,replace('scheme = "predictor, for control variates"\nrevision = "1.1"\nantennas = 8\ngain_db = 0\nmax_distance_m = 100\nmin_distance_m = 10\nmodel = "los"\nnlos_offset_db = -15\npath_loss_exponent = 2\npaths = 4\nreference_distance_m = 30\nrf_chains = 1\nseed = 1\nsnr_db = 30\nusers = 2\nblock_size = 256','\n',char(10)));
CREATE TABLE predictions (
    predictor INTEGER NOT NULL REFERENCES predictors,
    block INTEGER NOT NULL,
    means BLOB NOT NULL,
    PRIMARY KEY (predictor, block)) WITHOUT ROWID;
INSERT INTO predictions VALUES(1,0,X'fce0dfa21b0a2640fce0dfa21b0a26401c37d1e872b2324090646129d7642240');
INSERT INTO predictions VALUES(1,1,X'590a11ac2abf2040590a11ac2abf204092a3bdb4d39d2c407f4760abe78b1c40');
INSERT INTO predictions VALUES(1,2,X'62f94f7cce262c4062f94f7cce262c40e50cc4dd64d83240e04d341d19fd1a40');
INSERT INTO predictions VALUES(1,3,X'79d3c36d00db284079d3c36d00db2840788fdd1a164736400f9da7b555382640');
INSERT INTO predictions VALUES(1,4,X'b49c2f0aa8562b40b49c2f0aa8562b40c9f86022f42a3640eb75c9820eb12440');
INSERT INTO predictions VALUES(1,5,X'dae9bac32a8b2440dae9bac32a8b24406653dcd6be5b3240115b5f2c2e5a2240');
INSERT INTO predictions VALUES(1,6,X'03d16d7f252c2b4003d16d7f252c2b404f88528d2c1a344083dd9260a0f02040');
INSERT INTO predictions VALUES(1,7,X'1a9e56eb8a5626401a9e56eb8a562640ac58d556e978334017345373fa572340');
INSERT INTO predictions VALUES(1,8,X'97b4f2556d3e2f4097b4f2556d3e2f4016d89de8e0c13a40724cb048fecb2940');
INSERT INTO predictions VALUES(1,9,X'3c4b316d1f3425403c4b316d1f342540c4426abdb2d832406ec8e7bbfad22240');
INSERT INTO predictions VALUES(1,10,X'b19185d8c0882440b19185d8c0882440554be6be2dc730403d07367cf4442040');
INSERT INTO predictions VALUES(1,11,X'8d75d9b9bc5d28408d75d9b9bc5d2840667a22b450043440a360b30dfe252340');
INSERT INTO predictions VALUES(1,12,X'd4b0aac29e5e2240d4b0aac29e5e224042a7d9b621882f404bf01b1939671f40');
INSERT INTO predictions VALUES(1,13,X'426e4ebcc8c82540426e4ebcc8c82540ddab0750148e32402f09d4729b4c2240');
INSERT INTO predictions VALUES(1,14,X'feefe417904e2b40feefe417904e2b4095bddda68d0e36407433c8d946842440');
INSERT INTO predictions VALUES(1,15,X'b6aa2f77b1c32e40b6aa2f77b1c32e40299cb7ddb1083940fb63c67fd8172740');
INSERT INTO predictions VALUES(1,16,X'1b0359ad15de2a401b0359ad15de2a40590a731b350636404278c17b9bcd2440');
INSERT INTO predictions VALUES(1,17,X'0baef2d1524d25400baef2d1524d254038e2c6e64bf4314056302c70f9a52140');
INSERT INTO predictions VALUES(1,18,X'30e17947a8bd234030e17947a8bd23408a563361426731408c8c6fd819622140');
INSERT INTO predictions VALUES(1,19,X'024f29ce923c2b40024f29ce923c2b40bf70761c6edb3740483f6561fa892740');
INSERT INTO predictions VALUES(1,20,X'59f843a641e4284059f843a641e428409f4072d21efc3440176b6be912652440');
INSERT INTO predictions VALUES(1,21,X'b7fb1f0988032740b7fb1f0988032740e7818c4649e63340bbeac70c53b02340');
INSERT INTO predictions VALUES(1,22,X'34baf60c4598204034baf60c459820400d779d43a7912b40dbe233fad9551b40');
INSERT INTO predictions VALUES(1,23,X'52c9f13dafcc284052c9f13dafcc2840020fdfbfeebc3340d9db16e5b6582240');
INSERT INTO predictions VALUES(1,24,X'949ab96f30752240949ab96f307522403a50a0a05c00304038c5fd7fc9ed1f40');
INSERT INTO predictions VALUES(1,25,X'014cdff82a3d2d40014cdff82a3d2d4048ea17517d4b3840d052a2c865ff2640');
INSERT INTO predictions VALUES(1,26,X'e8a02846dae73040e8a02846dae73040e3de9993c2ae3840989fc151b9872340');
INSERT INTO predictions VALUES(1,27,X'bc225b6886012940bc225b6886012940317d25ca8df235403973fbd2d5c12540');
INSERT INTO predictions VALUES(1,28,X'f3b506d221b32840f3b506d221b32840720fe3498dbb344041f80ed86a1b2440');
INSERT INTO predictions VALUES(1,29,X'b9e5be43a88b2740b9e5be43a88b274006f7d3b4ce2f3540fdd1d7f3132a2540');
INSERT INTO predictions VALUES(2,0,X'1fdcc4fbf3f128401fdcc4fbf3f128402e34da3b85863440ba03f5f9ca582340');
INSERT INTO predictions VALUES(2,1,X'26983a92dd32294026983a92dd3229402aa01bc461853440fdc9812457282340');
INSERT INTO predictions VALUES(2,2,X'a95a167b9bc72840a95a167b9bc72840f5db6268d9323440d2889147dce82240');
INSERT INTO predictions VALUES(2,3,X'3693066cc3e728403693066cc3e728406176ae002f53344047278723110d2340');
INSERT INTO predictions VALUES(2,4,X'dc5a5678dfbc2840dc5a5678dfbc2840cf11dc40e14c34402478b2f66d1a2340');
INSERT INTO predictions VALUES(2,5,X'8f68398eb66b28408f68398eb66b2840cca126a7fc0934402b2ba67e65e02240');
INSERT INTO predictions VALUES(2,6,X'9dc89a1062de28409dc89a1062de2840038706a03d313440e7df992e20ca2240');
INSERT INTO predictions VALUES(2,7,X'abf4bc07d8fd2840abf4bc07d8fd284089b4d0347d4c34402968740c93ec2240');
INSERT INTO predictions VALUES(2,8,X'ba46c8034cab2840ba46c8034cab2840c81a9fe520293440122347138aee2240');
INSERT INTO predictions VALUES(2,9,X'9579d3a53ea828409579d3a53ea8284011e99836fe223440cb18fff812e62240');
INSERT INTO predictions VALUES(2,10,X'd2affd9ae70d2940d2affd9ae70d294090e332a45d7b3440f8cab549bc322340');
INSERT INTO predictions VALUES(2,11,X'9d9753dc10d128409d9753dc10d128404796ac5e80843440e6d3abbeb4712340');
INSERT INTO predictions VALUES(2,12,X'ade807836adf2840ade807836adf28400aae017c997834403ca2a8407f492340');
INSERT INTO predictions VALUES(2,13,X'9d3ce959ee0429409d3ce959ee04294092d06ec9c9503440f556bccdc7f02240');
INSERT INTO predictions VALUES(2,14,X'78ba9dfcf9f4284078ba9dfcf9f428409f7e6503336034404c785ddb7a062340');
INSERT INTO predictions VALUES(2,15,X'cbe9670b311e2940cbe9670b311e29404a57b7c80082344003541fa0a0352340');
INSERT INTO predictions VALUES(2,16,X'dc98822fe3b82840dc98822fe3b82840a3c4490753433440c184505974132340');
INSERT INTO predictions VALUES(2,17,X'30cdc441b6a7284030cdc441b6a72840eb40e758f7193440aa59e8a8ddd22240');
INSERT INTO predictions VALUES(2,18,X'09c4793468ef284009c4793468ef2840d990593ed5803440f487574a094e2340');
INSERT INTO predictions VALUES(2,19,X'c9a0c4f4cbcd2840c9a0c4f4cbcd2840ce7288dc55403440dfa276508ef62240');
INSERT INTO predictions VALUES(2,20,X'f55cff2739332940f55cff27393329402d154e9374be34407c655a5fdf8c2340');
CREATE TABLE point_predictors (
    point INTEGER PRIMARY KEY,
    of_draws INTEGER NOT NULL REFERENCES predictors,
    of_blocks INTEGER NOT NULL REFERENCES predictors,
    block_size INTEGER NOT NULL,
    cost REAL NOT NULL);
INSERT INTO point_predictors VALUES(0,1,2,256,0.0056758175585955601);
COMMIT;
